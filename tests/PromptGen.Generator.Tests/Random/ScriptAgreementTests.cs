using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.AI;
using PromptGen.Cli.Running.Scripts;
using PromptGen.Compiler.Diagnostics;
using PromptGen.Compiler.Model;

namespace PromptGen.Generator.Tests.Random;

public class ScriptAgreementTests
{
    [Theory]
    [InlineData(1)]
    public async Task The_tool_and_the_generated_class_send_log_store_and_fail_alike(int seed)
    {
        var scripts = new RandomScripts(new(seed));
        var files = Enumerable.Range(0, 40).SelectMany(i => Pair(scripts, i)).ToArray();
        var project = new TestProject(files);
        var assembly = new Generated(project).Load();

        Assert.InRange(project.Prompts.Count, 20, 40);
        foreach (var script in project.Prompts)
        {
            var agent = Activator.CreateInstance(assembly.GetType(script.Unit.Type.ToString()) ?? typeof(void));
            var defaults = new Fields(script.Parameters.Select(variable => KeyValuePair.Create(variable.Name, variable.Default)));
            for (var mood = 0; mood < 2; mood++)
            {
                var byTool = await RecordAsync(mood, (model, options) => ScriptRunner.RunAsync(script, defaults, model, options, default));
                var byClass = await RecordAsync(mood, (model, options) => Start(agent, model, options));

                Assert.True(byTool == byClass, $"{project.Files[script.Unit.Lead.Path]}\n{byTool}\n\n{byClass}");
            }
        }
    }

    // Those whose types cannot agree are left out, and none may crash the compiler.
    private static (string, string)[] Pair(RandomScripts scripts, int number)
    {
        (string, string)[] files =
        [
            ($"prompts/p{number}.mgx", scripts.Next($"_c{number}")),
            ($"prompts/_c{number}.mgx", scripts.Next(null)),
        ];
        var problems = new TestProject(files).Diagnostics;
        Assert.DoesNotContain(problems, problem => problem.Rule == Rules.InternalError);
        return problems.Any(problem => problem.Rule.IsError) ? [] : files;
    }

    private static Task Start(object? agent, IChatClient model, AgentOptions options) =>
        Assert.IsType<Task>(
            agent?.GetType().GetMethod("RunAsync")?.Invoke(agent, [model, options, CancellationToken.None]),
            exactMatch: false
        );

    private static async Task<string> RecordAsync(int mood, Func<IChatClient, AgentOptions, Task> run)
    {
        List<string> log = [];
        using var model = new Moody(mood);
        var options = new AgentOptions
        {
            Log = log.Add,
            Ask = (question, _) => Task.FromResult($"{question.Length}"),
            Memory = AgentMemory.InMemory(),
            MaxRuns = 15,
        };
        var failure = await Record.ExceptionAsync(() => run(model, options));
        var variables = failure is null ? null : Assert.IsType<AgentException>(failure).Variables;
        var memory = (await options.Memory.LoadAsync()).OrderBy(entry => entry.Key, StringComparer.Ordinal);
        return JsonSerializer.Serialize(
            new
            {
                log,
                sent = model.Sent.Order(),
                memory,
                failure?.Message,
                variables,
            }
        );
    }

    // It sets each variable to a value that follows from what it is sent, so runs that overlap cannot change the outcome.
    private sealed class Moody(int mood) : DelegatingChatClient(new FakeChatClient())
    {
        public ConcurrentBag<string> Sent { get; } = [];

        public override Task<ChatResponse> GetResponseAsync(
            IEnumerable<ChatMessage> messages,
            ChatOptions? options = null,
            CancellationToken cancellationToken = default
        )
        {
            var text = string.Concat(messages.Select(message => $"<{message.Role}>{message.Text}"));
            var random = new System.Random(text.Length + (1_000 * mood));
            AIContent Set(string name)
            {
                var value = JsonElement.Parse(RandomScripts.Values[random.Next(RandomScripts.Values.Length)]);
                return new FunctionCallContent(
                    name,
                    "set_variable",
                    new Dictionary<string, object?> { ["name"] = name, ["value"] = value }
                );
            }

            Sent.Add(text);
            IList<AIContent> contents =
                messages.Last().Role == ChatRole.Tool ? [new TextContent("2")] : [.. RandomScripts.Names.Select(Set)];
            return Task.FromResult(new ChatResponse(new ChatMessage(ChatRole.Assistant, contents)));
        }
    }
}

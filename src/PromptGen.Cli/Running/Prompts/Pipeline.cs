using PromptGen.Cli.Commands;
using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Running.Prompts;

/// <summary>A prompt of a run, with its messages.</summary>
internal sealed record Step(CompiledPrompt Prompt, IReadOnlyList<Message> Messages)
{
    public string Name => UserFiles.Shown(Prompt.Unit.Lead.Path).Quoted();
}

/// <summary>Finds and renders every prompt of a run, so that what is wrong with the last shows before the first is paid for.</summary>
internal sealed class Pipeline(Renderer renderer, ReadOptions options)
{
    /// <summary>A prompt, and those that its <c>next</c> or <c>pipeline</c> leads to.</summary>
    public List<Step> From(FileArguments first) => Follow(first, isFirst: true);

    /// <inheritdoc cref="From(FileArguments)"/>
    public List<Step> From(string path) => Follow(Open(path), isFirst: false);

    /// <summary>A prompt's text as one system message.</summary>
    public Step AsRole(string path)
    {
        var filled = renderer.Fill(Open(path), isArgument: true);
        var role = new Step(filled.Prompt, renderer.Render(filled));
        if (role.Messages.Any(message => message.Attachments.Count > 0))
        {
            throw new Failure(ExitCode.Invalid, $"The role {role.Name} has an attachment, and a system message takes only text.");
        }

        return role with
        {
            Messages = [new("system", Interpreter.Join(role.Messages))],
        };
    }

    private static Failure Cycle(IEnumerable<Step> round) =>
        new(
            ExitCode.Invalid,
            $"The prompts follow each other for ever: {string.Join(" -> ", round.Select(step => step.Name))}. Remove one 'next' or 'pipeline'."
        );

    private List<Step> Follow(FileArguments files, bool isFirst)
    {
        var steps = new List<Step>();
        var waiting = new Queue<string>();
        while (true)
        {
            var filled = renderer.Fill(files, isArgument: !isFirst || steps.Count > 0);
            var step = new Step(filled.Prompt, renderer.Render(filled));
            var finder = new PromptFinder(files.Workspace, filled.Prompt.Unit);
            var followers = Followers.Of(filled).ConvertAll(finder.FindNamed);
            var earlier = steps.FindIndex(other => other.Prompt.Unit.Lead.Path == filled.Prompt.Unit.Lead.Path);
            steps.Add(step);
            if (followers.Count > 0)
            {
                waiting = earlier < 0 ? Replace(waiting, followers, step) : throw Cycle(steps.Skip(earlier));
            }

            if (!waiting.TryDequeue(out var next))
            {
                return steps;
            }

            files = Open(next);
        }
    }

    // As in AIA, a prompt's own followers take the place of the rest of the pipeline.
    private static Queue<string> Replace(Queue<string> waiting, List<string> followers, Step step)
    {
        var dropped = waiting.Except(followers).Select(UserFiles.Shown).ToList();
        if (dropped.Count > 0)
        {
            Terminal.Messages.Line($"promptgen: warning: {step.Name} names what follows it, which takes the place of {dropped.Listed()}.");
        }

        return new(followers);
    }

    private FileArguments Open(string path)
    {
        var workspace = Workspace.Open(path, options);
        var unit = workspace.RequireUnit();
        if (unit.IsScript)
        {
            throw Failure.Usage($"{UserFiles.Shown(path).Quoted()} is a script, so it cannot be part of a conversation. Run it by itself.");
        }

        return new(workspace, workspace.Compile(unit), options);
    }
}

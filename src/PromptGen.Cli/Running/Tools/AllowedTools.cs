using System.ComponentModel;
using System.Text.Json;
using Microsoft.Extensions.AI;
using PromptGen.Cli.Running.Models;

namespace PromptGen.Cli.Running.Tools;

/// <summary>Makes the tools that <c>--allow</c> names.</summary>
internal static class AllowedTools
{
    private static readonly string[] Kinds = ["read", "write", "run"];

    /// <param name="lists">Each is one or more kinds, with commas between them.</param>
    /// <param name="folder">Where the tools work.</param>
    /// <param name="approve">Is asked before each write or command.</param>
    /// <param name="secrets">What no command gets.</param>
    public static List<AITool> Create(IEnumerable<string> lists, Folder folder, Approve approve, Secrets secrets)
    {
        var files = new FileTools(folder, approve);
        var commands = new CommandTool(folder, approve, secrets);
        AITool[] ToolsFor(string kind) =>
            kind switch
            {
                "read" => [new Tool(files.Read, "read_file"), new Tool(files.List, "list_files")],
                "write" => [new Tool(files.WriteAsync, "write_file")],
                "run" => [new Tool(commands.RunAsync, "run_command")],
                _ => throw Failure.Usage(
                    $"--allow does not take {kind.Quoted()}. {Spelling.Suggest(kind, Kinds, "Give read, write or run, with commas between them.")}"
                ),
            };

        return [.. lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)).Distinct().SelectMany(ToolsFor)];
    }

    /// <summary>Gives what went wrong as its result, so that the model can try something else.</summary>
    private sealed class Tool(Delegate method, string name) : DelegatingAIFunction(Create(method, name))
    {
        protected override async ValueTask<object?> InvokeCoreAsync(AIFunctionArguments arguments, CancellationToken cancellationToken)
        {
            if (arguments.FirstOrDefault(argument => IsNull(argument.Value)).Key is { } empty)
            {
                return $"Error: {empty.Quoted()} is null. Give it a value, or leave it out.";
            }

            try
            {
                return await base.InvokeCoreAsync(arguments, cancellationToken);
            }
            catch (Exception e)
                when (e is ToolRefusal or IOException or UnauthorizedAccessException or ArgumentException or JsonException or Win32Exception
                )
            {
                return $"Error: {e.Message}";
            }
        }

        private static bool IsNull(object? value) => value is null or JsonElement { ValueKind: JsonValueKind.Null };

        // The result stays text, which would otherwise be sent as a JSON string.
        private static AIFunction Create(Delegate method, string name) =>
            AIFunctionFactory.Create(method, new() { Name = name, MarshalResult = (result, _, _) => new(result) });
    }
}

using PromptGen.Cli.Commands;
using PromptGen.Cli.Output;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Running.Prompts;

/// <summary>Reads the names of the prompts that follow one: <c>next</c> or <c>pipeline</c>, in its front matter or as a directive.</summary>
internal static class Followers
{
    private static readonly string[] Keys = ["next", "pipeline"];

    public static List<string> Of(FilledPrompt filled)
    {
        var prompt = filled.Prompt;
        var owner = UserFiles.Shown(prompt.Unit.Lead.Path).Quoted();
        var directives = DirectivesOf(filled, owner);
        var ignored = directives.Where(directive => !IsFollower(directive)).Select(directive => "//" + directive.Role).Distinct().ToList();
        if (ignored.Count > 0)
        {
            Terminal.Messages.Line($"promptgen: warning: {owner} has {ignored.Listed()}, which the tool neither runs nor sends.");
        }

        var settings = Keys.Select(key => prompt.Settings.Metadata[key]).OfType<DataNode>().Select(node => TextOf(node, owner));
        var lists = settings.Concat(directives.Where(IsFollower).Select(directive => directive.Content.TrimStart(':', '='))).ToList();
        if (lists.Count > 1)
        {
            throw new Failure(ExitCode.Invalid, $"{owner} has more than one 'next' or 'pipeline'. List the prompts in one 'pipeline'.");
        }

        return [.. lists.SelectMany(Split)];
    }

    /// <summary>The names in <c>a, b</c> or <c>[a, b]</c>.</summary>
    public static IEnumerable<string> Split(string list) =>
        list.Trim().Trim('[', ']').Split(',').Select(name => name.Trim().Trim('"', '\'')).Where(name => name.Length > 0);

    private static bool IsFollower(Message directive) => Array.Exists(Keys, key => key.EqualsIgnoringCase(directive.Role));

    private static IReadOnlyList<Message> DirectivesOf(FilledPrompt filled, string owner)
    {
        try
        {
            return Interpreter.RenderDirectives(filled.Prompt, filled.Values, new ToolShell());
        }
        catch (Exception e) when (e is RenderException or FormatException)
        {
            throw new Failure(ExitCode.Invalid, $"The directives of {owner} cannot be rendered: {e.Message.TrimEnd('.')}.");
        }
    }

    private static string TextOf(DataNode node, string owner)
    {
        var items = node.AsItems();
        if (items.Any(item => item is not DataScalar { IsNull: false }))
        {
            throw new Failure(ExitCode.Invalid, $"In {owner}, 'next' and 'pipeline' take a prompt's name, or a list of names.");
        }

        return string.Join(',', items.OfType<DataScalar>().Select(item => item.Text));
    }
}

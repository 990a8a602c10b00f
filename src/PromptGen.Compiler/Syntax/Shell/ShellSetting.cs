using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Syntax.Shell;

/// <summary>The <c>shell</c> key of PM and AIA, which can turn the shell off and never on.</summary>
internal static class ShellSetting
{
    public const string HowToAllow =
        "Only the project can allow the shell: set Shell=\"true\" on the PromptFile item, or give the tool --shell.";

    private const string Key = "shell";

    /// <summary>The options for a file with this front matter. Anything in doubt turns the shell off.</summary>
    public static ParseOptions Narrow(ParseOptions options, Span yaml, CancellationToken cancellation)
    {
        if (!options.AllowsShell || yaml.Text.IndexOf(Key, StringComparison.OrdinalIgnoreCase) < 0)
        {
            return options;
        }

        var map = YamlReader.ReadMap(yaml, [], cancellation);
        return options with { AllowsShell = map is not null && !IsTurnedOff(map) };
    }

    public static bool IsTurnedOff(DataMap settings) => EntriesOf(settings).Any(entry => entry.Value is not DataScalar { Value: true });

    /// <summary>Warns of a <c>shell: true</c> that has no effect.</summary>
    /// <param name="context">The file.</param>
    /// <param name="isExpanded">Whether its syntax has shell values at all.</param>
    public static void Check(ParseContext context, bool isExpanded)
    {
        if (!(isExpanded && context.AllowsShell) && context.FrontMatter.Entry(Key) is { Value: DataScalar { Value: true } } shell)
        {
            var syntax = isExpanded ? "" : " Add 'syntax: erb', since Markdown has no shell values.";
            var allowance = context.AllowsShell ? "" : " " + HowToAllow;
            var message = $"'shell: true' has no effect, so $NAME and $(command) stay as text.{allowance}{syntax}";
            context.Report(Rules.IgnoredSetting, shell.Key.Span.To(shell.Value.Span), message);
        }
    }

    /// <summary>Warns of a command in a file that may use the shell, and is Markdown only since it has no tag of any syntax.</summary>
    public static void CheckUntagged(IReadOnlyList<Node> nodes, ParseContext context)
    {
        if (
            !context.AllowsShell
            || context.IsSyntaxNamed
            || context.IsIncluded
            || context.FrontMatter[Key] is not null
            || !nodes.All(node => node is TextNode)
        )
        {
            return;
        }

        var body = context.Body;
        var code = new CodeMap(body);
        var at = body.File.Text.Find("$(", body.Start, body.End);
        while (at >= 0 && code.ReadTo(at) is not null)
        {
            at = body.File.Text.Find("$(", at + 1, body.End);
        }

        if (at >= 0)
        {
            const string Cure = "To run it, put 'syntax: erb' in the front matter; to keep it as text, 'shell: false'.";
            context.Report(
                Rules.ForeignTag,
                body.File.Span(at, at + 2),
                $"Markdown has no shell values, so this command is sent as text. {Cure}"
            );
        }
    }

    private static IEnumerable<DataEntry> EntriesOf(DataMap map) => map.Entries.Where(entry => Key.EqualsIgnoringCase(entry.Key.Text));
}

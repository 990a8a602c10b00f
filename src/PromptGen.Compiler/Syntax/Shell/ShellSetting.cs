using PromptGen.Compiler.Data;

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
        var isKept = map is not null && EntriesOf(map).All(entry => entry.Value is DataScalar { Value: true });
        return options with { AllowsShell = isKept };
    }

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

    private static IEnumerable<DataEntry> EntriesOf(DataMap map) => map.Entries.Where(entry => Key.EqualsIgnoringCase(entry.Key.Text));
}

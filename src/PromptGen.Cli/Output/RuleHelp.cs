using System.Text.RegularExpressions;

namespace PromptGen.Cli.Output;

/// <summary>A rule's entry in docs/diagnostics.md, which the tool carries.</summary>
/// <param name="Id">Such as <c>PG2001</c>.</param>
/// <param name="Title">The rest of its heading.</param>
/// <param name="IsError">Its severity where no setting changes that.</param>
/// <param name="Meaning">The first paragraph.</param>
/// <param name="Cure">The last paragraph.</param>
internal sealed partial record RuleHelp(string Id, string Title, bool IsError, string Meaning, string Cure)
{
    public static IReadOnlyList<RuleHelp> ReadAll()
    {
        using var stream = typeof(RuleHelp).Assembly.GetManifestResourceStream("diagnostics.md");
        using var reader = new StreamReader(stream ?? throw new InvalidOperationException("The list of diagnostics is not embedded."));

        // An example may hold lines that look like headings.
        var prose = Fence().Replace(reader.ReadToEnd().ReplaceLineEndings("\n"), "\n");
        return [.. Entry().Matches(prose).Select(From)];
    }

    private static RuleHelp From(Match entry)
    {
        // The links lead to other pages of the manual, which a reader of the log does not have.
        var text = Link().Replace(entry.Groups["text"].Value, "${words}");
        var paragraphs = text.Split("\n\n", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var isError = entry.Groups["severity"].Value == "Error";
        return new(entry.Groups["id"].Value, entry.Groups["title"].Value, isError, paragraphs[0], paragraphs[^1]);
    }

    [GeneratedRegex(@"^(?<fence>`{3,}).*?^\k<fence>$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(
        @"^### (?<id>PG\d{4}): (?<title>[^\n]+)\s+(?<severity>Error|Warning)\. (?<text>.+?)(?=^#|\z)",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Entry();

    [GeneratedRegex(@"\[(?<words>[^\[\]\n]+)\]\([^()\s]*(\.md|#)[^()\s]*\)")]
    private static partial Regex Link();
}

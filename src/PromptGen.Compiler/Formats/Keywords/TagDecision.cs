using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>Parses a file with its ERB tags as tags or as text, as its front matter says or the tags show.</summary>
internal sealed class TagDecision(ParseContext context, KeywordScanner scanner, TagReaderFactory erb)
{
    private const string MakeTag = "To make it a tag, add 'erb: true' to the front matter.";

    public List<Node> Parse()
    {
        var body = context.Body;
        var hasTags = body.File.Text.Find(KeywordTags.Opener, body.Start, body.End) >= 0;
        return (context.FrontMatter["erb"] as DataScalar)?.Value switch
        {
            _ when !hasTags => Parse(context, new(context, erb, TagScope.None)),
            bool isErb => Parse(context, new(context, erb, isErb ? TagScope.Everywhere : TagScope.None)),
            _ => TryTags(),
        };
    }

    private List<Node> Parse(ParseContext file, KeywordTags tags) => new KeywordParser(file, scanner, tags).Parse();

    private List<Node> TryTags()
    {
        var trial = context with { Diagnostics = [], Corrections = [] };
        var faults = new DiagnosticBag();
        var tags = new KeywordTags(trial with { Diagnostics = faults }, erb, TagScope.OutsideCode);
        var nodes = Parse(trial, tags);
        if (tags.AreEvident && !faults.HasErrors)
        {
            context.Diagnostics.AddRange(trial.Diagnostics.Concat(faults));
            context.Corrections.AddRange(trial.Corrections);
            WarnOfCode(tags.InCode, nodes);
            return nodes;
        }

        var reason = faults.FirstOrDefault(fault => fault.Rule.IsError) is { } first
            ? $"The tag at line {first.Location.Start.Line + 1} cannot be read"
            : "Nothing shows that this file uses ERB";
        foreach (var opener in tags.Openers)
        {
            context.Report(
                Rules.ErbTagInMarkdown,
                opener,
                $"{reason}, so '<%' is text. {MakeTag} To keep it as text, put it in backticks or add 'erb: false'."
            );
        }

        return Parse(context, new(context, erb, TagScope.None));
    }

    // In code a tag is a quotation, unless it uses a value of this file.
    private void WarnOfCode(IReadOnlyList<Span> quoted, List<Node> nodes)
    {
        var assigned = nodes.Descendants<AssignNode>().Select(assign => assign.Name.Name);
        var looped = nodes.Descendants<ForNode>().SelectMany(loop => new[] { loop.Key?.Name, loop.Item?.Name }).OfType<string>();
        var variables = new HashSet<string>(assigned.Concat(looped));
        foreach (var tag in quoted.Where(tag => scanner.Find(tag).Count > 0 || WordsOf(tag).Any(variables.Contains)))
        {
            context.Report(
                Rules.ErbTagInMarkdown,
                tag with
                {
                    End = tag.Start + KeywordTags.Opener.Length,
                },
                $"This '<%' is in code, so it is text. {MakeTag} To keep it as text, add that too, and write '<%%'."
            );
        }
    }

    private static string[] WordsOf(Span tag) => string.Concat(tag.Text.Select(c => c.IsWordPart() || c == '_' ? c : ' ')).Split(' ');
}

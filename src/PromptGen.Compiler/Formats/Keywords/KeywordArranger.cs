using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>Turns each choice of files into a condition on enums, and checks that every value of those leads to a file.</summary>
internal sealed class KeywordArranger(KeywordOptions options, DiagnosticBag diagnostics)
{
    private readonly HashSet<string> _declared = [];

    /// <param name="nodes">Linked, so bounded in size and depth.</param>
    /// <param name="outer">The values that select the file that they are in.</param>
    /// <param name="isInBlock">A condition or a loop is around them.</param>
    public IReadOnlyList<Node> Arrange(IReadOnlyList<Node> nodes, Selection outer, bool isInBlock = false) =>
        [.. nodes.SelectMany(node => Arrange(node, outer, isInBlock))];

    private static Expr Condition(KeywordPath path, Selection values) =>
        new CallExpr(path.Span, Functions.And, [.. path.Keywords.Select(keyword => HasValue(keyword, values[keyword.Name]))]);

    private static CallExpr HasValue(NameExpr keyword, string? value) =>
        new(keyword.Span, Functions.Equal, [keyword, new LiteralExpr(keyword.Span, value)]);

    // The keywords of a broken include still get their properties.
    private static PrintNode Mention(KeywordPath path) => new(path.Span, new ErrorExpr(path.Span, path.Keywords));

    private IEnumerable<Node> Arrange(Node node, Selection outer, bool isInBlock) =>
        node switch
        {
            FileChoice choice => Choose(choice, outer),
            SettingLine setting => [outer.IsEmpty && !isInBlock ? new SettingNode(setting.Entry) : setting.Directive],
            UnlinkedNode { Original: KeywordInclude include } => [Mention(include.Path)],
            DeclareNode history => CheckDefault(history.Declaration) ? [history] : [],
            IncludedNode => [node.MapBodies(body => Arrange(body, outer, isInBlock))],
            IfNode or ForNode => [node.MapBodies(body => Arrange(body, outer, isInBlock: true))],
            _ => [node],
        };

    private List<Node> Choose(FileChoice choice, Selection outer)
    {
        var path = choice.Path;
        var variants = options.Reachable(choice, outer);
        var nodes = new List<Node>();
        foreach (var (span, name) in path.Keywords)
        {
            if (_declared.Add(name))
            {
                var members = (options.Of(name) ?? []).Select(option => DataScalar.String(span, option));
                nodes.Add(new DeclareNode(new(span, name) { Options = [.. members], OnlyIfUsed = true }));
            }
        }

        ReportGap(path, variants, outer);
        var isMistyped = path.Keywords.Any(keyword => options.IsMistyped(keyword.Name));
        var branches = variants.ConvertAll(variant => new Branch(
            isMistyped ? new ErrorExpr(path.Span, path.Keywords) : Condition(path, variant.Values),
            Arrange(variant.Body, outer.With(variant.Values))
        ));
        nodes.Add(branches.Count > 0 ? new IfNode(choice.Span, branches, []) : Mention(path));
        return nodes;
    }

    // Combinations are made one at a time, so the search ends within one more than there are files.
    private void ReportGap(KeywordPath path, List<Variant> variants, Selection outer)
    {
        IEnumerable<Selection> combinations = [outer];
        foreach (var name in path.Keywords.Select(keyword => keyword.Name).Where(name => outer[name] is null))
        {
            var values = options.Of(name) ?? [];
            combinations = values.Count == 0 ? [] : combinations.SelectMany(known => values.Select(value => known.With(name, value)));
        }

        var present = new HashSet<string>(variants.Select(variant => path.With(variant.Values)));
        if (combinations.FirstOrDefault(values => !present.Contains(path.With(values))) is { } gap)
        {
            var values = string.Join(" and ", path.Keywords.Select(keyword => $"{keyword.Name} is {gap[keyword.Name]?.Quoted()}"));
            diagnostics.Add(
                Rules.MissingFile,
                path.Span,
                $"There is no file {path.With(gap).Quoted()} to include when {values}. "
                    + "Add it, even if empty, or list fewer options under 'enum' in the front matter's 'parameters:'."
            );
        }
    }

    // A history outlives the files that it names, which is no reason to fail a build.
    private bool CheckDefault(Declaration history)
    {
        if (history.Default is not DataScalar value || options.Of(history.Name) is not { } known || known.Contains(value.Text))
        {
            return true;
        }

        var advice = Spelling.Suggest(value.Text, known, $"Use {known.Listed("or")}.");
        diagnostics.Add(
            Rules.IgnoredSetting,
            value.Span,
            $"{value.Text.Quoted()} is not an option of {history.Name.Quoted()}, so it is not the default. {advice}"
        );
        return false;
    }
}

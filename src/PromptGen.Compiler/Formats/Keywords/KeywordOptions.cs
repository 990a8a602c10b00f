using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>The options of each keyword that chooses files: those that its front matter lists, or else those of all of its files.</summary>
internal sealed class KeywordOptions
{
    private readonly Dictionary<string, SortedSet<string>> _found = [];
    private readonly Dictionary<string, SortedSet<string>> _listed = new(Names.InAnySpelling);
    private readonly Dictionary<string, DataNode> _types = new(Names.InAnySpelling);
    private readonly DiagnosticBag _diagnostics;

    public KeywordOptions(IReadOnlyList<Node> nodes, DataMap frontMatter, DiagnosticBag diagnostics)
    {
        _diagnostics = diagnostics;
        foreach (var (name, value) in (frontMatter["parameters"] as DataMap)?.Entries ?? [])
        {
            if ((value as DataMap)?["enum"] is { } listed)
            {
                _listed[name.Text] = new(listed.AsItems().OfType<DataScalar>().Select(option => option.Text), StringComparer.Ordinal);
            }
            else if ((value as DataMap)?["type"] is { } type)
            {
                _types[name.Text] = type;
            }
        }

        Collect(nodes, Selection.None);
    }

    /// <summary>The options in ordinal order, or null for a keyword that chooses no file.</summary>
    public SortedSet<string>? Of(string name)
    {
        if (!_found.TryGetValue(name, out var found))
        {
            return null;
        }

        return _listed.TryGetValue(name, out var listed) ? listed : found;
    }

    /// <summary>Whether the front matter gives the keyword a type that is no enum, which is reported.</summary>
    public bool IsMistyped(string name) => _types.ContainsKey(name);

    /// <summary>The files of a choice that can be selected inside a file that <paramref name="outer"/> selects.</summary>
    public List<Variant> Reachable(FileChoice choice, Selection outer) =>
        [.. choice.Variants.Where(variant => outer.Allows(variant.Values) && IsListed(variant, choice.Path))];

    private bool IsListed(Variant variant, KeywordPath path) =>
        path.Keywords.All(keyword =>
            !_listed.TryGetValue(keyword.Name, out var listed) || listed.Contains(variant.Values[keyword.Name] ?? "")
        );

    private void Collect(IReadOnlyList<Node> nodes, Selection outer)
    {
        foreach (var node in nodes)
        {
            if (node is FileChoice choice)
            {
                var variants = Reachable(choice, outer);
                foreach (var name in choice.Path.Keywords.Select(keyword => keyword.Name))
                {
                    Add(name, variants.Select(variant => variant.Values[name]).OfType<string>());
                }

                variants.ForEach(variant => Collect(variant.Body, outer.With(variant.Values)));
                continue;
            }

            foreach (var body in node.Bodies)
            {
                Collect(body, outer);
            }
        }
    }

    private void Add(string name, IEnumerable<string> options)
    {
        if (!_found.TryGetValue(name, out var known))
        {
            known = new(StringComparer.Ordinal);
            _found[name] = known;
            if (_types.TryGetValue(name, out var type))
            {
                _diagnostics.Add(
                    Rules.InvalidKeywordPath,
                    type.Span,
                    $"{name.Quoted()} chooses a file to include, so its type is an enum of the files. Remove 'type'."
                );
            }
        }

        known.UnionWith(options);
    }
}

using PromptGen.Compiler.Data;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>The <c>.json</c> file of a prompt's name, whose latest value for each keyword is that keyword's default.</summary>
internal sealed record HistoryFile(Span Span, FileReference Reference, bool HasPattern) : FileNode(Span, Reference)
{
    public override bool IsTemplate => false;

    /// <summary>The reference to a prompt's history. An included file has none.</summary>
    public static IEnumerable<Node> For(ParseContext context)
    {
        var path = context.File.Path;
        var top = context.File.Top;
        if (!context.IsIncluded && Paths.Extension(path) != ".json")
        {
            yield return new HistoryFile(
                top,
                new(top, [Paths.WithoutExtension(Paths.Name(path)) + ".json"], ReferenceKind.Companion),
                context.KeywordPattern is not null
            );
        }
    }

    // A file of that name may be other data altogether, so what is no history is passed over.
    public override IReadOnlyList<Node> Expand(IReadOnlyList<LinkedFile> files, DiagnosticBag diagnostics)
    {
        var file = files[0].File;
        var defaults = new List<Node>();
        var history = YamlReader.Read(file.Span(0, file.Text.Length), diagnostics) as DataMap;
        foreach (var (key, value) in history?.Entries ?? [])
        {
            var name = KeywordScanner.NameOf(key.Text, HasPattern);
            if (name.Length > 0 && value.AsItems() is [.., DataScalar { IsNull: false } latest])
            {
                var fallback = DataScalar.String(latest.Span, latest.Text);
                defaults.Add(new DeclareNode(new(key.Span, name) { Default = fallback, OnlyIfUsed = true }));
            }
        }

        return defaults;
    }
}

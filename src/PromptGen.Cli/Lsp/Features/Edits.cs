using System.Text;
using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Cli.Lsp.State;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>Text to put in a place. Its line breaks are <c>\n</c>, and become the file's own.</summary>
internal sealed record Replacement(Location Place, string Text);

/// <summary>Replacements that do not overlap, to try on the compiler and then to hand to the editor.</summary>
internal sealed class Edits(Snapshot snapshot, IEnumerable<Replacement> replacements)
{
    private readonly ILookup<string, Replacement> _byFile = replacements
        .Distinct()
        .OrderBy(replacement => replacement.Place.Start.Offset)
        .ToLookup(replacement => replacement.Place.Path);

    public IEnumerable<string> Files => _byFile.Select(file => file.Key).Order(StringComparer.Ordinal);

    public SourceFile Apply(SourceFile file)
    {
        if (!_byFile.Contains(file.Path))
        {
            return file;
        }

        var text = new StringBuilder();
        var done = 0;
        foreach (var (place, replacement) in _byFile[file.Path])
        {
            text.Append(file.Text, done, place.Start.Offset - done).Append(replacement);
            done = place.End.Offset;
        }

        return new(file.Path, text.Append(file.Text, done, file.Text.Length - done).ToString());
    }

    /// <summary>The prompt as it would be with these edits.</summary>
    public Reader? TryOn(Reader reader)
    {
        var files = reader.Result.Sources.Inputs.OfType<SourceFile>().Where(file => _byFile.Contains(file.Path));
        return reader.With([.. files.DistinctBy(file => file.Path).Select(Apply)], snapshot.Cancellation);
    }

    /// <param name="move">A file to move once the text is edited.</param>
    public WorkspaceEdit ForEditor(DocumentChange? move = null)
    {
        var open = snapshot.Open;
        if (move is null && !snapshot.Abilities.TakesVersionedEdits)
        {
            return new(Files.ToDictionary(open.UriOf, TextEditsOf));
        }

        var changes = Files.Select(path => new DocumentChange(new(open.UriOf(path), open[path]?.Version), TextEditsOf(path)));
        return new(DocumentChanges: [.. changes.Append(move).OfType<DocumentChange>()]);
    }

    private IReadOnlyList<TextEdit> TextEditsOf(string path)
    {
        var lineEnd = _byFile[path].Any(replacement => replacement.Text.Contains('\n')) ? LineEndOf(path) : "\n";
        string Ended(string text) => text.Replace("\n", lineEnd, StringComparison.Ordinal);

        return [.. _byFile[path].Select(replacement => new TextEdit(snapshot.Open.RangeOf(replacement.Place), Ended(replacement.Text)))];
    }

    private string LineEndOf(string path)
    {
        var text = snapshot.Open[path]?.Text ?? ProjectSearch.TextOf(path);
        var first = text.AsSpan().IndexOfAny('\r', '\n');
        if (first < 0)
        {
            return "\n";
        }

        return text.HasAt(first, "\r\n") ? "\r\n" : text[first..(first + 1)];
    }
}

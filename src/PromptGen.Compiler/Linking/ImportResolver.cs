using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Linking;

/// <summary>
/// Parses a file again with the constants that it imports, since they can decide which files it names.
/// It reports nothing: the linker meets each import as it does an include, and finds what is missing, circular or too deep.
/// </summary>
/// <param name="load">Parses the file that a reference leads to, as the importer would include it.</param>
/// <param name="cancellation">Stops the parsers.</param>
internal sealed class ImportResolver(Func<FileReference, Document, Document?> load, CancellationToken cancellation)
{
    // Null while a file is being parsed.
    private readonly Dictionary<Document, Document?> _completed = [];
    private int _depth;

    public Document Complete(Document document) => TryComplete(document) ?? document;

    private Document? TryComplete(Document document)
    {
        if (!document.HasImports)
        {
            return document;
        }

        if (_completed.TryGetValue(document, out var known) || _depth > Limits.Nesting)
        {
            return known;
        }

        _completed[document] = null;
        _depth++;
        var completed = document.WithImports(reference => ConstantsOf(reference, document), cancellation);
        _depth--;
        _completed[document] = completed;
        return completed;
    }

    private ConstantTable? ConstantsOf(FileReference reference, Document importer) =>
        load(reference, importer) is { } imported ? TryComplete(imported)?.Constants : null;
}

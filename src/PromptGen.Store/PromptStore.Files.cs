using PromptGen.Data;

namespace PromptGen;

public sealed partial class PromptStore
{
    /// <summary>
    /// A revision as the files to put in the project, with the keys that it inherits and <c>\n</c> line ends. Each text is under its path
    /// from the project's folder or, where this program has no such file, under a file's name.
    /// </summary>
    /// <exception cref="KeyNotFoundException">There is no such revision.</exception>
    internal async Task<IReadOnlyDictionary<string, string>> GetFilesAsync(
        string name,
        int number,
        CancellationToken cancellationToken = default
    )
    {
        var revision = await GetRevisionAsync(name, number, cancellationToken).ConfigureAwait(false)
            ?? throw RevisionRows.Missing(name, number);
        if (_catalog.Find(name)?.Active is { } contract && contract.Syntax == revision.Syntax)
        {
            return contract.FilesOf(revision.Text).ToDictionary(file => file.Path, file => file.Text);
        }

        var text = revision.Text.Replace("\r\n", "\n", StringComparison.Ordinal);
        return new Dictionary<string, string> { [SourceOf(revision).FileName] = text };
    }
}

namespace PromptGen;

/// <summary>A file that a prompt is given at run time.</summary>
/// <param name="Path">The name that the prompt shows. Its extension picks the language of the code fence.</param>
/// <param name="Content">The text.</param>
public sealed record PromptDocument(string Path, string Content)
{
    /// <summary>Reads files by the rules of <c>Embed:</c>. Each glob's matches come in ordinal order, and each file once.</summary>
    /// <param name="directory">Where the globs start, and what each document's path is relative to.</param>
    /// <param name="globs">
    /// Paths, which may hold <c>*</c>, <c>?</c> and <c>**</c>. Wildcards skip dot files, <c>bin</c> and <c>obj</c>.
    /// </param>
    /// <exception cref="FileNotFoundException">A glob matches no file.</exception>
    /// <exception cref="IOException">
    /// A file is not text in UTF-8, or in UTF-16 or UTF-32 with a byte-order mark; or links form a loop.
    /// </exception>
    /// <exception cref="UnauthorizedAccessException">A file or folder may not be read.</exception>
    public static IReadOnlyList<PromptDocument> FromFiles(string directory, params string[] globs)
    {
        ArgumentNullException.ThrowIfNull(directory);
        ArgumentNullException.ThrowIfNull(globs);
        return DocumentReader.Read(System.IO.Path.GetFullPath(directory.Length == 0 ? "." : directory), globs);
    }
}

namespace PromptGen.Compiler.Files;

internal enum ReferenceKind
{
    /// <summary>One file, looked up in the usual order.</summary>
    File,

    /// <summary>A file with exactly this path, or else every match of it as a glob.</summary>
    Glob,

    /// <summary>A file beside the one that names it, which need not exist.</summary>
    Companion,

    /// <summary>The full path of a file that the tool was given, and has found already.</summary>
    Given,
}

/// <summary>A path in a prompt.</summary>
/// <param name="Span">The path as written.</param>
/// <param name="Spellings">The paths that it may stand for, best first: with and without an extension, say.</param>
/// <param name="Kind">How to look for it.</param>
internal sealed record FileReference(Span Span, IReadOnlyList<string> Spellings, ReferenceKind Kind = ReferenceKind.File)
{
    /// <summary>Look in the project folder alone.</summary>
    public bool FromProject { get; init; }

    /// <summary>A wildcard does not match the file that holds it.</summary>
    public bool SkipsOwnFile { get; init; }
}

namespace PromptGen.Compiler.Text;

internal enum FaultKind
{
    Unreadable,
    Binary,
    LegacyEncoding,
    UnmarkedUtf16,
    TooLarge,
    Outside,
    LinkLoop,
}

/// <summary>Why a file or folder that exists cannot be used.</summary>
/// <param name="Kind">The cause.</param>
/// <param name="Line">For a legacy encoding, the line of the first byte that is not UTF-8, from zero.</param>
internal sealed record FileFault(FaultKind Kind, int Line = 0);

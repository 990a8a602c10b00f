namespace PromptGen.Compiler.Syntax;

/// <summary>The constants of a file, which another file can import while it is parsed.</summary>
internal sealed class ConstantTable
{
    /// <summary>Texts and data, each as a <c>LiteralExpr</c> or a <c>DataExpr</c> holds it, or else a <see cref="NoValue"/>.</summary>
    public Dictionary<string, object?> Values { get; } = [];

    /// <summary>Paths. One is null where an error was reported.</summary>
    public Dictionary<string, (string Path, bool FromProject)?> Folders { get; } = [];

    /// <summary>An import failed, so any name may be meant as one of its constants.</summary>
    public bool IsIncomplete { get; set; }
}

/// <summary>Why a name in a <see cref="ConstantTable"/> has no value.</summary>
internal enum NoValue
{
    Reported,
    KnownAtRunTime,
}

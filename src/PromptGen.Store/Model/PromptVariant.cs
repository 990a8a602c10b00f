namespace PromptGen;

/// <summary>
/// One text of a prompt: the compiled one, a revision, or another compiled version. The default is <see cref="Compiled"/>.
/// </summary>
public readonly record struct PromptVariant
{
    /// <summary>The text that the caller's class was compiled from.</summary>
    public static PromptVariant Compiled => default;

    /// <summary>The number, where it is a revision.</summary>
    public int? Revision { get; private init; }

    /// <summary>The <see cref="PromptInfo.Version"/>, where it is a compiled version.</summary>
    public string? Version { get; private init; }

    /// <summary>The revision with this number.</summary>
    public static PromptVariant OfRevision(int number)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(number);
        return new() { Revision = number };
    }

    /// <summary>The compiled version with this <see cref="PromptInfo.Version"/>, such as <c>2</c> for the folder <c>v2</c>.</summary>
    public static PromptVariant OfVersion(string version)
    {
        ArgumentException.ThrowIfNullOrEmpty(version);
        return new() { Version = version };
    }

    /// <summary><c>compiled</c>, <c>revision 3</c> or <c>version 2</c>.</summary>
    public override string ToString() =>
        this switch
        {
            { Revision: { } number } => $"revision {number}",
            { Version: { } version } => $"version {version}",
            _ => "compiled",
        };

    /// <summary>The variant of a row, which has the revision 0 and an empty version for none.</summary>
    internal static PromptVariant OfRow(int revision, string version)
    {
        if (revision > 0)
        {
            return OfRevision(revision);
        }

        return version.Length > 0 ? OfVersion(version) : Compiled;
    }
}

namespace PromptGen.Compiler.Files;

internal enum Outcome
{
    Found,

    /// <summary>Found once letter case is ignored.</summary>
    FoundInOtherCase,

    /// <summary>The path, if there is one, is a file with a near name.</summary>
    Missing,

    /// <summary>The path is a folder where a file is wanted.</summary>
    Folder,

    /// <summary>The path, if there is one, is a folder that a glob may not enter.</summary>
    Refused,
}

/// <summary>What a path in a prompt led to. A tree that holds only these paths gives the same answer.</summary>
internal sealed record Resolution(Outcome Outcome, ValueList<string> Paths, FileFault? Fault = null)
{
    public static Resolution Nothing { get; } = new(Outcome.Missing, ValueList<string>.Empty);

    public bool IsFound => Outcome is Outcome.Found or Outcome.FoundInOtherCase;

    public Resolution Without(string path)
    {
        if (!IsFound)
        {
            return this;
        }

        var others = Paths.Where(other => other != path).ToValueList();
        return others.Count == 0 ? Nothing : this with { Paths = others };
    }

    public static Resolution Of(Outcome outcome, string path, FileFault? fault = null) => new(outcome, new([path]), fault);
}

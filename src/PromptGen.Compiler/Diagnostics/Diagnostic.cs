namespace PromptGen.Compiler.Diagnostics;

/// <summary>A kind of problem. Its ID is never reused, and has an entry in docs/diagnostics.md.</summary>
internal sealed record Rule(string Id, string Title, bool IsError);

/// <summary>A problem at a place. The message says what is wrong and what to do.</summary>
internal sealed record Diagnostic(Rule Rule, Location Location, string Message)
{
    /// <summary>Set where one fault is found at several places, as a cycle is from each of its files.</summary>
    public string? Identity { get; init; }

    /// <summary>For a problem in an adopted file, what it is where the item names the syntax.</summary>
    public Diagnostic? Original { get; private init; }

    /// <summary>Turns a bug that one file ran into into an error on that file.</summary>
    public static Diagnostic Crash(string path, Exception exception) =>
        new(
            Rules.InternalError,
            Location.AtLine(path),
            "PromptGen failed on this file, which is a bug in PromptGen. "
                + $"Please report it with the file. {exception.ToString().OnOneLine().Clipped(600)}"
        );

    /// <summary>Puts diagnostics in reading order, with one for each fault however many prompts met it.</summary>
    public static IEnumerable<Diagnostic> Distinct(IEnumerable<Diagnostic> diagnostics)
    {
        var seen = new HashSet<object>();
        return diagnostics
            .Where(d => seen.Add((object?)d.Identity ?? d))
            .OrderBy(d => d.Location.Path, StringComparer.Ordinal)
            .ThenBy(d => d.Location.Start.Offset);
    }

    /// <summary>This problem as one of the warnings of adoption, which names the rule that it stands for.</summary>
    public Diagnostic Softened(Rule warning)
    {
        var consequence = warning == Rules.AdoptedError ? " Until then, the prompt's class cannot be used." : "";
        return new(warning, Location, $"{Message}{consequence} ({Rule.Id})")
        {
            Identity = Identity is null ? null : warning.Id + Identity,
            Original = this,
        };
    }

    public override string ToString()
    {
        var severity = Rule.IsError ? "error" : "warning";
        return $"{Location.Path}({Location.Start.Line + 1},{Location.Start.Column + 1}): {severity} {Rule.Id}: {Message}";
    }
}

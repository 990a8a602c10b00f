using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler;

/// <summary>One reading of a prompt, compiled and held to its examples.</summary>
internal sealed record Attempt(CompiledPrompt Prompt, DiagnosticBag Diagnostics);

/// <summary>Keeps the promise that reading another spelling never breaks a prompt that builds with that spelling as text.</summary>
internal static class Readings
{
    public static Attempt Choose(PromptSources sources, Func<IReadOnlyList<ParsedPart>, Attempt> compile)
    {
        var corrected = compile(sources.Parts);
        if (sources.Corrections.Count == 0 || !(corrected.Diagnostics.HasErrors || corrected.Prompt.Settings.Budget is not null))
        {
            return corrected;
        }

        var asTyped = compile(sources.PartsAsTyped);
        if (asTyped.Diagnostics.HasErrors || HarmOf(corrected, asTyped) is not { } harm)
        {
            return corrected;
        }

        // What the parser says of these lines as text would only repeat this.
        var warnings = sources
            .Corrections.GroupBy(correction => correction.Span.Location)
            .Select(same => new Diagnostic(
                Rules.KeptAsTyped,
                same.Key,
                $"{same.First().Span.Quoted()} is kept as it is typed. {same.First().Advice} With such spellings corrected, {harm}"
            ))
            .ToList();
        var lines = new HashSet<(string, int)>(warnings.Select(warning => warning.Location.Line));
        DiagnosticBag diagnostics = [.. warnings, .. asTyped.Diagnostics.Where(other => !lines.Contains(other.Location.Line))];
        return asTyped with { Diagnostics = diagnostics };
    }

    private static string? HarmOf(Attempt corrected, Attempt asTyped)
    {
        if (corrected.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Rule.IsError) is { Location: var place } error)
        {
            return $"line {place.Start.Line + 1} of {Paths.Name(place.Path)} has an error: {error.Message}";
        }

        // Tokens are counted only after the compiler has run.
        var grows = asTyped.Prompt.Settings.Budget is not null && LengthOf(corrected.Prompt) > LengthOf(asTyped.Prompt);
        return grows ? "the text is longer, and could pass its token budget." : null;
    }

    private static long LengthOf(CompiledPrompt prompt) =>
        prompt.Body.Flatten().OfType<Literal>().Sum(literal => (long)literal.Text.Length);
}

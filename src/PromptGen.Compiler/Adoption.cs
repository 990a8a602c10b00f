using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler;

/// <summary>Keeps the promise that a file which 0.1 passed over or misread fails no build by being there.</summary>
internal static class Adoption
{
    public static Standing StandingOf(PromptSources sources)
    {
        if (sources.Unit.IsKept)
        {
            return Standing.Kept;
        }

        if (FormatRegistry.IsAdopted(sources.Unit.Lead))
        {
            return Standing.Adopted;
        }

        if (sources.Parts is not [{ Document: { Format.IsAdopted: true, IsSyntaxNamed: false } document }])
        {
            return Standing.Strict;
        }

        return document.Format.FormerSyntaxOf(sources.Unit.Lead.Path) is null ? Standing.Adopted : Standing.Reread;
    }

    /// <summary>The result as a build shows it.</summary>
    public static CompileResult Apply(CompileResult result)
    {
        var standing = StandingOf(result.Sources);
        result.Prompt?.Standing = standing;
        return standing switch
        {
            Standing.Strict => result,
            Standing.Kept => new(result.Sources, result.Prompt is { IsBroken: false } ? result.Prompt : null, ValueList<Diagnostic>.Empty),
            _ => Soften(result),
        };
    }

    /// <summary>Of a file that is no prompt of ours, the warning that it is another tool's, if it is.</summary>
    public static ValueList<Diagnostic> OfOtherFormat(PromptSources sources)
    {
        var item = sources.Unit.Lead;
        var byName = item.Syntax is null ? UnreadFormats.ForName(item.Path) : null;
        return byName is not null && sources.Usage == Usage.None ? new([byName]) : ValueList<Diagnostic>.Empty;
    }

    private static CompileResult Soften(CompileResult result)
    {
        if (result.Diagnostics.FirstOrDefault(found => found.Rule == Rules.UnreadFormat) is { } unread)
        {
            return new(result.Sources, null, new([unread]));
        }

        var errors = result.Diagnostics.Where(found => found.Rule.IsError);
        if (result.Prompt is { } prompt && Diagnostic.Distinct(errors).FirstOrDefault() is { Location: var place } first)
        {
            prompt.Refusal = $"{result.Sources.Project.Display(place.Path)}({place.Start.Line + 1}): {first.Rule.Id}: {first.Message}";
        }

        var warnings = result.Diagnostics.Select(found => found.Softened(found.Rule.IsError ? Rules.AdoptedError : Rules.AdoptedWarning));
        return result with { Diagnostics = warnings.ToValueList() };
    }
}

using System.Globalization;

namespace PromptGen.Panel.Text;

/// <summary>How a text of a prompt is named in an address and on a page.</summary>
internal static class Variants
{
    private const int LongestVersion = 400;

    public static string Key(PromptVariant variant) =>
        variant switch
        {
            { Revision: { } number } => FormattableString.Invariant($"r{number}"),
            { Version: { } version } => $"v{version}",
            _ => "compiled",
        };

    public static PromptVariant? Parse(string key) =>
        key switch
        {
            "compiled" => PromptVariant.Compiled,
            ['r', .. var digits] when int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0 =>
                PromptVariant.OfRevision(number),
            ['v', .. { Length: > 0 and <= LongestVersion } version] when !version.Any(char.IsControl) => PromptVariant.OfVersion(version),
            _ => null,
        };

    /// <summary>Such as <c>revision 3</c> or <c>compiled text</c>.</summary>
    public static string Name(PromptVariant variant) => variant == PromptVariant.Compiled ? "compiled text" : variant.ToString();

    /// <summary>By itself, as in a table.</summary>
    public static string Label(PromptVariant variant) => Words.Capital(Name(variant));

    /// <summary>In a sentence.</summary>
    public static string Phrase(PromptVariant variant) => variant == PromptVariant.Compiled ? "the compiled text" : variant.ToString();

    /// <summary>Such as <c>revision 3 (10%) and the compiled text (90%)</c>.</summary>
    public static string Phrase(IReadOnlyList<PromptShare> live) =>
        live switch
        {
            [] => "nothing",
            [var only] => Phrase(only.Variant),
            _ => string.Join(" and ", live.Select(share => $"{Phrase(share.Variant)} ({Figures.Percent(Part(share, live))})")),
        };

    /// <summary>A side's part of the calls, from 0 to 1.</summary>
    public static double Part(PromptShare share, IReadOnlyList<PromptShare> live) => share.Weight / live.Sum(each => (double)each.Weight);

    public static PromptShare? ShareOf(this PromptStatus status, PromptVariant variant) =>
        status.Live.FirstOrDefault(share => share.Variant == variant);

    /// <summary>The live texts, newest first.</summary>
    public static IEnumerable<PromptVariant> LiveVariants(this PromptStatus status) =>
        status.Live.Select(share => share.Variant).NewestFirst();

    /// <summary>The compiled text and the other compiled versions.</summary>
    public static IEnumerable<PromptVariant> CompiledVariants(this PromptStatus status) =>
        status.Origin == PromptOrigin.Compiled ? status.OtherVersions.Select(PromptVariant.OfVersion).Prepend(PromptVariant.Compiled) : [];

    /// <summary>Revisions by number, and then what is compiled.</summary>
    public static IEnumerable<PromptVariant> NewestFirst(this IEnumerable<PromptVariant> variants) =>
        variants.Distinct().OrderByDescending(variant => variant.Revision).ThenBy(variant => variant.Version, StringComparer.Ordinal);
}

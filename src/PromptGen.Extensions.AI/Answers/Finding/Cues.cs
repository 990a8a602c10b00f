using System.Text.RegularExpressions;

namespace PromptGen.Answers.Finding;

/// <summary>What the prose around a value says of it. The cues are English; without one, two different answers are refused.</summary>
internal static partial class Cues
{
    private const int Reach = 300;
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private const string Corrections =
        @"final|correct(ed|ion|ing)?|actually|wait|revis\w+|updated|fix(ed|ing)?|oops|sorry|apolog\w+|mistake|wrong|instead|scratch that"
        + @"|second thoughts?|reflection|reconsider\w*|rethink\w*|I meant?|should be|improved|refined";

    /// <summary>Whether the lead says that what follows replaces what came before.</summary>
    public static bool Corrects(string lead) => Correction().IsMatch(End(lead));

    /// <summary>Whether the lead shows a change of mind. These words are too common to cast doubt on an answer before them.</summary>
    public static bool Reconsiders(string lead) => Corrects(lead) || Reconsidering().IsMatch(End(lead));

    /// <summary>Whether the lead points at what follows.</summary>
    public static bool Introduces(string lead) => Introduction().IsMatch(Label(lead));

    /// <summary>Whether the lead presents what follows as the answer.</summary>
    public static bool Announces(string lead) => Corrects(lead) || Announcement().IsMatch(Label(lead));

    /// <summary>Whether the lead says no more than that the answer follows, and so does not name some other question.</summary>
    public static bool Presents(string lead) => Presentation().IsMatch(Label(lead));

    /// <summary>Whether the lead presents what follows as a first thought.</summary>
    public static bool IsTentative(string lead) => Doubts(lead) && Tentative().IsMatch(Label(lead));

    /// <summary>Whether the lead is a heading such as <c>Draft 1:</c>.</summary>
    public static bool IsDraftHeading(string lead) => DraftHeading().IsMatch(Label(lead));

    /// <summary>Whether the lead presents what follows as a draft, an example or one of several choices.</summary>
    public static bool Doubts(string lead)
    {
        // In "my draft was wrong, so the final answer is", the last cue counts.
        var label = Label(lead);
        var doubt = Doubt().Matches(label).LastOrDefault();
        return doubt is not null && !Settled().IsMatch(label, doubt.Index + doubt.Length);
    }

    /// <summary>Whether the lead presents what follows as an illustration, or as an earlier state of the answer.</summary>
    public static bool SetsAside(string lead) => Doubts(lead) && Aside().IsMatch(Label(lead));

    public static bool Declines(string prose) => Declining().IsMatch(prose);

    /// <summary>Whether the prose after a value takes it back.</summary>
    public static bool Retracts(string trail) => Retraction().IsMatch(trail);

    public static bool Cites(string lead) => Citation().IsMatch(Label(lead));

    public static bool HasWords(string prose) => prose.Any(char.IsLetter);

    /// <summary>The last sentence before a value.</summary>
    private static string Label(string lead)
    {
        var text = End(lead).TrimEnd(" \t\r\n`*_#>:").ToString();
        var boundary = SentenceEnd().Matches(text).LastOrDefault();
        return boundary is null ? text : text[(boundary.Index + boundary.Length)..];
    }

    private static ReadOnlySpan<char> End(string lead) => lead.AsSpan(Math.Max(0, lead.Length - Reach));

    [GeneratedRegex(@"\n|(?<!e\.g|i\.e)[.!?] ")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"\b(" + Corrections + @")\b", Options)]
    private static partial Regex Correction();

    [GeneratedRegex(
        @"\b(hm+|again|retry|redo|(go|going) with|settle|choose|decided?|prefer|(I|I[’']ve|I have) changed|change (it|that|my)"
            + @"|(new|second|next|last) (try|version)|too \w+|not (quite )?right"
            + @"|more accurate(ly)?|on review|re-?(check|read|evaluat)\w*)\b",
        Options
    )]
    private static partial Regex Reconsidering();

    [GeneratedRegex(@"\bhere\b", Options)]
    private static partial Regex Introduction();

    [GeneratedRegex(@"\b(answer|result|output|response|mine|verdict|conclusion|therefore|better|real|actual)\b", Options)]
    private static partial Regex Announcement();

    [GeneratedRegex(
        @"^\W*((so|thus|therefore|ok|okay|now|and|here is|here[’']s|this is|my|the|a|real|actual|better|best|json)\W+)*"
            + @"(answer|result|output|response|mine|verdict|conclusion|therefore|version|json)( is)?$",
        Options
    )]
    private static partial Regex Presentation();

    [GeneratedRegex(@"\b(draft|guess|maybe|perhaps|first (try|attempt|thought)|initial(ly)?|at first|tentative(ly)?)\b", Options)]
    private static partial Regex Tentative();

    [GeneratedRegex(@"^\W*((my|a|first|rough|initial) )*(draft|guess)( \d+| answer)?$", Options)]
    private static partial Regex DraftHeading();

    [GeneratedRegex(@"\b(final|corrected|revised|actual|real|my answer|the answer is)\b", Options)]
    private static partial Regex Settled();

    [GeneratedRegex(
        @"\b(draft|example|instance|e\.g|sample|template|such as|like|guess|attempt|first (try|thought)|initial(ly)?|at first|earlier"
            + @"|previous(ly)?|tentative(ly)?|original(ly)?|(the|this|expected|required) format|input|maybe|perhaps|or|either"
            + @"|alternative(ly)?|option|another|other|(from|was|were|before|replaces)$"
            + @"|otherwise|if|could|might|would|not|instead of|rather than|(a|an) (wrong|bad|incorrect|invalid))\b"
            + @"|^\W*(format|wrong|bad|incorrect)\W*$",
        Options
    )]
    private static partial Regex Doubt();

    [GeneratedRegex(
        @"\b(draft|example|instance|e\.g|sample|template|such as|looks? like|guess|attempt|first (try|thought)|initial(ly)?|at first"
            + @"|earlier|previous(ly)?|format|input)\b",
        Options
    )]
    private static partial Regex Aside();

    [GeneratedRegex(
        @"\b(I (cannot|can[’']?t|can not|won[’']t|will not|could ?n[o’']t|need|would need)|unable to|not able to"
            + @"|please (provide|give|tell|share|specify|send))\b",
        Options
    )]
    private static partial Regex Declining();

    [GeneratedRegex(
        @"(^|[.!?] )[ *#_,.—-]{0,9}((but |no,? |hmm,? )?wait\b|actually,|correction\b|oops\b|no,|scratch that"
            + @"|on second thought|ignore (that|the above)"
            + @"|let me (reconsider|rethink|redo|fix|correct|try again)|(that|this)( is|[’']s| was) (wrong|incorrect|not right)"
            + @"|final( \w+)?[ *]{0,3}:)|\b(final|real|correct) answer( is\b|:)",
        Options | RegexOptions.Multiline
    )]
    private static partial Regex Retraction();

    [GeneratedRegex(@"\b(sources?|references?|see|cit\w+|footnotes?|range|interval|scale|between)\b", Options)]
    private static partial Regex Citation();
}

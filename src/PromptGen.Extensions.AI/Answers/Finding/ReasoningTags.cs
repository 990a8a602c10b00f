using System.Text.RegularExpressions;

namespace PromptGen.Answers.Finding;

/// <summary>A mark at the start or the end of what a model thinks aloud.</summary>
/// <param name="Start">Where the mark starts.</param>
/// <param name="End">Where the text after it starts.</param>
/// <param name="Opens">Reasoning follows it.</param>
/// <param name="ClosesAll">It announces the final answer, whatever was open.</param>
internal sealed record ReasoningTag(int Start, int End, bool Opens, bool ClosesAll);

/// <summary>The spellings that models have for <c>&lt;think&gt;</c>.</summary>
internal static partial class ReasoningTags
{
    private const string Name =
        @"(?:think(?:ing)?|thoughts?|reason(?:ing)?|reflection|analysis|scratch_?pad"
        + @"|(?:inner|internal)[_-](?:monologue|thoughts?|reasoning)"
        + @"|(?:thinking|thought|reasoning)[_-](?:process|content)|chain[_-]of[_-]thought|redacted_(?:thinking|reasoning)"
        + "|draft|rationale|deliberation|cot|思考)";

    private const string Element = @"(?:[a-z]{1,12}[:_])?" + Name;

    private const string Open =
        "<"
        + Element
        + @"(?:\s[^<>]{0,200})?(?<!/)>|<\|"
        + Name
        + @"\|>|\[think(?:ing)?\]|\[reasoning\]|◁think▷"
        + @"|<\|(?:begin|start)_(?:of_)?"
        + Name
        + @"\|>|<\|"
        + Name
        + @"_(?:begin|start)\|>"
        + @"|<\|channel\|?>(?:analysis|thought)|\Aanalysis(?-i:(?=[A-Z]))|\AThinking\.\.\.(?=\r?\n)|\AHere is my thought process:";

    private const string Close =
        "</"
        + Element
        + @"\s{0,9}>|<\|/"
        + Name
        + @"\|>|\[/think(?:ing)?\]|\[/reasoning\]|◁/think▷"
        + @"|<\|end_(?:of_)?"
        + Name
        + @"\|>|<\|"
        + Name
        + @"_end\|>|<channel\|>";

    private const string Final = @"<\|channel\|>final|assistantfinal|^\.\.\.done thinking\.|^Here is my response:";

    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    public static ReasoningTag? FindNext(string text, int from)
    {
        var match = Tag().Match(text, from);
        var end = match.Index + match.Length;
        return match.Success ? new(match.Index, end, match.Groups["open"].Success, match.Groups["final"].Success) : null;
    }

    /// <summary>Where the text goes on after the block that the tag opens, or -1 if the block never ends.</summary>
    public static int SkipBlock(string text, ReasoningTag opening)
    {
        var depth = 1;
        for (var tag = FindNext(text, opening.End); tag is not null; tag = FindNext(text, tag.End))
        {
            // A channel lasts until the next one, and does not nest.
            var isChannel = text.AsSpan(tag.Start).StartsWith("<|channel", StringComparison.Ordinal);
            var opened = isChannel ? 0 : 1;
            depth += tag.Opens ? opened : -1;
            if (depth == 0 || tag.ClosesAll)
            {
                return tag.End;
            }
        }

        return -1;
    }

    /// <summary>Whether a code fence with this label holds reasoning.</summary>
    public static bool IsFenceLabel(ReadOnlySpan<char> label) => FenceLabel().IsMatch(label);

    [GeneratedRegex("(?<open>" + Open + ")|" + Close + "|(?<final>" + Final + ")", Options | RegexOptions.Multiline)]
    private static partial Regex Tag();

    [GeneratedRegex(@"\A" + Name + @"\z", Options)]
    private static partial Regex FenceLabel();
}

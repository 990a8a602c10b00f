namespace PromptGen.Compiler.Formats.Markdown;

/// <summary><c>{{name}}</c>, <c>{{name.member}}</c>, <c>{{name.0}}</c> or <c>{{name[0]}}</c>.</summary>
/// <param name="Start">Where its braces open.</param>
/// <param name="End">Where they have closed.</param>
/// <param name="Name">The first name.</param>
/// <param name="Steps">The members and numbers after it.</param>
internal sealed record MeldVariable(int Start, int End, string Name, IReadOnlyList<string> Steps)
{
    public bool HasNumber => Steps.Any(step => char.IsDigit(step[0]));

    public static MeldVariable? At(string text, int open)
    {
        if (!text.HasAt(open, "{{"))
        {
            return null;
        }

        var start = text.SkipSpaces(open + 2, text.Length);
        start += text.At(start) == '$' ? 1 : 0;
        var end = text.SkipName(start, text.Length);
        var name = text[start..end];
        var steps = new List<string>();
        while (steps.Count < Limits.Nesting && StepAt(text, end) is var (step, next))
        {
            steps.Add(step);
            end = next;
        }

        var close = text.SkipSpaces(end, text.Length);
        return name.Length > 0 && text.HasAt(close, "}}") ? new(open, close + 2, name, steps) : null;
    }

    private static (string Step, int Next)? StepAt(string text, int at)
    {
        if (text.At(at) is not ('.' or '['))
        {
            return null;
        }

        var start = at + 1;
        var end = start;
        while (text.At(end) is >= '0' and <= '9')
        {
            end++;
        }

        if (text[at] == '[')
        {
            return end > start && text.At(end) == ']' ? (text[start..end], end + 1) : null;
        }

        end = end > start ? end : text.SkipName(start, text.Length);
        return end > start ? (text[start..end], end) : null;
    }
}

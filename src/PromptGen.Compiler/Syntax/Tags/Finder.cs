namespace PromptGen.Compiler.Syntax.Tags;

/// <summary>Searches ahead and remembers each answer, so that many openers with no closer cost one search between them.</summary>
internal sealed class Finder(Span body, StringComparison comparison = StringComparison.Ordinal)
{
    private readonly Dictionary<string, (int From, int Found)> _answers = [];

    /// <summary>Where <paramref name="value"/> first stands at or after <paramref name="from"/>, or -1.</summary>
    public int Next(string value, int from)
    {
        if (!_answers.TryGetValue(value, out var answer) || from < answer.From || (answer.Found >= 0 && answer.Found < from))
        {
            answer = (from, from > body.End ? -1 : body.File.Text.IndexOf(value, from, body.End - from, comparison));
            _answers[value] = answer;
        }

        return answer.Found;
    }
}

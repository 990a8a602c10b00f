namespace PromptGen.Extensions.AI.Tests.Answers;

/// <summary>
/// The model-written answers in the <c>.answers</c> files. <c>## TYPE</c> sets the type, and <c>= RESULT</c> what the lines below
/// it must give: a value as JSON, or <c>refused at PATH</c>. In an answer, ⏎ is a line break.
/// </summary>
internal static class Corpus
{
    public static IEnumerable<(string Type, string Answer, string Expected)> Read(string name)
    {
        var type = "";
        var expected = "";
        foreach (var line in File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Answers", name + ".answers")))
        {
            if (line.StartsWith("## ", StringComparison.Ordinal))
            {
                type = line[3..];
            }
            else if (line.StartsWith("= ", StringComparison.Ordinal))
            {
                expected = line[2..];
            }
            else if (line.Length > 0)
            {
                yield return (type, line.Replace('⏎', '\n'), expected);
            }
        }
    }
}

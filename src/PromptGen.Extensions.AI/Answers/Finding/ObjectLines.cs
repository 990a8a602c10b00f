using System.Text.RegularExpressions;
using PromptGen.Answers.Shapes;
using PromptGen.Answers.Syntax;

namespace PromptGen.Answers.Finding;

/// <summary>Makes a list of objects that follow one another with nothing but commas, bullets or numbers between them.</summary>
internal static partial class ObjectLines
{
    public static List<Found> Join(List<Found> values, Shape item)
    {
        var joined = new List<Found>();
        var start = 0;
        while (start < values.Count)
        {
            var end = start + 1;
            while (end < values.Count && IsObject(values[end - 1]) && IsObject(values[end]) && Separator().IsMatch(values[end].Lead))
            {
                end++;
            }

            var run = values.GetRange(start, end - start);
            if (run.Count > 1 && run.Exists(found => IsItem(found, item)))
            {
                joined.Add(ToList(run));
            }
            else
            {
                joined.AddRange(run);
            }

            start = end;
        }

        return joined;
    }

    private static bool IsObject(Found found) => found.Source.Span is ['{', ..];

    private static bool IsItem(Found found, Shape item) =>
        found.Value is ObjectNode json
        && item.Kind switch
        {
            ShapeKind.Object => json.Entries.Exists(entry => item.Knows(entry.Key)),
            ShapeKind.Map or ShapeKind.Any or ShapeKind.Converted => json[AnswerSchema.WrapperKey] is null,
            _ => false,
        };

    private static Found ToList(List<Found> run)
    {
        var broken = run.FindIndex(found => found.Value is null);
        var fault = broken < 0 ? null : run[broken].Fault;
        return run[0] with
        {
            Value = broken < 0 ? new ListNode([.. run.Select(found => found.Value).OfType<Node>()]) : null,
            Fault = fault is null ? null : fault with { Path = $"$[{broken}]{fault.Path[1..]}" },
            IsUnclosed = broken >= 0,
            Repairs = run.Aggregate(AnswerRepairs.ObjectPerLine, (all, found) => all | found.Repairs),
            Trail = run[^1].Trail,
        };
    }

    [GeneratedRegex(@"\A(?>\s*),?(?>\s*)(?:[-*•]|[0-9]{1,6}[.)])?(?>\s*)\z")]
    private static partial Regex Separator();
}

using Evaluation = System.Func<PromptGen.Templates.Rendering, object?>;

namespace PromptGen.Templates;

/// <summary>Turns the usual functions on text into delegates that call what generated code does, and allocate only results.</summary>
internal sealed class TextPlanner(ValuePlanner values)
{
    private static readonly Dictionary<Function, Func<TextScratch, string, int, ComputedText>> Rules = new()
    {
        [Functions.Upper] = static (scratch, text, _) => scratch.ChangeCase(text, capitals: int.MaxValue),
        [Functions.Lower] = static (scratch, text, _) => scratch.ChangeCase(text, capitals: 0),
        [Functions.Capitalize] = static (scratch, text, _) => scratch.ChangeCase(text, capitals: 1),
        [Functions.Trim] = static (_, text, _) => ((ComputedText)text).Trim(),
        [Functions.Truncate] = static (scratch, text, length) => scratch.Truncate(text, length),
        [Functions.Indent] = static (scratch, text, spaces) => scratch.Indent(text, spaces),
        [Functions.Xml] = static (scratch, text, _) => scratch.Xml(text),
    };

    /// <summary>Null for any other function.</summary>
    public Evaluation? TryPlan(Call call)
    {
        if (!Rules.TryGetValue(call.Function, out var rule))
        {
            return null;
        }

        var first = values.Plan(call.Arguments[0]);
        var second = call.Arguments.Count > 1 ? values.Plan(call.Arguments[1]) : null;
        var indents = call.Function == Functions.Indent;
        return rendering =>
        {
            var text = (string?)first(rendering);
            var number = Numbers.AsWhole(second?.Invoke(rendering)) ?? 0;
            if (text is null)
            {
                return null;
            }

            rendering.Spend(Allowance.CostOfReading(text) + (indents ? Allowance.CostOfIndenting(text, number) : 0));
            return rendering.Made(rule(rendering.Scratch, text, number));
        };
    }

    public Evaluation Join(Value list, Value separatorValue, string? format)
    {
        var source = values.Items(list);
        var separator = values.Plan(separatorValue);
        return rendering =>
        {
            if (source(rendering) is not { } items)
            {
                return null;
            }

            var between = (string?)separator(rendering);
            var scratch = rendering.Scratch;
            var count = items.Count;
            for (var i = 0; i < count; i++)
            {
                rendering.CountPass();
                scratch.Append(rendering.Made(i > 0 ? between : null));
                scratch.Append(rendering.Made(Scalars.Print(items[i], format)));
            }

            return scratch.Finish().ToString();
        };
    }
}

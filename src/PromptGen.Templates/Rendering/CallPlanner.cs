using Evaluation = System.Func<PromptGen.Templates.Rendering, object?>;

namespace PromptGen.Templates;

/// <summary>Turns calls into delegates. One that need not know the caller's own types, and is not common, keeps its meaning.</summary>
internal sealed class CallPlanner(ValuePlanner values, Readers readers)
{
    // Nothing shows what the user's function costs, so it counts as many steps.
    private const int WorkOfUserFunction = 16 * Allowance.Step;

    private readonly TextPlanner _texts = new(values);

    public Evaluation Plan(Call call)
    {
        if (values.Conditions.TryPlan(call) is { } test)
        {
            return rendering => Scalars.Box(test(rendering));
        }

        var (_, function, arguments) = call;
        values.AddWork(Allowance.Step);
        return function switch
        {
            { StandIn: not null } => CallUser(call),
            { InShell: not null } => throw new InvalidOperationException("A text that uses the shell is refused before it is planned."),
            { Parameters: [Takes.Number, ..] } => Calculate(call),
            _ when function == Functions.Conditional => Choose(arguments),
            _ when function == Functions.FirstGiven || function == Functions.FirstFilled => FallBack(call),
            _ when function == Functions.Count || function == Functions.Size => Count(arguments[0], function == Functions.Size),
            _ when function == Functions.Format => Format(arguments[0], FormatIn(arguments[1])),
            _ when function == Functions.Join => _texts.Join(arguments[0], arguments[1], FormatIn(arguments[2])),
            _ when function == Functions.Json => Json(arguments[0]),
            _ => _texts.TryPlan(call) ?? ByMeaning(call),
        };
    }

    private static string? FormatIn(Value format) => (format as Constant)?.Content as string;

    private Evaluation ByMeaning(Call call)
    {
        var function = call.Function;
        var arguments = call.Arguments.Select((argument, index) => Adapt(argument, function.TakesAt(index))).ToArray();
        return rendering =>
        {
            var contents = Evaluate(arguments, rendering);
            rendering.Spend(Allowance.CostOf(function, contents));
            var result = function.Meaning(contents);
            rendering.Made(result as string);
            return result;
        };
    }

    private Evaluation Adapt(Value argument, Takes takes)
    {
        var value = values.Plan(argument);
        return takes switch
        {
            Takes.Whole or Takes.Bound when argument.Type.Kind == TypeKind.User => rendering => Numbers.AsWhole(value(rendering)),
            Takes.Moment => rendering => Scalars.AsMoment(value(rendering)),
            _ => value,
        };
    }

    private static object?[] Evaluate(Evaluation[] arguments, Rendering rendering)
    {
        var contents = new object?[arguments.Length];
        for (var i = 0; i < contents.Length; i++)
        {
            contents[i] = arguments[i](rendering);
        }

        return contents;
    }

    private Evaluation CallUser(Call call)
    {
        var invoke = readers.For(call);
        Evaluation Argument(Value argument)
        {
            var value = values.Plan(argument);
            return argument.Type.Kind == TypeKind.List ? rendering => Constants.AsTyped(value(rendering), argument.Type.Element) : value;
        }

        var arguments = call.Arguments.Select(Argument).ToArray();
        values.AddWork(WorkOfUserFunction);
        return rendering =>
        {
            var contents = Evaluate(arguments, rendering);
            rendering.LookAtClock();
            var result = invoke(contents);
            rendering.Made(result as string);
            return result;
        };
    }

    private Evaluation Calculate(Call call)
    {
        var left = values.Plan(call.Arguments[0]);
        if (call.Arguments.Count == 1)
        {
            return rendering => call.Function.Meaning([Numbers.AsBuiltIn(left(rendering))]);
        }

        var right = values.Plan(call.Arguments[1]);
        return rendering => Numbers.Calculate(call.Function, left(rendering), right(rendering));
    }

    private Evaluation Choose(IReadOnlyList<Value> arguments)
    {
        var holds = values.Conditions.Plan(arguments[0]);
        var first = values.Plan(arguments[1]);
        var second = values.Plan(arguments[2]);
        return rendering => holds(rendering) ? first(rendering) : second(rendering);
    }

    private Evaluation FallBack(Call call)
    {
        var first = values.Plan(call.Arguments[0]);
        var second = values.Plan(call.Arguments[1]);
        var passesOverEmpty = call.Function == Functions.FirstFilled;
        return rendering => first(rendering) is string text && !(passesOverEmpty && text.Length == 0) ? text : second(rendering);
    }

    private Evaluation Count(Value collection, bool passesAbsence)
    {
        var value = values.Plan(collection);
        object? ofNull = passesAbsence ? null : 0;
        return rendering => value(rendering) is { } present ? Collections.Count(present, rendering) : ofNull;
    }

    private Evaluation Format(Value value, string? format)
    {
        var text = values.Text(value, format);
        return rendering => rendering.Made((string?)text(rendering));
    }

    private Evaluation Json(Value value)
    {
        var content = values.Plan(value);
        var asData = new JsonPlanner(readers).Plan(value.Type);
        return rendering => rendering.Made(JsonText.Of(asData(content(rendering), rendering)));
    }
}

using System.Runtime.CompilerServices;
using Test = System.Func<PromptGen.Templates.Rendering, bool>;

namespace PromptGen.Templates;

/// <summary>Turns conditions into delegates, whose results need no box.</summary>
internal sealed class ConditionPlanner(ValuePlanner values, Readers readers)
{
    private static readonly Dictionary<Function, Func<object?, Rendering, bool>> OfOneValue = new()
    {
        [Functions.IsTrue] = static (value, _) => Scalars.IsTrue(value),
        [Functions.IsSet] = static (value, _) => value is not null,
        [Functions.IsPresent] = static (value, _) => value is not null,
        [Functions.Holds] = static (value, _) => value is not (null or false),
        [Functions.IsEmpty] = static (value, _) => Collections.IsEmpty(value),
        [Functions.IsBlank] = IsBlank,
    };

    public Test Plan(Value condition)
    {
        if (condition is Call call && TryPlan(call) is { } test)
        {
            return test;
        }

        var value = values.Plan(condition);
        return rendering => value(rendering) is true;
    }

    /// <summary>Null where the function gives no truth.</summary>
    public Test? TryPlan(Call call)
    {
        var (_, function, arguments) = call;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        values.AddWork(1);
        if (OfOneValue.TryGetValue(function, out var holds))
        {
            var value = values.Plan(arguments[0]);
            return rendering => holds(value(rendering), rendering);
        }

        if (function == Functions.Not)
        {
            var inner = Plan(arguments[0]);
            return rendering => !inner(rendering);
        }

        if (function == Functions.And || function == Functions.Or)
        {
            return Chain([.. arguments.Select(Plan)], decisive: function == Functions.Or);
        }

        if (function.Comparison is { } comparison)
        {
            return Compare(comparison, arguments[0], arguments[1]);
        }

        return function == Functions.In ? Search(arguments[0], arguments[1]) : null;
    }

    private static bool IsBlank(object? value, Rendering rendering)
    {
        if (value is not string text)
        {
            return value is null or false || Collections.IsEmpty(value);
        }

        rendering.Spend(text.Length - text.AsSpan().TrimStart().Length);
        return string.IsNullOrWhiteSpace(text);
    }

    private static Test Chain(Test[] operands, bool decisive) =>
        rendering =>
        {
            foreach (var operand in operands)
            {
                if (operand(rendering) == decisive)
                {
                    return decisive;
                }
            }

            return !decisive;
        };

    private Test Compare(Comparison comparison, Value leftValue, Value rightValue)
    {
        bool Either(TypeKind kind) => leftValue.Type.Kind == kind || rightValue.Type.Kind == kind;

        var left = values.Plan(leftValue);
        var right = values.Plan(rightValue);

        // As in generated code, which cannot tell whether a member of the user's type is a decimal or a double.
        if (Either(TypeKind.User) && (Either(TypeKind.Double) || Either(TypeKind.Decimal)))
        {
            return rendering =>
                Comparisons.Hold(comparison, Numbers.AsPrinted(left(rendering)), Numbers.AsPrinted(right(rendering)), rendering);
        }

        return rendering => Comparisons.Hold(comparison, left(rendering), right(rendering), rendering);
    }

    private Test Search(Value itemValue, Value collectionValue)
    {
        var collection = values.Plan(collectionValue);
        var item = values.Plan(itemValue);
        var nodes = readers.NodesOf(collectionValue);
        return rendering => Collections.Contains(collection(rendering), item(rendering), nodes, rendering);
    }
}

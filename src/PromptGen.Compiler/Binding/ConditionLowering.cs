using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>
/// Lowers conditions. An operator applies to whichever choice of a fallback is there, which an ordinary function does not.
/// </summary>
internal sealed class ConditionLowering(ValueLowering values)
{
    private RelationLowering Relations => field ??= new(values);

    /// <summary>The term as a boolean that is never null.</summary>
    public Value Test(Term term) =>
        term switch
        {
            FallbackTerm => OverChoices(term, Test),
            DataTerm data => Constant.Of(term.Span, Semantics.IsTrue(data.Content)),
            _ => Logic.Truth(values.Lower(term)),
        };

    /// <summary>The value of a call, or null where it is no operator's.</summary>
    public Value? LowerOperator(CallTerm call)
    {
        var (span, function, arguments) = call;
        return function.Parameters switch
        {
            _ when function == Functions.Not => Logic.Not(span, Test(arguments[0])),
            _ when function == Functions.And => Logic.And(span, arguments.Select(Test)),
            _ when function == Functions.Or => Logic.Or(span, arguments.Select(Test)),
            [Takes.Optional] => Logic.Or(span, arguments[0].Choices.Select(TestGiven)),
            [Takes.Comparand, Takes.Comparand] => OverChoices(arguments[0], left =>
                OverChoices(arguments[1], right => Relations.LowerComparison(span, function, left, right))
            ),
            [Takes.Item, Takes.Collection] => OverChoices(arguments[0], item =>
                Relations.LowerSearch(span, item, arguments[1].WithoutEmptyFallback)
            ),
            _ => null,
        };
    }

    /// <summary>Whether a value is there. One that is optional without being nullable is there when it is true.</summary>
    public Value TestGiven(Term term)
    {
        if (term is DataTerm)
        {
            return Constant.Of(term.Span, true);
        }

        var value = values.Lower(term);
        var isEmptyByDefault =
            value is PropertyValue { Property: { IsRequired: false, Type.IsNullable: false, Default: not null } }
            && term.Slot?.Declaration?.Default is null;
        if (isEmptyByDefault)
        {
            return Logic.Truth(value);
        }

        return value is Constant or { Type.IsNullable: true } ? Call.Of(term.Span, Functions.IsSet, value) : Constant.Of(term.Span, true);
    }

    /// <summary>Applies a test to whichever choice of a fallback is the first that is there.</summary>
    public Value OverChoices(Term term, Func<Term, Value> test)
    {
        var choices = term.Choices;
        if (choices.Count > Limits.Nesting)
        {
            values.Misuses.Report(
                Rules.Limit,
                term.Span,
                $"This condition has more fallbacks than the limit of {Limits.Nesting}. Compute it in C# and pass the result in."
            );
            return Constant.Of(term.Span, false);
        }

        var result = test(choices[^1]);
        for (var i = choices.Count - 2; i >= 0; i--)
        {
            var isGiven = TestGiven(choices[i]);
            var whereGiven = Logic.And(term.Span, isGiven, test(choices[i]));
            var otherwise = Logic.And(term.Span, Logic.Not(term.Span, isGiven), result);
            result = Logic.Or(term.Span, whereGiven, otherwise);
        }

        return result;
    }
}

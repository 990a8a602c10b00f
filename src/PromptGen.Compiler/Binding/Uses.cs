using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Records on slots what each use of a term says about their types.</summary>
internal static class Uses
{
    public static PromptType TypeOf(object? literal) =>
        literal switch
        {
            string => PromptType.String,
            bool => PromptType.Bool,
            long and >= int.MinValue and <= int.MaxValue => PromptType.Int,
            long => new(TypeKind.Long),
            null => PromptType.Null,
            _ => new(TypeKind.Double),
        };

    public static TypeKind ElementOf(SpliceKind kind) =>
        kind switch
        {
            SpliceKind.Messages => TypeKind.Message,
            SpliceKind.Prompts => TypeKind.Prompt,
            _ => TypeKind.Document,
        };

    public static void Record(Term term, Use use)
    {
        var choices = term.Choices;
        for (var i = 0; i < choices.Count; i++)
        {
            if (choices[i] is not { Slot: { } slot, Span: var span })
            {
                RecordThrough(choices[i], use, hasFallback: i < choices.Count - 1);
                continue;
            }

            slot.AddUse(use, span);
            if (i < choices.Count - 1)
            {
                slot.AddUse(Use.GivenFallback, span);
                if (use == Use.Tested && choices[^1] is LiteralTerm { Value: bool })
                {
                    slot.AddEvidence(PromptType.Bool, term.Span);
                }
            }
        }
    }

    /// <summary>Gives the term to test, which for <c>$x ?? false</c> is <c>$x</c>.</summary>
    public static Term RecordTest(Term term)
    {
        // Both that and 'count($x)' test $x, and ask no more of it.
        if (term is FallbackTerm { Options: [var first, LiteralTerm last] } && !Semantics.IsTrue(last.Value))
        {
            Record(first, Use.Tested);
            return first;
        }

        Record(term.IsCallOf(Functions.Count) ? term.Operands[0] : term, Use.Tested);
        return term;
    }

    /// <summary>Records what a function's signature says of one argument, and gives the term to pass.</summary>
    public static Term RecordArgument(Term argument, Takes takes)
    {
        switch (takes)
        {
            case Takes.Condition or Takes.Testable:
                return RecordTest(argument);
            case Takes.Optional:
                Record(argument, Use.Tested);
                Record(argument, Use.CheckedForNull);
                return argument;
            case Takes.Held:
                Record(argument, Use.Tested);
                Record(argument, Use.CheckedForNull);
                Record(argument, Use.Held);
                return argument;
            case Takes.Present:
                Record(argument, Use.MayBeAbsent);
                return argument;
            case Takes.Emptiable:
                Record(argument, Use.MayBeAbsent);
                Record(argument, Use.GivenFallback);
                return argument;
            case Takes.Moment:
                RecordType(argument, new(TypeKind.DateTime));
                return argument;
            case Takes.Countable:
                Record(argument, Use.Counted);
                return argument;
            case Takes.Bound:
                argument.Slot?.AddEvidence(PromptType.Int, argument.Span);
                return argument;
            case Takes.Text or Takes.Printable:
                Record(argument, Use.Printed);
                return argument;
            case Takes.Whole:
                RecordType(argument, PromptType.Int);
                return argument;
            case Takes.Number:
                Record(argument, Use.Ordered);
                return argument;
            case Takes.Items:
                RecordLoop(argument, hasKey: false)?.AddUse(Use.Printed, argument.Span);
                return argument;
            case Takes.Any:
                Record(argument, Use.Passed);
                return argument;
            case Takes.Data or Takes.Formatted:
                Record(argument, Use.Named);
                return argument;
            case Takes.Format or Takes.Outcome or Takes.Comparand or Takes.Item or Takes.Collection:
                return argument;
            default:
                throw new ArgumentOutOfRangeException(nameof(takes));
        }
    }

    /// <summary>Records that a term, and so what it is calculated from, has a type.</summary>
    public static void RecordType(Term term, PromptType type)
    {
        Record(term, Use.Named);
        foreach (var choice in term.Choices)
        {
            choice.Slot?.AddEvidence(type, choice.Span);
            if (choice is CallTerm call)
            {
                var sources = call.Arguments.Where(
                    (_, index) =>
                        call.Function.TakesAt(index) is Takes.Outcome || (type.IsNumber && call.Function.TakesAt(index) == Takes.Number)
                );
                foreach (var source in sources)
                {
                    RecordType(source, type);
                }
            }
        }
    }

    public static void RecordSplice(Term source, SpliceKind kind)
    {
        var element = RecordLoop(source, hasKey: false);
        element?.AddEvidence(new(ElementOf(kind)), source.Span);
    }

    /// <summary>Gives the slot of the items, where the source has one.</summary>
    public static Slot? RecordLoop(Term source, bool hasKey) => RecordItems(source, hasKey ? Use.LoopedWithKey : Use.Looped);

    public static Slot? RecordItems(Term source, Use use)
    {
        if (source.WithoutEmptyFallback.Slot is not { } slot)
        {
            return null;
        }

        slot.AddUse(use, source.Span);
        if (source is FallbackTerm)
        {
            slot.AddUse(Use.Tested, source.Span);
        }

        return slot.GetOrAddElement(source.Span);
    }

    // What is done with the result of a call or with a variable is done with what it is made of.
    private static void RecordThrough(Term term, Use use, bool hasFallback)
    {
        IEnumerable<Term> sources = term switch
        {
            CallTerm call when call.Function == Functions.Conditional => call.Arguments.Skip(1),
            VariableTerm variable => variable
                .Variable.TakeValuesNewTo(use)
                .Where(value => value is not VariableTerm && value.Slot is not null),
            _ => [],
        };
        foreach (var source in sources)
        {
            Record(source, use);
        }

        var mayBeAbsent = hasFallback || use is Use.Tested or Use.CheckedForNull or Use.GivenFallback;
        if (mayBeAbsent && term is CallTerm { Function.PassesAbsence: true, Arguments: [var first, ..] })
        {
            Record(first, Use.GivenFallback);
        }
    }
}

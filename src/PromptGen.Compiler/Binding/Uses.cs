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
            case Takes.Countable:
                Record(argument, Use.Counted);
                return argument;
            case Takes.Bound:
                argument.Slot?.AddEvidence(PromptType.Int, argument.Span);
                return argument;
            case Takes.Comparand or Takes.Item or Takes.Collection:
                return argument;
            default:
                throw new ArgumentOutOfRangeException(nameof(takes));
        }
    }

    /// <summary>Records what the arguments of a call say of each other.</summary>
    public static void RecordRelations(CallTerm call)
    {
        if (call.Function.Parameters is [Takes.Comparand, Takes.Comparand])
        {
            RecordComparison(call, call.Arguments[0], call.Arguments[1]);
        }
        else if (call.Function.Parameters is [Takes.Item, Takes.Collection])
        {
            RecordSearch(call.Span, call.Arguments[0], call.Arguments[1]);
        }
    }

    public static void RecordSplice(Term source, SpliceKind kind)
    {
        var element = RecordLoop(source, hasKey: false);
        element?.AddEvidence(new(ElementOf(kind)), source.Span);
    }

    /// <summary>Gives the slot of the items, where the source has one.</summary>
    public static Slot? RecordLoop(Term source, bool hasKey) => RecordItems(source, hasKey ? Use.LoopedWithKey : Use.Looped);

    private static void RecordComparison(CallTerm call, Term left, Term right)
    {
        foreach (var one in left.Choices)
        {
            foreach (var other in right.Choices)
            {
                Relate(one.Slot, other, call.Span);
                Relate(other.Slot, one, call.Span);
            }
        }

        if (left.IsCallOf(Functions.Count) && right is LiteralTerm { Value: 0L })
        {
            RecordTest(left);
        }

        var use = call.Function.Comparison is Comparison.Equal or Comparison.NotEqual ? Use.Named : Use.Ordered;
        Record(left, use);
        Record(right, use);
    }

    private static void RecordSearch(Span at, Term sought, Term collection)
    {
        var element = RecordItems(collection, Use.Searched);
        Record(sought, Use.Named);
        foreach (var item in sought.Choices)
        {
            Relate(element, item, at);
            if (element is not null)
            {
                item.Slot?.Peers.Add(element);
            }

            foreach (var other in (collection as ListTerm)?.Items ?? [])
            {
                Relate(item.Slot, other, at);
                Relate(other.Slot, item, at);
            }
        }
    }

    private static Slot? RecordItems(Term source, Use use)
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

    private static void Relate(Slot? slot, Term other, Span at)
    {
        if (other is LiteralTerm { Value: null })
        {
            slot?.AddUse(Use.GivenFallback, at);
        }
        else if (other.Slot is { } peer)
        {
            slot?.Peers.Add(peer);
        }
        else if (PlainTypeOf(other) is { } type)
        {
            slot?.AddEvidence(type, at);
        }
    }

    // The type of a term that has no slot, where it shows without solving.
    private static PromptType? PlainTypeOf(Term term) =>
        term switch
        {
            LiteralTerm literal => TypeOf(literal.Value),
            CallTerm { Function.Result: { IsScalar: true } result } => result,
            LoopTerm { Part: LoopPart.Index or LoopPart.Iteration or LoopPart.Count } => PromptType.Int,
            LoopTerm { Part: LoopPart.First or LoopPart.Last } => PromptType.Bool,
            LoopTerm { Part: LoopPart.Item, Loop.Source: CallTerm { Function.IsLoopSource: true } source } => source
                .Function
                .Result
                .Element,
            LoopTerm { Part: LoopPart.Item, Loop.Source: ListTerm { Items: [LiteralTerm first, ..] } } => TypeOf(first.Value),
            _ => null,
        };
}

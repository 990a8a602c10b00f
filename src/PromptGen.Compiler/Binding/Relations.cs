using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Records on slots what terms that are compared or calculated with say about each other's types.</summary>
internal static class Relations
{
    /// <summary>Records what the arguments of a call say of each other.</summary>
    public static void Record(CallTerm call)
    {
        if (call.Function.Parameters is [Takes.Comparand, Takes.Comparand])
        {
            RecordComparison(call, call.Arguments[0], call.Arguments[1]);
        }
        else if (call.Function.Parameters is [Takes.Number, Takes.Number] or [_, Takes.Outcome, Takes.Outcome])
        {
            RecordOperands(call);
        }
        else if (call.Function.Parameters is [Takes.Formatted, _])
        {
            var format = (call.Arguments[1] as LiteralTerm)?.Value as string ?? "G";
            var kind = FormatStrings
                .Kinds.Where(candidate => FormatStrings.Suits(format, candidate))
                .DefaultIfEmpty(TypeKind.Double)
                .First();
            Uses.RecordType(call.Arguments[0], new(kind == TypeKind.Long ? TypeKind.Int : kind));
        }
        else if (call.Function.Parameters is [Takes.Item, Takes.Collection])
        {
            RecordSearch(call.Span, call.Arguments[0], call.Arguments[1]);
        }
    }

    /// <summary>Records that two terms have one type.</summary>
    public static void RecordAlike(Term one, Term other)
    {
        Relate(one.Slot, other, other.Span);
        Relate(other.Slot, one, other.Span);
    }

    // A number takes its type from the one that it is calculated with. An outcome that is printed need not be like the other.
    private static void RecordOperands(CallTerm call)
    {
        var one = call.Arguments[^2];
        var other = call.Arguments[^1];
        var known = PlainTypeOf(one) ?? PlainTypeOf(other);
        if (known?.IsNumber ?? call.Function != Functions.Conditional)
        {
            RecordAlike(one, other);
        }
    }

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
            Uses.RecordTest(left);
        }

        var use = call.Function.Comparison is Comparison.Equal or Comparison.NotEqual ? Use.Named : Use.Ordered;
        Uses.Record(left, use);
        Uses.Record(right, use);
    }

    private static void RecordSearch(Span at, Term sought, Term collection)
    {
        var element = Uses.RecordItems(collection, Use.Searched);
        Uses.Record(sought, Use.Named);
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
            LiteralTerm literal => Uses.TypeOf(literal.Value),
            CallTerm { Function.Parameters: [Takes.Number, Takes.Number] } sum => sum.Arguments.Select(PlainTypeOf)
                .OfType<PromptType>()
                .Where(type => type.IsNumber)
                .OrderBy(type => type.Kind)
                .LastOrDefault()
                ?? PromptType.Int,
            CallTerm { Function.Result: { IsScalar: true } result } => new(result.Kind),
            VariableTerm { Variable.Values: [LiteralTerm { Value: not null } first, ..] } => PlainTypeOf(first),
            LoopTerm { Part: LoopPart.Index or LoopPart.Iteration or LoopPart.Count } => PromptType.Int,
            LoopTerm { Part: LoopPart.First or LoopPart.Last } => PromptType.Bool,
            LoopTerm { Part: LoopPart.Item, Loop.Source: CallTerm { Function.IsLoopSource: true } source } => source
                .Function
                .Result
                .Element,
            LoopTerm { Part: LoopPart.Item, Loop.Source: ListTerm { Items: [LiteralTerm first, ..] } } => Uses.TypeOf(first.Value),
            _ => null,
        };
}

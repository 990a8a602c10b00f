using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>Records on slots what each use of a resolved expression says about their types.</summary>
internal static class Uses
{
    public static Slot? SlotOf(Expr expr) => expr switch
    {
        SlotExpr slot => slot.Slot,
        LoopExpr loop => loop.Slot,
        _ => null,
    };

    /// <summary>The choices of a fallback, or the expression itself.</summary>
    public static IReadOnlyList<Expr> Choices(Expr expr) => expr is FallbackExpr fallback ? fallback.Choices : [expr];

    public static PromptType TypeOf(object? literal) => literal switch
    {
        string => PromptType.String,
        bool => PromptType.Bool,
        long and >= int.MinValue and <= int.MaxValue => PromptType.Int,
        long => new(TypeKind.Long),
        null => Constant.Null.Type,
        _ => new(TypeKind.Double),
    };

    public static Expr Print(Expr expr) => Mark(expr, Use.Printed);

    public static Expr Count(Expr expr) => Mark(expr, Use.Counted);

    public static Expr Test(Expr expr)
    {
        // Both '$x ?? false' and 'count($x)' test $x and ask no more of it.
        var subject = expr switch
        {
            FallbackExpr { Choices: [var first, LiteralExpr last] } when !Semantics.IsTrue(last.Value) => first,
            CountExpr count => count.Operand,
            _ => expr,
        };
        Mark(subject, Use.Tested);
        return expr is FallbackExpr ? subject : expr;
    }

    public static Expr CheckForNull(Expr expr) => Mark(Mark(expr, Use.Tested), Use.CheckedForNull);

    public static Expr Bound(Expr expr)
    {
        SlotOf(expr)?.Suggest(PromptType.Int, expr.Span);
        return expr;
    }

    public static Expr Splice(Expr expr, SpliceKind kind)
    {
        Loop(expr, hasKey: false)?.Suggest(new(ElementOf(kind)), expr.Span);
        return expr;
    }

    public static TypeKind ElementOf(SpliceKind kind) =>
        kind switch { SpliceKind.Messages => TypeKind.Message, SpliceKind.Prompts => TypeKind.Prompt, _ => TypeKind.Document };

    /// <summary>The list in <c>$xs ?? []</c>, or the expression itself.</summary>
    public static Expr WithoutEmptyFallback(Expr expr) => expr is FallbackExpr { Choices: [var first, ListExpr { Items: [] }] } ? first : expr;

    /// <summary>Gives the slot of the items, where the source has one.</summary>
    public static Slot? Loop(Expr source, bool hasKey) => Items(source, hasKey ? Use.LoopedWithKey : Use.Looped);

    public static Expr Compare(CompareExpr compare)
    {
        foreach (var (left, right) in Choices(compare.Left).SelectMany(left => Choices(compare.Right).Select(right => (left, right))))
        {
            Relate(SlotOf(left), right, compare.Span);
            Relate(SlotOf(right), left, compare.Span);
        }

        if (compare is { Left: CountExpr, Right: LiteralExpr { Value: 0L } })
        {
            Test(compare.Left);
        }

        var use = compare.Operator is Comparison.Equal or Comparison.NotEqual ? Use.Named : Use.Ordered;
        Mark(compare.Left, use);
        Mark(compare.Right, use);
        return compare;
    }

    public static Expr Search(InExpr search)
    {
        var items = Items(search.Collection, Use.Searched);
        foreach (var item in Choices(Mark(search.Item, Use.Named)))
        {
            Relate(items, item, search.Span);
            if (items is not null)
            {
                SlotOf(item)?.Peers.Add(items);
            }

            foreach (var other in (search.Collection as ListExpr)?.Items ?? [])
            {
                Relate(SlotOf(item), other, search.Span);
                Relate(SlotOf(other), item, search.Span);
            }
        }

        return search;
    }

    private static Slot? Items(Expr source, Use use)
    {
        var slot = SlotOf(WithoutEmptyFallback(source));
        slot?.Add(use, source.Span);
        if (source is FallbackExpr)
        {
            slot?.Add(Use.Tested, source.Span);
        }

        return slot?.Item(source.Span);
    }

    private static void Relate(Slot? slot, Expr other, Span at)
    {
        if (other is LiteralExpr { Value: null })
        {
            slot?.Add(Use.GivenFallback, at);
        }
        else if (SlotOf(other) is { } peer)
        {
            slot?.Peers.Add(peer);
        }
        else if (PlainTypeOf(other) is { } type)
        {
            slot?.Suggest(type, at);
        }
    }

    // The type of an expression that has no slot, where it shows without solving.
    private static PromptType? PlainTypeOf(Expr expr) => expr switch
    {
        LiteralExpr literal => TypeOf(literal.Value),
        CountExpr or LoopExpr { Part: LoopPart.Index or LoopPart.Iteration or LoopPart.Count } or LoopExpr { Loop.Source: RangeExpr, Part: LoopPart.Item } => PromptType.Int,
        LoopExpr { Part: LoopPart.Item, Loop.Source: ListExpr { Items: [LiteralExpr first, ..] } } => TypeOf(first.Value),
        NotExpr or LogicalExpr or CompareExpr or InExpr or IsSetExpr or LoopExpr { Part: LoopPart.First or LoopPart.Last } => PromptType.Bool,
        _ => null,
    };

    private static Expr Mark(Expr expr, Use use)
    {
        var choices = Choices(expr);
        for (var i = 0; i < choices.Count; i++)
        {
            var slot = SlotOf(choices[i]);
            slot?.Add(use, choices[i].Span);
            if (i < choices.Count - 1)
            {
                slot?.Add(Use.GivenFallback, choices[i].Span);
                if (use == Use.Tested && choices[^1] is LiteralExpr { Value: bool })
                {
                    slot?.Suggest(PromptType.Bool, expr.Span);
                }
            }
        }

        return expr;
    }
}

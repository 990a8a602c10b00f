using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>Replaces the names in an expression with slots, loop variables, and the arguments of includes.</summary>
internal sealed class ExpressionResolver(Slot root, DiagnosticBag diagnostics)
{
    private static readonly Dictionary<string, LoopPart> Facts = new()
    {
        ["index"] = LoopPart.Index,
        ["iteration"] = LoopPart.Iteration,
        ["first"] = LoopPart.First,
        ["last"] = LoopPart.Last,
        ["count"] = LoopPart.Count,
    };

    private long _termsInPrompt;

    public Expr Resolve(Expr expr, Scope scope)
    {
        // Arguments are substituted, so includes can build an expression far larger than any that was written.
        var (resolved, terms) = (Substitute(expr, scope), 0);
        if (Fits(resolved, ref terms, depth: 0) && (_termsInPrompt += terms - 1) <= 4L * Limits.Nodes)
        {
            return resolved;
        }

        diagnostics.Add(Rules.Limit, expr.Span, $"With the arguments of includes filled in, this expression passes the limit of {Limits.ExpressionTerms.Grouped()} terms. Compute it in C# and pass the result in.");
        return new ErrorExpr(expr.Span, []);
    }

    private static bool Fits(Expr expr, ref int terms, int depth)
    {
        if (++terms > 2 * Limits.ExpressionTerms || depth > 3 * Limits.Nesting)
        {
            return false;
        }

        IReadOnlyList<Expr> operands = expr switch
        {
            SlotExpr { Owner: { } owner } => [owner],
            MemberExpr member => [member.Owner],
            ListExpr list => list.Items,
            FallbackExpr fallback => fallback.Choices,
            LogicalExpr logical => logical.Operands,
            NotExpr not => [not.Operand],
            IsSetExpr isSet => [isSet.Operand],
            CountExpr count => [count.Operand],
            CompareExpr compare => [compare.Left, compare.Right],
            InExpr search => [search.Item, search.Collection],
            RangeExpr range => [range.Start, range.Stop, range.Step],
            _ => [],
        };
        foreach (var operand in operands)
        {
            if (!Fits(operand, ref terms, depth + 1))
            {
                return false;
            }
        }

        return true;
    }

    private Expr Substitute(Expr expr, Scope scope)
    {
        Expr Inner(Expr operand) => Substitute(operand, scope);

        switch (expr)
        {
            case ErrorExpr error:
                foreach (var name in error.Names.Where(name => scope.Find(name.Name) is null && scope.IsolatedBy is null))
                {
                    root.Member(name.Name, name.Span).Add(Use.Mentioned, name.Span);
                }

                return error;
            case MapExpr:
                diagnostics.Add(Rules.InvalidExpression, expr.Span, "Keys and values can only be the arguments of an include. Pass the data in from C#.");
                return new ErrorExpr(expr.Span, []);
        }

        return expr switch
        {
            NameExpr name => Lookup(name, scope),
            MemberExpr member => Member(Inner(member.Owner), member),
            ListExpr list => list with { Items = [.. list.Items.Select(Inner)] },
            FallbackExpr fallback => fallback with { Choices = [.. fallback.Choices.Select(Inner).SelectMany(Uses.Choices)] },
            LogicalExpr logical => logical with { Operands = [.. logical.Operands.Select(operand => Uses.Test(Inner(operand)))] },
            NotExpr not => not with { Operand = Uses.Test(Inner(not.Operand)) },
            IsSetExpr isSet => isSet with { Operand = Uses.CheckForNull(Inner(isSet.Operand)) },
            CountExpr count => count with { Operand = Uses.Count(Inner(count.Operand)) },
            CompareExpr compare => Uses.Compare(compare with { Left = Inner(compare.Left), Right = Inner(compare.Right) }),
            InExpr search => Uses.Search(search with { Item = Inner(search.Item), Collection = Inner(search.Collection) }),
            RangeExpr range => new RangeExpr(range.Span, Uses.Bound(Inner(range.Start)), Uses.Bound(Inner(range.Stop)), Uses.Bound(Inner(range.Step))),
            _ => expr,
        };
    }

    private Expr Lookup(NameExpr name, Scope scope)
    {
        if (scope.Find(name.Name) is { } value)
        {
            // A member keeps its own span, where a misspelling would be.
            return value is SlotExpr { Owner: not null } ? value : value with { Span = name.Span };
        }

        if (scope.IsolatedBy is { } include)
        {
            return new NotGivenExpr(name.Span, name.Name, include);
        }

        var slot = root.Member(name.Name, name.Span);
        slot.Add(Use.Named, name.Span);
        return new SlotExpr(name.Span, slot, null);
    }

    private Expr Member(Expr owner, MemberExpr member)
    {
        switch (owner)
        {
            case LoopFactsExpr facts when Facts.TryGetValue(member.Name, out var part):
                return new LoopExpr(member.Span, facts.Loop, part, null);
            case LoopFactsExpr:
                diagnostics.Add(Rules.WrongUse, member.Span, $"A loop has no {member.Name.Quoted()}. {Spelling.Suggest(member.Name, Facts.Keys, $"Use {Facts.Keys.Listed("or")}.")}");
                return new ErrorExpr(member.Span, []);
            case FallbackExpr fallback:
                return new FallbackExpr(member.Span, [.. fallback.Choices.Select(choice => Member(choice, member))]);
            case ErrorExpr or NotGivenExpr or LiteralExpr { Value: null }:
                return owner;
            default:
                return Uses.SlotOf(owner) is { } slot
                    ? new SlotExpr(member.Span, slot.Member(member.Name, member.Span), owner)
                    : member with { Owner = owner };
        }
    }
}

using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

internal sealed partial class ValueLowering
{
    /// <summary>The expression as a boolean that is never null.</summary>
    public Value Test(Expr expr) => expr switch
    {
        NotExpr not => Negate(Test(not.Operand)),
        LogicalExpr logical => Join(logical.IsAnd, logical.Operands.Select(Test)),
        IsSetExpr isSet => Join(isAnd: false, Uses.Choices(isSet.Operand).Select(IsGiven)),
        CompareExpr compare => OverChoices(compare.Left, left => OverChoices(compare.Right, right => LowerComparison(compare.Operator, left, right, compare.Span))),
        InExpr search => OverChoices(search.Item, item => LowerSearch(item, Uses.WithoutEmptyFallback(search.Collection), search.Span)),
        FallbackExpr => OverChoices(expr, Test),
        _ => Truth(Lower(expr)),
    };

    /// <summary>Whether a value is there. One that is optional without being nullable is there when it is true.</summary>
    public Value IsGiven(Expr expr) => Lower(expr) switch
    {
        Constant constant => Constant.Of(constant.Content is not null),
        PropertyValue { Property: { IsRequired: false, Type.IsNullable: false } } value when Uses.SlotOf(expr)?.Declaration?.Default is null && value.Property.Default is not null => Truth(value),
        { Type.IsNullable: true } value => new IsSet(value),
        _ => Constant.True,
    };

    private static Value Truth(Value value) => value switch
    {
        Constant constant => Constant.Of(Semantics.IsTrue(constant.Content)),
        { Type: { Kind: TypeKind.Bool, IsNullable: false } } => value,
        { Type: { IsNumber: true } or { IsCollection: true } or { Kind: TypeKind.String or TypeKind.Bool or TypeKind.User } } => new IsTrue(value),
        _ => value.Type.IsNullable ? new IsSet(value) : Constant.True,
    };

    private static Value Negate(Value condition) => condition switch
    {
        Constant constant => Constant.Of(constant.Content is not true),
        Not not => not.Operand,
        _ => new Not(condition),
    };

    private static Value Join(bool isAnd, IEnumerable<Value> conditions)
    {
        var operands = conditions.Where(c => !(c is Constant { Content: bool truth } && truth == isAnd)).ToList();
        return operands switch
        {
            [] => Constant.Of(isAnd),
            _ when operands.Exists(operand => operand is Constant) => Constant.Of(!isAnd),
            [var only] => only,
            _ => new Logical(isAnd, operands),
        };
    }

    // Applies a test to whichever choice of a fallback is the first that is there.
    private Value OverChoices(Expr expr, Func<Expr, Value> test)
    {
        var choices = Uses.Choices(expr);
        if (choices.Count > Limits.Nesting)
        {
            diagnostics.Add(Rules.Limit, expr.Span, $"This condition has more fallbacks than the limit of {Limits.Nesting}. Compute it in C# and pass the result in.");
            return Constant.False;
        }

        return choices.Reverse().Skip(1).Aggregate(test(choices[^1]), (otherwise, choice) => Join(isAnd: false,
            [Join(isAnd: true, [IsGiven(choice), test(choice)]), Join(isAnd: true, [Negate(IsGiven(choice)), otherwise])]));
    }

    private Value LowerComparison(Comparison comparison, Expr leftExpr, Expr rightExpr, Span span)
    {
        var (left, right) = (Lower(leftExpr), Lower(rightExpr));
        var isEquality = comparison is Comparison.Equal or Comparison.NotEqual;
        if (left.Type.Kind == TypeKind.Error || right.Type.Kind == TypeKind.Error)
        {
            return Constant.False;
        }

        if (IsBlank(left, right) || IsBlank(right, left))
        {
            var (other, otherExpr) = IsBlank(left, right) ? (right, rightExpr) : (left, leftExpr);
            var differs = (IsBlank(left, right) ? left : right).Type.Kind == TypeKind.Null ? IsGiven(otherExpr) : Truth(other);
            return !isEquality ? Constant.False : comparison == Comparison.Equal ? Negate(differs) : differs;
        }

        if (Adapt(left, leftExpr, right) is not { } a || Adapt(right, rightExpr, a) is not { } b)
        {
            return Constant.False;
        }

        if (!AreComparable(a.Type, b.Type) || (!isEquality && (a.Type.Kind is TypeKind.Bool or TypeKind.Enum || b.Type.Kind is TypeKind.Bool or TypeKind.Enum)))
        {
            Fail(span, $"{Describe(leftExpr, a.Type)} and {Describe(rightExpr, b.Type)}, so they cannot be {(isEquality ? "compared" : "put in order")}. Compare like with like, or declare the parameter's type.");
            return Constant.False;
        }

        return a is Constant x && b is Constant y ? Constant.Of(Semantics.Compare(comparison, x.Content, y.Content)) : new Compare(comparison, a, b);
    }

    // Null, or the empty list beside a list.
    private static bool IsBlank(Value value, Value other) =>
        value.Type.Kind == TypeKind.Null || (value is Constant { Content: IReadOnlyList<object?> { Count: 0 } } && other.Type is { IsCollection: true } or { Kind: TypeKind.User });

    private static bool AreComparable(PromptType a, PromptType b) => (a.Kind, b.Kind) switch
    {
        (TypeKind.User, _) => b.IsScalar || b.Kind == TypeKind.User,
        (_, TypeKind.User) => a.IsScalar,
        (TypeKind.String or TypeKind.Enum, TypeKind.String or TypeKind.Enum) => true,
        _ => (a.IsNumber && b.IsNumber) || (a.IsScalar && a.Kind == b.Kind),
    };

    /// <summary>Reads a constant as the type that it meets: text as an option, a date or a number. Null after an error.</summary>
    private Value? Adapt(Value value, Expr expr, Value other)
    {
        if (value is not Constant constant || !other.Type.IsScalar || !(constant.Content is string || (constant.Type.IsNumber && other.Type.IsNumber)))
        {
            return value;
        }

        var adapted = ConvertTo(constant, other.Type);
        if (adapted is null && other.Type.Kind == TypeKind.Enum && constant.Content is string text)
        {
            var options = other.Type.Options.Select(option => option.Text).ToList();
            diagnostics.Add(Rules.UnknownOption, expr.Span, $"{text.Quoted()} is not an option of this enum, so the test never changes. {Spelling.Suggest(text, options, $"Use {options.Listed("or")}.")}");
            return null;
        }

        return adapted ?? value;
    }

    private Value LowerSearch(Expr itemExpr, Expr collectionExpr, Span span)
    {
        if (collectionExpr is ListExpr list)
        {
            return Join(isAnd: false, list.Items.Select(other => OverChoices(other, choice => LowerComparison(Comparison.Equal, itemExpr, choice, span))));
        }

        var collection = Lower(collectionExpr);
        var wanted = collection.Type.Kind is TypeKind.List or TypeKind.User ? collection.Type.Element : PromptType.String;
        if (Adapt(Lower(itemExpr), itemExpr, new Constant(null, wanted)) is not { } item
            || item.Type.Kind is TypeKind.Error or TypeKind.Null || collection.Type.Innermost.Kind is TypeKind.Error or TypeKind.Null)
        {
            return Constant.False;
        }

        if (collection.Type is not ({ IsCollection: true } or { Kind: TypeKind.String or TypeKind.User }))
        {
            Misuse(collectionExpr, collection.Type, "searched", "Put a list to the right of 'in'.");
            return Constant.False;
        }

        if (!AreComparable(item.Type, wanted) || (item.Type.IsNumber && wanted.IsNumber && item.Type.Kind != wanted.Kind))
        {
            Fail(span, $"{Describe(itemExpr, item.Type)}, but {collectionExpr.Span.Quoted()} holds values of type {wanted}. Declare types that match.");
            return Constant.False;
        }

        return item is Constant x && collection is Constant all ? Constant.Of(Semantics.Contains(all.Content, x.Content)) : new Contains(collection, item);
    }
}

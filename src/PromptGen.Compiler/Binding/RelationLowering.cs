using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Lowers comparisons and searches, whose two sides must have one type.</summary>
internal sealed class RelationLowering(ValueLowering values)
{
    public Value LowerComparison(Span span, Function function, Term leftTerm, Term rightTerm)
    {
        var left = values.Lower(leftTerm);
        var right = values.Lower(rightTerm);
        var never = Constant.Of(span, false);
        if (left.Type.Kind == TypeKind.Error || right.Type.Kind == TypeKind.Error)
        {
            return never;
        }

        if (IsBlank(left, right))
        {
            return CompareWithBlank(span, function, left, right, rightTerm);
        }

        if (IsBlank(right, left))
        {
            return CompareWithBlank(span, function, right, left, leftTerm);
        }

        if (JsonLowering.Compare(span, function, left, right) is { } untyped)
        {
            return untyped;
        }

        if (Adapt(left, right.Type) is not { } first || Adapt(right, first.Type) is not { } second)
        {
            return never;
        }

        var isEquality = function.Comparison is Comparison.Equal or Comparison.NotEqual;
        var isOrdered = HasOrder(first.Type) && HasOrder(second.Type);
        if (!AreComparable(first.Type, second.Type) || !(isEquality || isOrdered))
        {
            var both = $"{Misuses.Describe(leftTerm, first.Type)} and {Misuses.Describe(rightTerm, second.Type)}";
            var use = isEquality ? "compared" : "put in order";
            values.Misuses.Report(span, $"{both}, so they cannot be {use}. Compare like with like, or declare the parameter's type.");
            return never;
        }

        return Call.Of(span, function, first, second);
    }

    public Value LowerSearch(Span span, Term itemTerm, Term collectionTerm)
    {
        if (collectionTerm is ListTerm list && !itemTerm.RunsOnce)
        {
            Value EqualsItem(Term choice) => LowerComparison(span, Functions.Equal, itemTerm, choice);

            return Logic.Or(span, list.Items.Select(other => values.Conditions.OverChoices(other, EqualsItem)));
        }

        var never = Constant.Of(span, false);
        var collection = values.Lower(collectionTerm);
        var wanted = collection.Type.Kind is TypeKind.List or TypeKind.User ? collection.Type.Element : PromptType.String;
        var item = Adapt(values.Lower(itemTerm), wanted);
        if (item is not null && itemTerm.RunsOnce && collectionTerm is ListTerm && wanted.Kind == TypeKind.String)
        {
            item = values.Calls.AsText(item);
        }

        if (item?.Type.Kind is null or TypeKind.Error or TypeKind.Null || collection.Type.Innermost.Kind is TypeKind.Error or TypeKind.Null)
        {
            return never;
        }

        if (JsonLowering.Search(span, item, collection) is { } untyped)
        {
            return untyped;
        }

        if (collection.Type is not ({ IsCollection: true } or { Kind: TypeKind.String or TypeKind.User }))
        {
            values.Misuses.Report(collectionTerm, collection.Type, "searched", "Put a list to the right of 'in'.");
            return never;
        }

        var areOtherNumbers = item.Type.IsNumber && wanted.IsNumber && item.Type.Kind != wanted.Kind;
        if (!AreComparable(item.Type, wanted) || areOtherNumbers)
        {
            var problem = $"{Misuses.Describe(itemTerm, item.Type)}, but {collectionTerm.Span.Quoted()} holds values of type {wanted}.";
            values.Misuses.Report(span, $"{problem} Declare types that match.");
            return never;
        }

        return Call.Of(span, Functions.In, item, collection);
    }

    // Null, or the empty list beside a list.
    private static bool IsBlank(Value value, Value other)
    {
        var isEmptyList = value is Constant { Content: IReadOnlyList<object?> { Count: 0 } };
        return value.Type.Kind == TypeKind.Null
            || (isEmptyList && other.Type is { IsCollection: true } or { Kind: TypeKind.User or TypeKind.Json });
    }

    private static bool HasOrder(PromptType type) => type.Kind is not (TypeKind.Bool or TypeKind.Enum);

    private static bool AreComparable(PromptType a, PromptType b) =>
        (a.Kind, b.Kind) switch
        {
            (TypeKind.User, _) => b.IsScalar || b.Kind == TypeKind.User,
            (_, TypeKind.User) => a.IsScalar,
            (TypeKind.String or TypeKind.Enum, TypeKind.String or TypeKind.Enum) => true,
            _ => (a.IsNumber && b.IsNumber) || (a.IsScalar && a.Kind == b.Kind),
        };

    private Value CompareWithBlank(Span span, Function function, Value blank, Value other, Term otherTerm)
    {
        var differs = blank.Type.Kind == TypeKind.Null ? values.Conditions.TestGiven(otherTerm) : Logic.Truth(other);
        return function.Comparison switch
        {
            Comparison.Equal => Logic.Not(span, differs),
            Comparison.NotEqual => differs,
            _ => Constant.Of(span, false),
        };
    }

    /// <summary>Reads a constant as the type that it meets: text as an option, a date or a number. Null after an error.</summary>
    private Value? Adapt(Value value, PromptType other)
    {
        if (value is not Constant constant || !other.IsScalar)
        {
            return value;
        }

        var canAdapt = constant.Content is string || (constant.Type.IsNumber && other.IsNumber);
        if (!canAdapt)
        {
            return value;
        }

        var adapted = ValueLowering.Convert(constant, other);
        if (adapted is null && other.Kind == TypeKind.Enum && constant.Content is string text)
        {
            var options = other.Options.Select(option => option.Text).ToList();
            value.Span.Offer(WordKind.Value, options);
            var advice = Spelling.Suggest(text, options, $"Use {options.Listed("or")}.");
            values.Misuses.Report(
                Rules.UnknownOption,
                value.Span,
                $"{text.Quoted()} is not an option of this enum, so the test never changes. {advice}"
            );
            return null;
        }

        return adapted ?? value;
    }
}

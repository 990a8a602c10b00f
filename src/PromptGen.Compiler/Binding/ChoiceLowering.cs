using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Lowers a value that is one of several: a conditional, a fallback inside a call, or a variable.</summary>
internal sealed class ChoiceLowering(ValueLowering values)
{
    /// <summary>As <see cref="ValueLowering.Lower"/>, and a fallback is a value too.</summary>
    public Value Lower(Term term)
    {
        if (term is not FallbackTerm fallback)
        {
            return values.Lower(term);
        }

        if (fallback.Options.Count > Limits.Nesting)
        {
            return values.Misuses.Report(
                Rules.Limit,
                term.Span,
                $"This value has more fallbacks than the limit of {Limits.Nesting}. Use fewer."
            );
        }

        var result = values.Lower(fallback.Options[^1]);
        foreach (var option in fallback.Options.Reverse().Skip(1))
        {
            var isChosen = fallback.PassesOverFalse ? values.Conditions.Test(option) : values.Conditions.TestGiven(option);
            result = Choose(term.Span, isChosen, values.Lower(option), result);
        }

        return result;
    }

    public Value Choose(Span span, Value condition, Value first, Value second)
    {
        if (condition is Constant constant)
        {
            return constant.Content is true ? first : second;
        }

        if (
            first.Type.Kind == TypeKind.Error
            || second.Type.Kind == TypeKind.Error
            || (first.Type.Kind, second.Type.Kind) is (TypeKind.Null, TypeKind.Null)
        )
        {
            return first.Type.Kind == TypeKind.Error ? first : second;
        }

        if (Common(first.Type, second.Type, allowsUsers: true) is not { } type)
        {
            var problem = $"{first.Span.Quoted()} is {first.Type.Describe()} and {second.Span.Quoted()} is {second.Type.Describe()}";
            return values.Misuses.Report(
                span,
                $"{problem}, so they cannot be one value. Give them one type, or print each in a branch of its own."
            );
        }

        return new Call(span, Functions.Conditional, [condition, Convert(first, type), Convert(second, type)]);
    }

    /// <summary>The value to store, once the variable's type is widened to hold it.</summary>
    public Value LowerAssigned(VariableSlot variable, Term term)
    {
        var value = Lower(term);
        var symbol = variable.Symbol;
        if (value.Type.Kind == TypeKind.Error)
        {
            return value;
        }

        var canBeInPlace = variable is { Values.Count: 1, MayBeUnset: false };
        var held = symbol.Type.Kind == TypeKind.Error ? value.Type : symbol.Type;
        if (Common(held, value.Type, allowsUsers: canBeInPlace) is not { } type)
        {
            var problem = $"{symbol.Name.Quoted()} holds {held.Describe()}, and this is {value.Type.Describe()}.";
            return values.Misuses.Report(term.Span, $"{problem} Use another variable, or give both one type.");
        }

        symbol.Type = variable is { MayBeUnset: true, Initial: null } ? type with { IsNullable = true } : type;
        return Convert(value, type);
    }

    // Only the C# compiler can tell whether two parts of the user's types are of one type.
    // Where it cannot be asked, they are text or numbers.
    private static PromptType? Common(PromptType first, PromptType second, bool allowsUsers)
    {
        if (first.Kind == TypeKind.Null || second.Kind == TypeKind.Null)
        {
            var other = first.Kind == TypeKind.Null ? second : first;
            return other.Kind == TypeKind.User ? PromptType.ComputedText(isNullable: true) : other with { IsNullable = true };
        }

        var either = PromptType.Either(first, second);
        var hasUser = first.Kind == TypeKind.User || second.Kind == TypeKind.User;
        if (allowsUsers && first.Innermost.Kind == TypeKind.User && first.Kind == second.Kind)
        {
            return either;
        }

        if ((first.IsNumber || second.IsNumber) && (hasUser || first.IsNumber == second.IsNumber))
        {
            var kind = CallLowering.WiderOf(first, second);
            return new(hasUser && kind != TypeKind.Double ? TypeKind.Decimal : kind)
            {
                IsNullable = either.IsNullable || hasUser,
                Format = either.Format,
            };
        }

        if (
            first.Innermost.Kind != TypeKind.User
            && first.ToString().TrimEnd('?') == second.ToString().TrimEnd('?')
            && first.Innermost.Name == second.Innermost.Name
        )
        {
            return either;
        }

        static bool IsText(PromptType type) => type.Kind is TypeKind.String or TypeKind.Enum or TypeKind.User;

        return IsText(first) && IsText(second) ? PromptType.ComputedText(either.IsNullable || hasUser) : null;
    }

    private Value Convert(Value value, PromptType type) =>
        type switch
        {
            _ when value.Type.Kind == TypeKind.Null => new Constant(value.Span, null, type with { IsNullable = true }),
            { IsNumber: true } => values.Calls.Widen(value, type.Kind),
            { Kind: TypeKind.String } => values.Calls.AsText(value),
            _ => value,
        };
}

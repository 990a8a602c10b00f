using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Holds the arguments of a call to its function's signature.</summary>
internal sealed class CallLowering(ValueLowering values, DiagnosticBag diagnostics)
{
    private readonly HashSet<Function> _called = [];

    /// <summary>The functions that were called, less the operators of conditions.</summary>
    public IReadOnlyList<Function> Called => [.. _called];

    public Value Lower(CallTerm term)
    {
        var function = term.Function;
        var arguments = term.Arguments.Select((argument, index) => LowerArgument(argument, function, function.TakesAt(index))).ToList();
        if (!function.IsLoopSource && arguments.Exists(argument => argument.Type.Kind == TypeKind.Error))
        {
            return Constant.Error(term.Span);
        }

        if (function == Functions.Conditional)
        {
            return values.Choices.Choose(term.Span, arguments[0], arguments[1], arguments[2]);
        }

        if (function.PassesAbsence && arguments[0].Type.Kind == TypeKind.Null)
        {
            return Constant.Null(term.Span);
        }

        if (function.Parameters is [Takes.Items, _, Takes.Format])
        {
            arguments.Add(new Constant(term.Span, arguments[0].Type.Element.Format, PromptType.String));
        }

        function.Check?.Invoke(new(term.Span, function, arguments), diagnostics);
        return function.Parameters is [Takes.Number, Takes.Number]
            ? Calculate(term, arguments[0], arguments[1])
            : Make(term.Span, function, arguments);
    }

    /// <summary>A value that can be printed, as that text.</summary>
    public Value AsText(Value value) =>
        value switch
        {
            Constant { Content: not (null or string) } constant => new Constant(
                value.Span,
                Semantics.Print(constant.Content),
                PromptType.String
            ),
            { Type.Kind: TypeKind.String or TypeKind.Null or TypeKind.Error } => value,
            _ => Make(value.Span, Functions.Format, [value, new Constant(value.Span, value.Type.Format, PromptType.String)]),
        };

    /// <summary>A number as one of a kind that is at least as wide.</summary>
    public Value Widen(Value number, TypeKind kind)
    {
        if (number.Type.Kind == kind || number.Type.Kind == TypeKind.Null || kind == TypeKind.Int)
        {
            return number;
        }

        var function = kind switch
        {
            TypeKind.Long => Functions.ToLong,
            TypeKind.Double => Functions.ToDouble,
            _ => Functions.ToDecimal,
        };
        return Make(number.Span, function, [number]);
    }

    /// <summary>
    /// The kind that holds numbers of both types. C# does not mix a double with a decimal, and the double has the wider range.
    /// </summary>
    public static TypeKind WiderOf(PromptType first, PromptType second)
    {
        var kinds = new[] { first, second }.Where(type => type.IsNumber).Select(type => type.Kind).DefaultIfEmpty(TypeKind.Int).ToList();
        return kinds.Contains(TypeKind.Double) ? TypeKind.Double : kinds.Max();
    }

    private Value Make(Span span, Function function, IReadOnlyList<Value> arguments)
    {
        _called.Add(function);
        return Call.Of(span, function, arguments);
    }

    private Value Calculate(CallTerm term, Value left, Value right)
    {
        if (left.Type.Kind == TypeKind.Null || right.Type.Kind == TypeKind.Null)
        {
            return Constant.Null(term.Span);
        }

        // With whole numbers, a part of the user's type keeps its own type.
        var kind = WiderOf(left.Type, right.Type);
        Value Operand(Value number) =>
            number.Type.Kind == TypeKind.User && kind is TypeKind.Int or TypeKind.Long ? number : Widen(number, kind);

        try
        {
            return Make(term.Span, term.Function, [Operand(left), Operand(right)]);
        }
        catch (OverflowException)
        {
            return values.Misuses.Report(
                Rules.WrongArgument,
                term.Span,
                $"{term.Span.Quoted()} is too large for its type. Use smaller numbers."
            );
        }
    }

    private Value LowerArgument(Term term, Function function, Takes takes)
    {
        switch (takes)
        {
            case Takes.Condition:
                return values.Conditions.Test(term);
            case Takes.Countable:
                return LowerCountable(term);
            case Takes.Bound:
                return LowerBound(term);
        }

        var value = values.Choices.Lower(takes == Takes.Items ? term.WithoutEmptyFallback : term);
        if (value.Type.Innermost.Kind == TypeKind.Error)
        {
            return Constant.Error(term.Span);
        }

        if (!Fits(value, takes))
        {
            var problem = $"{Misuses.Describe(term, value.Type)}, which '{function}' cannot take here.";
            return values.Misuses.Report(Rules.WrongArgument, term.Span, $"{problem} Give it {function.Usage}.");
        }

        return takes is Takes.Text or Takes.Printable ? AsText(value) : value;
    }

    private static bool Fits(Value value, Takes takes)
    {
        var type = value.Type;
        var isOpen = type.Kind is TypeKind.User or TypeKind.Null;
        return takes switch
        {
            Takes.Text => isOpen || type.Kind is TypeKind.String or TypeKind.Enum,
            Takes.Printable => isOpen || type.IsScalar,
            Takes.Whole => type.Kind is TypeKind.User or TypeKind.Int,
            Takes.Number => isOpen || type.IsNumber,
            Takes.Items => isOpen || type is { Kind: TypeKind.List, Element: { IsScalar: true } or { Kind: TypeKind.User } },
            Takes.Formatted => isOpen || type.IsNumber || type.Kind is TypeKind.Date or TypeKind.DateTime,
            Takes.Format => value is Constant { Content: string },
            Takes.Moment => isOpen || type.Kind is TypeKind.Date or TypeKind.DateTime,
            Takes.Held or Takes.Present or Takes.Emptiable => true,
            Takes.Data => IsData(type),
            Takes.Outcome or Takes.Any => true,
            _ => throw new InvalidOperationException($"Only an operator takes a {takes}."),
        };
    }

    private static bool IsData(PromptType type) =>
        type.Innermost.Kind is not (TypeKind.User or TypeKind.Prompt or TypeKind.Media or TypeKind.Null or TypeKind.Error)
        && type.Innermost.Members.All(member => IsData(member.Type));

    private Value LowerCountable(Term term)
    {
        var value = values.Lower(term.WithoutEmptyFallback);
        var fits = value.Type is { IsCollection: true } or { Kind: TypeKind.String or TypeKind.User or TypeKind.Null or TypeKind.Error };
        return fits ? value : values.Misuses.Report(term, value.Type, "counted", "Count a list.");
    }

    private Value LowerBound(Term term)
    {
        var value = values.Lower(term);
        if (value.Type.Kind is TypeKind.Int or TypeKind.User or TypeKind.Error)
        {
            return value;
        }

        if (value.Type.Kind == TypeKind.Json)
        {
            return Call.Of(term.Span, Functions.JsonWhole, value);
        }

        if (value is Constant { Content: null })
        {
            return new Constant(term.Span, 0, PromptType.Int);
        }

        if (value is Constant constant && ValueLowering.Convert(constant, PromptType.Int) is { } whole)
        {
            return whole;
        }

        var message =
            value.Type.Kind == TypeKind.Long
                ? $"{term.Span.Quoted()} is past the limit for a range, which counts in int. Use a smaller number, or declare it as int."
                : $"{Misuses.Describe(term, value.Type)}, but a range counts in whole numbers. Give it an int.";
        return values.Misuses.Report(Rules.InvalidRange, term.Span, message);
    }
}

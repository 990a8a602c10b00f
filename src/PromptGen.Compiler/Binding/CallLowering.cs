using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Holds the arguments of a call to its function's signature.</summary>
internal sealed class CallLowering(ValueLowering values, DiagnosticBag diagnostics)
{
    public Value Lower(CallTerm term)
    {
        var function = term.Function;
        var arguments = term.Arguments.Select((argument, index) => LowerArgument(argument, function.TakesAt(index))).ToList();
        var call = new Call(term.Span, function, arguments);
        function.Check?.Invoke(call, diagnostics);
        if (function.IsLoopSource)
        {
            return call;
        }

        var isBroken = arguments.Exists(argument => argument.Type.Kind == TypeKind.Error);
        return isBroken ? Constant.Error(term.Span) : Call.Of(term.Span, function, arguments);
    }

    private Value LowerArgument(Term argument, Takes takes) =>
        takes switch
        {
            Takes.Condition => values.Conditions.Test(argument),
            Takes.Countable => LowerCountable(argument),
            Takes.Bound => LowerBound(argument),
            _ => throw new InvalidOperationException($"Only an operator takes a {takes}."),
        };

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

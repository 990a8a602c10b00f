using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Gives a <see cref="DataTerm"/> to a function, in the form that the function takes.</summary>
internal sealed class DataCalls(DiagnosticBag diagnostics)
{
    // Large data can be given to many calls, each of which reads all of it.
    private long _characters;

    /// <summary>The result of a call that only needs the data itself, or else null.</summary>
    public static LiteralTerm? Fold(CallTerm call) =>
        call.Arguments switch
        {
            [DataTerm data] when call.Function == Functions.Json => new(call.Span, JsonText.Of(data.Content)),
            [DataTerm data] when call.Function == Functions.Count => new(call.Span, (long)Semantics.Count(data.Content)),
            _ => null,
        };

    public Term Pass(Term argument, Takes takes)
    {
        if (argument is not DataTerm data || takes is Takes.Countable or Takes.Condition or Takes.Testable or Takes.Optional)
        {
            return argument;
        }

        if (!Spend(data))
        {
            return new ErrorTerm(data.Span);
        }

        return takes switch
        {
            Takes.Text or Takes.Printable => DataTerms.AsText(data),
            Takes.Items when data.Content is not Fields => DataTerms.ListOf(data, ConstantData.Print),
            Takes.Collection when ConstantData.IsPlainList(data.Content) => DataTerms.AsList(data),
            _ => data,
        };
    }

    private bool Spend(DataTerm data)
    {
        if (_characters > Limits.PromptCharacters)
        {
            return false;
        }

        _characters += JsonText.Of(data.Content).Length;
        if (_characters > Limits.PromptCharacters)
        {
            diagnostics.Add(
                Rules.Limit,
                data.Span,
                "With its constants filled in, the prompt passes the limit of 32 MiB of text here. Use them fewer times."
            );
        }

        return _characters <= Limits.PromptCharacters;
    }
}

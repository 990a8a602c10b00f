using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Reports the uses that a value's type does not allow. Each gives the value that stands for the error.</summary>
internal sealed class Misuses(DiagnosticBag diagnostics)
{
    /// <summary>The term and its type, with the place that gave it that type.</summary>
    public static string Describe(Term term, PromptType type)
    {
        var subject = $"{term.Span.Quoted()} is {type.Describe()}";
        if (term.Slot?.Reason is not { } reason)
        {
            return subject;
        }

        var isHere = reason.File.Path == term.Span.File.Path && reason.Start <= term.Span.Start && term.Span.Start < reason.End;
        return isHere ? subject : $"{subject} (see {reason.SeenFrom(term.Span)})";
    }

    public Constant Report(Term term, PromptType type, string use, string cure) =>
        Report(term.Span, $"{Describe(term, type)}, so it cannot be {use}. {cure}");

    public Constant Report(Span span, string message) => Report(Rules.WrongUse, span, message);

    public Constant Report(Rule rule, Span span, string message)
    {
        diagnostics.Add(rule, span, message);
        return Constant.Error(span);
    }
}

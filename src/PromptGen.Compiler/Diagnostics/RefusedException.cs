namespace PromptGen.Compiler.Diagnostics;

/// <summary>Leaves a recursion that cannot go on, as at a limit. The stage that throws it also catches and reports it.</summary>
internal sealed class RefusedException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public RefusedException(Rule rule, Span span, string message)
        : this(new Diagnostic(rule, span.Location, message)) { }

    public Diagnostic Diagnostic => diagnostic;
}

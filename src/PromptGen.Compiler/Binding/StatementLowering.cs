using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>The last pass of binding: turns resolved nodes into statements.</summary>
internal sealed class StatementLowering(DiagnosticBag diagnostics, CancellationToken cancellation)
{
    private readonly ValueLowering _values = new(diagnostics);

    // Text that constants add, since a long one can be printed many times.
    private long _printedCharacters;

    /// <summary>Lowers either the prompt's text or its directives, each with the branches and loops around it.</summary>
    public IReadOnlyList<Statement> Lower(IReadOnlyList<Node> nodes, bool directives)
    {
        var output = new StatementList();
        foreach (var node in nodes)
        {
            cancellation.ThrowIfCancellationRequested();
            switch (node)
            {
                case IfNode choice:
                    output.AddChoice([.. choice.Branches.Select(b => new Case(_values.Test(b.Condition), Lower(b.Body, directives)))], Lower(choice.Else, directives));
                    break;
                case LoopNode loop:
                    var source = _values.LowerSource(loop.Loop);
                    WarnIfNotGiven(loop.Loop.Source);
                    if (Lower(loop.Body, directives) is { Count: > 0 } body && source is not Constant { Content: null or IReadOnlyList<object?> { Count: 0 } })
                    {
                        output.Add(new Repeat(loop.Loop.Loop, source, body));
                    }

                    break;
                case JumpNode jump:
                    output.Add(new Jump(jump.IsBreak));
                    break;
                case DirectiveNode directive when directives:
                    output.Add(new Begin(directive.Name));
                    Lower(directive.Arguments, directives: false).ToList().ForEach(output.Add);
                    break;
                case not DirectiveNode when !directives:
                    LowerOutput(node, output);
                    break;
            }
        }

        return output.Finish();
    }

    private void LowerOutput(Node node, StatementList output)
    {
        switch (node)
        {
            case TextNode text:
                output.AddText(text.Text, text.Span.File.Path);
                break;
            case RoleNode role:
                output.Add(new Begin(role.Role));
                break;
            case PrintNode { Value: FallbackExpr { Choices: var choices } fallback } print:
                output.AddChoice(
                    [.. choices.Take(choices.Count - 1).Select(choice => new Case(
                        fallback.PassesOverFalse ? _values.Test(choice) : _values.IsGiven(choice),
                        choice is NotGivenExpr ? [] : Lower([print with { Value = choice }], directives: false)))],
                    Lower([print with { Value = choices[^1] }], directives: false));
                break;
            case PrintNode print:
                LowerPrint(print, output);
                break;
            case SpliceNode splice:
                LowerSplice(splice, output);
                break;
        }
    }

    private void LowerPrint(PrintNode print, StatementList output)
    {
        WarnIfNotGiven(print.Value);
        var value = _values.Lower(print.Value);
        if (value.Type is not ({ IsScalar: true } or { Kind: TypeKind.User or TypeKind.Null or TypeKind.Error }))
        {
            _values.Misuse(print.Value, value.Type, "printed whole", value.Type.IsCollection ? "Loop over it and print each item." : "Print its members.");
        }
        else if (value is not Constant constant)
        {
            output.Add(new Print(value, print.Indent, print.TitleCaseBooleans));
        }
        else if (_printedCharacters <= Limits.PromptCharacters)
        {
            var text = Semantics.Print(constant.Content, null, print.Indent, print.TitleCaseBooleans);
            output.AddText(text, print.Span.File.Path);
            if ((_printedCharacters += text.Length) > Limits.PromptCharacters)
            {
                diagnostics.Add(Rules.Limit, print.Span, "With its constants filled in, the prompt passes the limit of 32 MiB of text here. Print them fewer times.");
            }
        }
    }

    private void LowerSplice(SpliceNode splice, StatementList output)
    {
        WarnIfNotGiven(splice.Source);
        var (source, wanted) = (_values.Lower(Uses.WithoutEmptyFallback(splice.Source)), Uses.ElementOf(splice.Kind));
        if (source.Type.Kind == TypeKind.User || (source.Type.Kind == TypeKind.List && (source.Type.Element.Kind == wanted || source.Type.Element.Kind == TypeKind.User)))
        {
            output.Add(new Splice(splice.Kind, source, splice.Indent));
        }
        else if (source.Type.Innermost.Kind is not (TypeKind.Error or TypeKind.Null))
        {
            _values.Misuse(splice.Source, source.Type, $"used as a list of {splice.Kind.ToString().ToLowerInvariant()} too", "Give this use a name of its own, and do not declare its type.");
        }
    }

    private void WarnIfNotGiven(Expr expr)
    {
        if (expr is NotGivenExpr { Name: var name, Include.Span: var span })
        {
            diagnostics.Add(Rules.MissingArgument, span, $"{Paths.Name(expr.Span.File.Path).Quoted()} uses {name.Quoted()}, but an include sees only its arguments, so that prints nothing. Add {name}=${{{name}}}.");
        }
    }
}

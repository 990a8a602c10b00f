using PromptGen.Compiler.Model;
using PromptGen.Shared;

namespace PromptGen.Compiler.Binding;

/// <summary>The last pass of binding: turns steps into statements.</summary>
internal sealed class StatementLowering(DiagnosticBag diagnostics, CancellationToken cancellation)
{
    private readonly ValueLowering _values = new(diagnostics);

    // Text that constants add, since a long one can be printed many times.
    private long _printedCharacters;

    private EffectLowering Effects => field ??= new(_values, steps => Lower(steps, directives: false), diagnostics);

    public IReadOnlyList<Function> Called => _values.Calls.Called;

    /// <summary>Sets a lower limit on terms, for a text whose author is not trusted.</summary>
    public StatementLowering Within(Allowance? allowance)
    {
        _values.TermsLeft = allowance?.MostTerms ?? _values.TermsLeft;
        return this;
    }

    /// <summary>Lowers either the prompt's text or its directives, each with the branches and loops around it.</summary>
    public IReadOnlyList<Statement> Lower(IReadOnlyList<Step> steps, bool directives)
    {
        var output = new StatementList();
        foreach (var step in steps)
        {
            cancellation.ThrowIfCancellationRequested();
            switch (step)
            {
                case IfStep choice:
                    AddChoice(choice, directives, output);
                    break;
                case LoopStep loop:
                    AddLoop(loop, directives, output);
                    break;
                case JumpStep jump:
                    output.Add(new Jump(jump.Span, jump.IsBreak));
                    break;
                case AssignStep assign:
                    AddAssign(assign, output);
                    break;
                case EffectStep effect:
                    output.AddRange(Effects.Lower(effect));
                    break;
                case DirectiveStep directive when directives:
                    output.Add(new Begin(directive.Span, directive.Name));
                    output.AddRange(Lower(directive.Arguments, directives: false));
                    break;
                case not DirectiveStep when !directives:
                    AddOutput(step, output);
                    break;
            }
        }

        return output.Finish();
    }

    private void AddChoice(IfStep choice, bool directives, StatementList output)
    {
        var cases = new List<Case>(choice.Branches.Count);
        foreach (var (condition, body) in choice.Branches)
        {
            cases.Add(new(_values.Conditions.Test(condition), Lower(body, directives)));
        }

        output.AddChoice(choice.Span, cases, Lower(choice.Else, directives));
    }

    private void AddLoop(LoopStep loop, bool directives, StatementList output)
    {
        var source = _values.LowerSource(loop.Loop);
        WarnIfNotGiven(loop.Loop.Source);
        var body = Lower(loop.Body, directives);
        var hasNoPass = source is Constant { Content: null or IReadOnlyList<object?> { Count: 0 } };
        if (body.Count > 0 && !hasNoPass)
        {
            output.Add(new Repeat(loop.Span, loop.Loop.Loop, source, body));
        }
    }

    private void AddOutput(Step step, StatementList output)
    {
        switch (step)
        {
            case TextStep text:
                output.AddText(text.Span, text.Text);
                break;
            case RoleStep role:
                output.Add(new Begin(role.Span, role.Role));
                break;
            case RoleValueStep role:
                AddRole(role, output);
                break;
            case PrintStep { Value: FallbackTerm fallback } print:
                AddFallback(print, fallback, output);
                break;
            case PrintStep { Value: CallTerm conditional } print when conditional.Function == Functions.Conditional:
                AddConditional(print, conditional.Arguments, output);
                break;
            case PrintStep { Value: DataTerm data } print when _printedCharacters <= Limits.PromptCharacters:
                AddPrint(print with { Value = DataTerms.AsText(data) }, output);
                break;
            case PrintStep { Value: DataTerm }:
                // The limit is already reported.
                break;
            case AttachStep attach:
                AddAttach(attach, output);
                break;
            case PrintStep print:
                AddPrint(print, output);
                break;
            case SpliceStep splice:
                AddSplice(splice, output);
                break;
            default:
                throw new InvalidOperationException($"{step.GetType().Name} cannot be lowered.");
        }
    }

    private void AddRole(RoleValueStep step, StatementList output)
    {
        var role = _values.Choices.Lower(step.Role);
        if (role is Constant { Content: string text } && KnownRoles.Find(text.AsSpan()) is { } known)
        {
            output.Add(new Begin(step.Span, known));
        }
        else if (role is not Constant && role.Type.Kind is TypeKind.String or TypeKind.Enum or TypeKind.User)
        {
            output.Add(new BeginAs(step.Span, _values.Calls.AsText(role)));
        }
        else if (role.Type.Kind != TypeKind.Error)
        {
            _values.Misuses.Report(step.Role.Span, $"{step.Role.Span.Quoted()} is no role. Give it one of {KnownRoles.Listed}.");
        }
    }

    private void AddFallback(PrintStep print, FallbackTerm fallback, StatementList output)
    {
        IReadOnlyList<Statement> PrintOf(Term choice) => Lower([print with { Value = choice }], directives: false);

        var cases = new List<Case>();
        foreach (var choice in fallback.Options.Take(fallback.Options.Count - 1))
        {
            var isChosen = fallback.PassesOverFalse ? _values.Conditions.Test(choice) : _values.Conditions.TestGiven(choice);
            cases.Add(new(isChosen, choice is NotGivenTerm ? [] : PrintOf(choice)));
        }

        output.AddChoice(print.Span, cases, PrintOf(fallback.Options[^1]));
    }

    // As a choice, the two outcomes need not have one type, and each keeps its format.
    private void AddConditional(PrintStep print, IReadOnlyList<Term> arguments, StatementList output)
    {
        var condition = _values.Conditions.Test(arguments[0]);
        var first = Lower([print with { Value = arguments[1] }], directives: false);
        var second = Lower([print with { Value = arguments[2] }], directives: false);
        output.AddChoice(print.Span, [new(condition, first)], second);
    }

    private void AddAssign(AssignStep assign, StatementList output)
    {
        if (!assign.Variable.IsStored)
        {
            // Its uses stand for its value, but a fault in that must show even if it has none.
            assign.Variable.Symbol.Type = _values.Choices.Lower(assign.Value).Type;
            return;
        }

        var value = _values.Choices.LowerAssigned(assign.Variable, assign.Value);
        if (assign.Variable.Symbol.Type.Kind != TypeKind.Null)
        {
            output.Add(new Assign(assign.Span, assign.Variable.Symbol, value));
        }
    }

    private void AddAttach(AttachStep attach, StatementList output)
    {
        var media = _values.Choices.Lower(attach.Media);
        if (media.Type.Kind is not (TypeKind.Media or TypeKind.User or TypeKind.Null or TypeKind.Error))
        {
            _values.Misuses.Report(
                attach.Media,
                media.Type,
                "attached",
                "Give the attachment a name of its own, and do not declare its type."
            );
            return;
        }

        var isThere =
            media.Type.IsNullable || media is Constant ? Call.Of(attach.Span, Functions.IsSet, media) : Constant.Of(attach.Span, true);
        output.AddChoice(attach.Span, [new(isThere, [new Attach(attach.Span, media)])], []);
    }

    private void AddPrint(PrintStep print, StatementList output)
    {
        WarnIfNotGiven(print.Value);
        var value = JsonLowering.Printable(_values.Lower(print.Value));
        if (value.Type is not ({ IsScalar: true } or { Kind: TypeKind.User or TypeKind.Null or TypeKind.Error }))
        {
            var cure = value.Type switch
            {
                { IsCollection: true } => "Loop over it and print each item.",
                { Kind: TypeKind.Media } => "Send it with '@attach'.",
                _ => "Print its members.",
            };
            _values.Misuses.Report(print.Value, value.Type, "printed whole", cure);
        }
        else if (value is not Constant constant)
        {
            output.Add(new Print(print.Span, value, print.Indent, print.TitleCaseBooleans));
        }
        else if (_printedCharacters <= Limits.PromptCharacters)
        {
            var text = Semantics.Print(constant.Content, null, print.Indent, print.TitleCaseBooleans);
            output.AddText(print.Span, text);
            _printedCharacters += text.Length;
            if (_printedCharacters > Limits.PromptCharacters)
            {
                diagnostics.Add(
                    Rules.Limit,
                    print.Span,
                    "With its constants filled in, the prompt passes the limit of 32 MiB of text here. Print them fewer times."
                );
            }
        }
    }

    private void AddSplice(SpliceStep splice, StatementList output)
    {
        WarnIfNotGiven(splice.Source);
        var source = _values.Lower(splice.Source.WithoutEmptyFallback);
        var element = source.Type.Kind is TypeKind.List or TypeKind.User ? source.Type.Element.Kind : TypeKind.Error;
        if (element == TypeKind.User || element == Uses.ElementOf(splice.Kind))
        {
            output.Add(new Splice(splice.Span, splice.Kind, source, splice.Indent));
        }
        else if (source.Type.Innermost.Kind is not (TypeKind.Error or TypeKind.Null))
        {
            var use = $"used as a list of {splice.Kind.ToString().ToLowerInvariant()} too";
            _values.Misuses.Report(splice.Source, source.Type, use, "Give this use a name of its own, and do not declare its type.");
        }
    }

    private void WarnIfNotGiven(Term term)
    {
        if (term is NotGivenTerm(var span, var name, var include))
        {
            var file = Paths.Name(span.File.Path).Quoted();
            diagnostics.Add(
                Rules.MissingArgument,
                include,
                $"{file} uses {name.Quoted()}, but an include sees only its arguments, so that prints nothing. Add {name}=${{{name}}}."
            );
        }
    }
}

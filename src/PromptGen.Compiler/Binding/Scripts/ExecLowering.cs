using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>Checks the names and the types that pass between a script and one that it starts.</summary>
internal sealed class ExecLowering(ValueLowering values, DiagnosticBag diagnostics)
{
    public RunScript Lower(ExecNode exec, ChildScript child, IReadOnlyList<Term> inputs, IReadOnlyList<Property> results)
    {
        var given = new HashSet<string>();
        var arguments = new List<ScriptArgument>();
        for (var i = 0; i < inputs.Count; i++)
        {
            var name = exec.Arguments[i].Name;
            arguments.Add(new(name.Name, LowerPassed(inputs[i]), child.Find(name.Name)));
            CheckArgument(name, inputs[i], arguments[i], child, given);
        }

        var missing = child.Script.Parameters.Where(variable => variable.IsRequired && !given.Contains(variable.Name)).ToList();
        if (missing.Count > 0 && !child.Script.IsBroken)
        {
            var problem = $"{child.Shown} needs a value for {missing.Select(variable => variable.Name).Listed()}.";
            diagnostics.Add(Rules.ScriptArgument, exec.Reference.Span, $"{problem} Add {missing[0].Name}=value after its name.");
        }

        for (var i = 0; i < results.Count; i++)
        {
            CheckResult(exec.Results[i], results[i], child);
        }

        return new(exec.Span, child.Script, arguments, results);
    }

    /// <summary>A value that leaves the script whole.</summary>
    public Value LowerPassed(Term term) =>
        term is NotGivenTerm missing
            ? values.Misuses.Report(term.Span, $"An include sees only its arguments, and {missing.Name.Quoted()} is none. Pass it in.")
            : values.Lower(term);

    public void CheckGiven(Term term, Value value, Property target, string subject)
    {
        if (term is DataLiteralTerm literal && target.Type.IsData())
        {
            CheckLiteral(literal, target);
        }
        else if (!Fits(value.Type, target.Type))
        {
            var problem = $"{Misuses.Describe(term, value.Type)}, but {subject} has the type {target.Type.ToString().Quoted()}.";
            diagnostics.Add(Rules.WrongUse, term.Span, $"{problem} Give it a value of that type.");
        }
    }

    // What may fit at run time passes: any JSON, a part of the user's type, and text for an option or a date.
    private static bool Fits(PromptType from, PromptType to) =>
        (from.Kind, to.Kind) switch
        {
            (TypeKind.Error or TypeKind.Null, _) or (_, TypeKind.Error) => true,
            (TypeKind.User, TypeKind.User) => from.Name.Length == 0 || from.Name.Split('.', ':')[^1] == to.Name.Split('.', ':')[^1],
            (TypeKind.User, _) => from.Name.Length == 0 || to.IsGuessed || to.Kind == TypeKind.Json,
            _ when to.IsGuessed || to.Kind == TypeKind.Json => from.IsData(),
            _ when from.IsGuessed || from.Kind == TypeKind.Json => to.IsData(),
            (_, TypeKind.String) => from.IsScalar,
            (TypeKind.String or TypeKind.Enum, TypeKind.Enum) or (TypeKind.String, TypeKind.Date or TypeKind.DateTime) => true,
            (TypeKind.Decimal, TypeKind.Double) => true,
            _ when from.IsNumber && to.IsNumber => from.Kind <= to.Kind,
            (TypeKind.List, TypeKind.List) or (TypeKind.Map, TypeKind.Map) => Fits(from.Element, to.Element),
            (TypeKind.Object, TypeKind.Object) => to.IsData() && to.Members.All(member => FitsMember(from, member)),
            (TypeKind.Map, TypeKind.Object) or (TypeKind.Object, TypeKind.Map) => to.IsData(),
            _ => from.Kind == to.Kind,
        };

    private static bool FitsMember(PromptType from, Property wanted)
    {
        var member = from.Members.FirstOrDefault(other => other.Name == wanted.Name);
        return member is null ? !wanted.IsRequired : Fits(member.Type, wanted.Type);
    }

    private static string Advice(string name, ChildScript child, string otherwise) =>
        Spelling.Suggest(name, child.Script.Parameters.Select(variable => variable.Name), otherwise);

    // Text that is only a guess takes anything.
    private static PromptType Opened(PromptType type) =>
        type switch
        {
            { IsGuessed: true } => PromptType.Json with { IsNullable = type.IsNullable },
            { IsCollection: true } => type with { Element = Opened(type.Element) },
            _ => type,
        };

    private void CheckLiteral(DataLiteralTerm literal, Property target)
    {
        var type = literal.Data.IsNull && target.IsRequired ? target.Type : Opened(target.Type);
        new ValueReader(diagnostics) { AllowsUnknown = true }.Read(literal.Data, type, target.Name);
    }

    private void CheckArgument(NameExpr name, Term term, ScriptArgument argument, ChildScript child, HashSet<string> given)
    {
        if (!given.Add(name.Name))
        {
            diagnostics.Add(Rules.ScriptArgument, name.Span, $"{name.Name.Quoted()} is given twice. Remove one.");
        }
        else if (argument.Parameter is { } parameter)
        {
            CheckGiven(term, argument.Value, parameter, $"{name.Name.Quoted()} in {child.Shown}");
        }
        else if (!child.TellsModelOf(name.Name) && !child.Script.IsBroken)
        {
            var advice = Advice(name.Name, child, "Use it there, or remove it here.");
            diagnostics.Add(Rules.ScriptArgument, name.Span, $"{child.Shown} has no variable {name.Name.Quoted()}. {advice}");
            given.Add(Spelling.Nearest(name.Name, child.Script.Parameters.Select(variable => variable.Name)) ?? "");
        }
    }

    private void CheckResult(NameExpr name, Property target, ChildScript child)
    {
        if (child.Find(name.Name) is { } source && !Fits(source.Type, target.Type))
        {
            var there = $"{name.Name.Quoted()} has the type {source.Type.ToString().Quoted()} in {child.Shown}";
            var here = $"{target.Type.ToString().Quoted()} here (see {target.Declaration.SeenFrom(name.Span)})";
            diagnostics.Add(Rules.WrongUse, name.Span, $"{there}, and {here}. Give it one type in both.");
        }
        else if (child.Find(name.Name) is null && !child.TellsModelOf(name.Name) && !child.Script.IsBroken)
        {
            var advice = Advice(name.Name, child, "Set it there, or name one of its variables.");
            diagnostics.Add(
                Rules.ResultNeverSet,
                name.Span,
                $"{child.Shown} never sets {name.Name.Quoted()}, so that gets no value. {advice}"
            );
        }
    }
}

using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>Writes statements as a method that is generic over its sink, so that one body measures, fills and streams.</summary>
internal sealed class BodyEmitter(CodeWriter code, CompiledPrompt prompt, TypeEmitter types, TextPool texts, CancellationToken cancellation)
{
    // Past these sizes, a method has too many locals or an else-if chain too many levels for the C# compiler.
    private const int LongestMethod = 500;
    private const int LongestChain = 20;

    private readonly ValueEmitter _values = new(prompt, types);

    public void EmitMethod(string name, IReadOnlyList<Statement> body)
    {
        code.Line();
        code.Block($"private void {name}<__TSink>(ref __TSink output) where __TSink : struct, {Services}IPromptSink", () =>
        {
            EmitNullChecks();
            EmitEnumChecks();
            Emit(body);
        });
    }

    private static bool CanJumpOut(Statement statement) =>
        statement is Jump || (statement is Choice choice && choice.Cases.SelectMany(c => c.Body).Concat(choice.Otherwise).Any(CanJumpOut));

    private void EmitNullChecks()
    {
        foreach (var (_, identifier, type) in prompt.Parameters.Where(parameter => parameter.IsRequired && !parameter.Type.IsNullable))
        {
            if (type.Kind == TypeKind.User)
            {
                code.Line($"{Values}.Require({identifier}, {String(prompt.Unit.Name)}, {String(identifier)});");
            }
            else if (TypeEmitter.IsReference(type))
            {
                code.Line($"if ({identifier} is null) {_values.Throw(identifier)};");
            }
        }
    }

    private void EmitEnumChecks()
    {
        foreach (var (_, identifier, type) in prompt.Parameters.Where(parameter => parameter.Type.Kind == TypeKind.Enum))
        {
            var outside = $"< {type.Name}.{type.Options[0].Identifier} or > {type.Name}.{type.Options[^1].Identifier}";
            code.Line($"if ({identifier} is {outside}) throw {Values}.NoMember({String(prompt.Unit.Name)}, {String(identifier)}, {identifier});");
        }
    }

    // A long body goes into local functions, between the statements that can leave a loop around it.
    private void Emit(IReadOnlyList<Statement> body)
    {
        if (body.Count < 2 || body.Flatten().Count <= LongestMethod)
        {
            EmitInline(body);
            return;
        }

        var (part, size) = (new List<Statement>(), 0);
        foreach (var statement in body)
        {
            var staysHere = CanJumpOut(statement);
            if (staysHere || size >= LongestMethod)
            {
                EmitAsFunction(part);
                (part, size) = ([], 0);
            }

            if (staysHere)
            {
                EmitInline([statement]);
            }
            else
            {
                part.Add(statement);
                size += Statements.Flatten([statement]).Count;
            }
        }

        EmitAsFunction(part);
    }

    private void EmitAsFunction(List<Statement> part)
    {
        if (part.Count > 0 && _values.NewLocal("write part") is var name)
        {
            code.Line($"{name}(ref output);");
            code.Block($"void {name}(ref __TSink output)", () => EmitInline(part));
        }
    }

    private void EmitInline(IReadOnlyList<Statement> body)
    {
        foreach (var statement in body)
        {
            cancellation.ThrowIfCancellationRequested();
            switch (statement)
            {
                case Literal literal:
                    code.Line($"output.Write({texts.Text(literal.Text)});");
                    break;
                case Print print:
                    Line(PrintCall(print));
                    break;
                case Begin begin:
                    code.Line($"output.Begin({String(begin.Role)});");
                    break;
                case Jump jump:
                    code.Line(jump.IsBreak ? "break;" : "continue;");
                    break;
                case Choice choice:
                    EmitChoice(choice);
                    break;
                case Repeat repeat:
                    EmitLoop(repeat.Loop, repeat.Source, repeat.IsOverEntries, _ => Emit(repeat.Body));
                    break;
                case Splice splice:
                    var (location, anchor) = (splice.Source as PropertyValue)?.Location is { } at ? (at, Values) : (null, "");
                    EmitLoop(new(0, "part", null), splice.Source, isOverEntries: false, item => code.Line($"{Values}.Splice(ref output, {item}, {splice.Indent});", location, anchor));
                    break;
            }
        }
    }

    private void Line(string text)
    {
        var (location, anchor) = _values.TakeAnchor();
        code.Line(text, location, anchor);
    }

    private string PrintCall(Print print)
    {
        var (value, type) = (print.Value, print.Value.Type);
        var options = (type.Format is null ? "" : $", format: {String(type.Format)}")
            + (print.Indent > 0 && type.Kind is TypeKind.String or TypeKind.Enum or TypeKind.User ? $", indent: {print.Indent}" : "")
            + (print.TitleCaseBooleans && type.Kind is TypeKind.Bool or TypeKind.User ? ", titleCase: true" : "");
        return (type, options) switch
        {
            ({ Kind: TypeKind.String or TypeKind.Enum }, "") => $"output.Write({_values.AsText(value)});",
            ({ Kind: TypeKind.Int or TypeKind.Long, IsNullable: false }, "") => $"output.WriteNumber({_values.Emit(value)});",
            _ => $"{Values}.Print(ref output, {_values.AsText(value)}{options});",
        };
    }

    private void EmitChoice(Choice choice)
    {
        var isOpen = choice.Cases.Count > LongestChain ? _values.NewLocal("undecided") : null;
        if (isOpen is not null)
        {
            code.Line($"var {isOpen} = true;");
        }

        for (var i = 0; i < choice.Cases.Count; i++)
        {
            var (condition, body) = choice.Cases[i];
            Line(isOpen is null ? $"{(i > 0 ? "else " : "")}if ({_values.Emit(condition)})" : $"if ({isOpen} && {_values.Operand(condition)})");
            code.Block(() =>
            {
                if (isOpen is not null)
                {
                    code.Line($"{isOpen} = false;");
                }

                Emit(body);
            });
        }

        if (choice.Otherwise.Count > 0)
        {
            code.Block(isOpen is null ? "else" : $"if ({isOpen})", () => Emit(choice.Otherwise));
        }
    }

    private void EmitLoop(Loop loop, Value source, bool isOverEntries, Action<string> emitBody)
    {
        var (item, all, index) = (_values.NewLocal(loop.Item), _values.NewLocal(loop.Item, source is RangeValue ? "Count" : "List"), _values.NewLocal(loop.Item, "Index"));
        var names = _values.Loops[loop] = new(item, isOverEntries ? $"{all}.Current.Key" : index, index, source is RangeValue ? all : $"{all}.Count", _values.PathOf(source) + "[]");
        string current;
        if (source is RangeValue range)
        {
            Line($"var {all} = {Values}.Steps({Whole(range.Start)}, {Whole(range.Stop)}, {Whole(range.Step)}, {String(prompt.Unit.Name)});");
            current = range is { Start: Constant { Content: 0 }, Step: Constant { Content: 1 } } ? index : $"unchecked({Whole(range.Start)} + ({index} * {Whole(range.Step)}))";
        }
        else
        {
            var isPlainList = source is { Type: { Kind: TypeKind.List, IsNullable: false } } and not PropertyValue { Property.IsRequired: false };
            Line(isPlainList && source is not Constant ? $"var {all} = {_values.Emit(source)};"
                : isPlainList ? $"{types.Name(source.Type)} {all} = {_values.Emit(source)};"
                : $"var {all} = {Values}.{(isOverEntries ? "Entries" : "Items")}(ref output, {_values.Emit(source)});");
            current = isOverEntries ? $"{all}.Current.Value" : $"{all}[{index}]";
        }

        var element = source.Type.Element;
        code.Block($"for (var {index} = 0; {(isOverEntries ? $"{all}.MoveNext()" : $"{index} < {names.Count}")}; {index}++)", () =>
        {
            Line($"var {item} = {current}{(TypeEmitter.IsReference(element) && !element.IsNullable ? $" ?? {_values.Throw(names.Path)}" : "")};");
            emitBody(item);
        });
    }

    private string Whole(Value bound) =>
        bound.Type.Kind == TypeKind.User || bound.Type.IsNullable ? $"((int?){_values.Operand(bound)} ?? 0)" : _values.Operand(bound);
}

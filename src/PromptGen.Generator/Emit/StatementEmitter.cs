using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>Writes one statement as C#, and leaves the bodies inside it to <paramref name="emitBody"/>.</summary>
internal sealed class StatementEmitter(
    CodeWriter code,
    ValueEmitter values,
    TypeEmitter types,
    TextPool texts,
    Action<IReadOnlyList<Statement>> emitBody
) : IStatementVisitor
{
    // Past this size, an else-if chain has too many levels for the C# compiler.
    private const int LongestChain = 20;

    public void Visit(Literal literal) => code.Line($"output.Write({texts.Text(literal.Text)});");

    public void Visit(Begin begin) => code.Line($"output.Begin({String(begin.Role)});");

    public void Visit(BeginAs begin) => EmitAnchored($"output.Begin({Values}.Role({values.Code(begin.Role)}, {values.PromptName}));");

    public void Visit(Jump jump) => code.Line(jump.IsBreak ? "break;" : "continue;");

    public void Visit(Attach attach) => EmitAnchored($"{Values}.Attach(ref output, {values.Code(attach.Media)});");

    public void Visit(Effect effect) => throw new InvalidOperationException("Only the emitter of scripts can write an effect.");

    public void Visit(Assign assign)
    {
        var declaration = assign.Variable.IsDeclaredInPlace ? "var " : "";
        EmitAnchored($"{declaration}{values.ClaimVariable(assign.Variable)} = {values.Code(assign.Value)};");
    }

    public void Visit(Print print)
    {
        var value = print.Value;
        var call = (value.Type, OptionsOf(print)) switch
        {
            ({ IsComputed: true }, _) when print.Indent == 0 => $"output.WriteSpan({values.Operand(value)}.Span);",
            ({ IsComputed: true }, _) => $"{Values}.PrintText(ref output, {values.Code(value)}, {print.Indent});",
            ({ Kind: TypeKind.String or TypeKind.Enum }, "") => $"output.Write({values.AsText(value)});",
            ({ Kind: TypeKind.Int or TypeKind.Long, IsNullable: false }, "") => $"output.WriteNumber({values.Code(value)});",
            (_, var options) => $"{Values}.Print(ref output, {values.AsText(value)}{options});",
        };
        EmitAnchored(call);
    }

    public void Visit(Choice choice)
    {
        if (choice.Cases.Count > LongestChain)
        {
            EmitFlatChoice(choice);
            return;
        }

        var keyword = "if";
        foreach (var (condition, body) in choice.Cases)
        {
            EmitAnchored($"{keyword} ({values.Code(condition)})");
            code.Block(() => emitBody(body));
            keyword = "else if";
        }

        EmitOtherwise("else", choice);
    }

    public void Visit(Repeat repeat) => EmitLoop(repeat.Loop.Item.Name, repeat.Source, repeat.IsOverEntries, names =>
        {
            values.Loops[repeat.Loop] = names;
            emitBody(repeat.Body);
        });

    public void Visit(Splice splice)
    {
        var location = splice.Source is PropertyValue ? ValueEmitter.LocationOf(splice.Source) : null;
        EmitLoop("part", splice.Source, isOverEntries: false, names =>
            code.Line($"{Values}.Splice(ref output, {names.Item}, {splice.Indent});", location, Values)
        );
    }

    /// <summary>What a loop steps through, for a sequence that may be null or of the user's type.</summary>
    public static string SourceOf(string expression, PromptType type, bool isOverEntries, string witness)
    {
        if (type.Kind != TypeKind.User)
        {
            return $"{Values}.{(isOverEntries ? "Entries" : "Items")}(ref output, {expression})";
        }

        var items = $"{Values}.Each(ref output, {expression}, witness: {witness})";
        return isOverEntries ? $"{Values}.Entries({items})" : items;
    }

    /// <summary>A value of the user's type, as a type that is no <c>Nullable</c>.</summary>
    public static string Unwrapped(string expression) => $"{Values}.Maybe({expression}) ?? default";

    private static string OptionsOf(Print print)
    {
        var type = print.Value.Type;
        var format = type.Format is null ? "" : $", format: {String(type.Format)}";
        var indent = print.Indent > 0 && type.Kind is TypeKind.String or TypeKind.Enum or TypeKind.User ? $", indent: {print.Indent}" : "";
        var titleCase = print.TitleCaseBooleans && type.Kind is TypeKind.Bool or TypeKind.User ? ", titleCase: true" : "";
        return format + indent + titleCase;
    }

    private void EmitAnchored(string text)
    {
        var (location, anchor) = values.TakeAnchor();
        code.Line(text, location, anchor);
    }

    private void EmitFlatChoice(Choice choice)
    {
        var isOpen = values.ClaimLocal("undecided");
        code.Line($"var {isOpen} = true;");
        foreach (var (condition, body) in choice.Cases)
        {
            EmitAnchored($"if ({isOpen} && {values.Operand(condition)})");
            code.Block(() =>
            {
                code.Line($"{isOpen} = false;");
                emitBody(body);
            });
        }

        EmitOtherwise($"if ({isOpen})", choice);
    }

    private void EmitOtherwise(string header, Choice choice)
    {
        if (choice.Otherwise.Count > 0)
        {
            code.Block(header, () => emitBody(choice.Otherwise));
        }
    }

    private void EmitLoop(string name, Value source, bool isOverEntries, Action<LoopNames> emitPass)
    {
        var range = source is Call { Function.IsLoopSource: true } call ? call : null;
        var item = values.ClaimLocal(name);
        var all = values.ClaimLocal(name, range is null ? "List" : "Count");
        var index = values.ClaimLocal(name, "Index");
        var key = isOverEntries ? $"{all}.Current.Key" : index;
        var names = new LoopNames(item, key, index, Count: range is null ? $"{all}.Count" : all, values.PathOf(source) + "[]");
        EmitSource(all, name, source, isOverEntries);

        var entry = isOverEntries ? $"{all}.Current.Value" : $"{all}[{index}]";
        var current = range is null ? entry : NumberAt(index, range);
        var element = source.Type.Element;
        var check = TypeEmitter.IsReference(element) && !element.IsNullable ? $" ?? {values.Throw(names.Path)}" : "";
        var goesOn = isOverEntries ? $"{all}.MoveNext()" : $"{index} < {names.Count}";
        code.Block($"for (var {index} = 0; {goesOn}; {index}++)", () =>
        {
            EmitAnchored($"var {item} = {current}{check};");
            emitPass(names);
        });
        if (isOverEntries || source.Type.Kind == TypeKind.User)
        {
            code.Line($"{all}.Release();");
        }
    }

    private void EmitSource(string list, string itemName, Value source, bool isOverEntries)
    {
        var expression = values.Code(source);
        if (source.Type.Kind == TypeKind.User)
        {
            var (location, anchor) = values.TakeAnchor();
            var local = values.ClaimLocal(itemName, "Source");
            var witness = $"false ? {Values}.Witness({Unwrapped(local)}) : null";
            code.Line($"var {local} = {expression};", location, anchor);
            code.Line($"var {list} = {SourceOf(local, source.Type, isOverEntries, witness)};", location, Values);
            return;
        }

        var isPlainList =
            source is { Type: { Kind: TypeKind.List, IsNullable: false } } and not PropertyValue { Property.IsRequired: false };

        // An array has no Count.
        var type = isPlainList && source is Constant ? types.Name(source.Type) : "var";
        EmitAnchored($"{type} {list} = {(isPlainList ? expression : SourceOf(expression, source.Type, isOverEntries, "null"))};");
    }

    private string NumberAt(string index, Call range)
    {
        var start = range.Arguments[0];
        var step = range.Arguments[2];
        var isIndex = start is Constant { Content: 0 } && step is Constant { Content: 1 };
        return isIndex ? index : $"unchecked({values.Whole(start)} + ({index} * {values.Whole(step)}))";
    }
}

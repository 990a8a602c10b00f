using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>Writes the statements that append a value of a known type to the scratch <c>json</c>.</summary>
internal sealed class JsonEmitter(CodeWriter code)
{
    private int _locals;

    public void Emit(string value, PromptType type)
    {
        if (type.Kind is TypeKind.String or TypeKind.Enum)
        {
            code.Line($"json.AppendJson({value});");
            return;
        }

        _locals++;
        var local = $"value{_locals}";
        var isFinite = type.Kind == TypeKind.Double ? $" && double.IsFinite({local})" : "";
        code.Block($"if ({value} is {{ }} {local}{isFinite})", () => EmitPresent(local, type));
        code.Block("else", () => Append("null"));
    }

    private void EmitPresent(string value, PromptType type)
    {
        switch (type.Kind)
        {
            case TypeKind.Bool:
                code.Line($"json.Append({value} ? \"true\" : \"false\");");
                break;
            case TypeKind.Int or TypeKind.Long or TypeKind.Double or TypeKind.Decimal:
                code.Line($"json.Append({value}, format: null);");
                break;
            case TypeKind.Date or TypeKind.DateTime:
                Append("\"");
                code.Line($"json.Append({value}, format: null);");
                Append("\"");
                break;
            case TypeKind.List:
                EmitList(value, type.Element);
                break;
            case TypeKind.Map:
                EmitMap(value, type.Element);
                break;
            case TypeKind.Object or TypeKind.Message or TypeKind.Document:
                EmitObject(value, ValueReader.MembersOf(type));
                break;
            default:
                throw new InvalidOperationException($"{type} has no JSON.");
        }
    }

    private void EmitList(string list, PromptType element)
    {
        Append("[");
        code.Block($"for (var {list}Index = 0; {list}Index < {list}.Count; {list}Index++)", () =>
        {
            code.Line($"json.Append({list}Index > 0 ? \",\" : \"\");");
            Emit($"{list}[{list}Index]", element);
        });
        Append("]");
    }

    private void EmitMap(string map, PromptType element)
    {
        Append("{");
        code.Line($"var {map}Sink = default({Services}WriterSink);");
        code.Line($"var {map}Entries = {Values}.Entries(ref {map}Sink, {map});");
        code.Block($"for (var {map}Index = 0; {map}Entries.MoveNext(); {map}Index++)", () =>
        {
            code.Line($"json.Append({map}Index > 0 ? \",\" : \"\");");
            code.Line($"json.AppendJson({map}Entries.Current.Key);");
            Append(":");
            Emit($"{map}Entries.Current.Value", element);
        });
        code.Line($"{map}Entries.Release();");
        Append("}");
    }

    private void EmitObject(string owner, IReadOnlyList<Property> members)
    {
        Append("{");
        for (var i = 0; i < members.Count; i++)
        {
            Append($"{(i > 0 ? "," : "")}{JsonText.Of(members[i].Name)}:");
            Emit($"{owner}.{Identifier(members[i].Identifier)}", members[i].Type);
        }

        Append("}");
    }

    private void Append(string text) => code.Line($"json.Append({String(text)});");
}

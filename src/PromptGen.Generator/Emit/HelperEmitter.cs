using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>Names the private methods that a class's functions need, and then writes them.</summary>
internal sealed class HelperEmitter(CodeWriter code, TypeEmitter types)
{
    private const string Text = Services + "ComputedText";
    private const string Scratch = Services + "TextScratch";

    // Overload resolution picks the nearest of these for each of C#'s numbers and dates.
    private static readonly (string Type, TypeKind Kind)[] Formattable =
    [
        ("int?", TypeKind.Long), ("long?", TypeKind.Long), ("ulong?", TypeKind.Long), ("float?", TypeKind.Double), ("double?", TypeKind.Double),
        ("decimal?", TypeKind.Decimal), ("global::System.DateOnly?", TypeKind.Date), ("global::System.DateTime?", TypeKind.DateTime),
        ("global::System.DateTimeOffset?", TypeKind.DateTime),
    ];

    private readonly List<PromptType> _jsonTypes = [];
    private readonly List<string> _formats = [];

    public string JsonMethodFor(PromptType type)
    {
        var index = _jsonTypes.FindIndex(other => types.Name(other) == types.Name(type));
        if (index < 0)
        {
            index = _jsonTypes.Count;
            _jsonTypes.Add(type);
        }

        return $"__Json{index + 1}";
    }

    public string FormatMethodFor(string format)
    {
        if (!_formats.Contains(format))
        {
            _formats.Add(format);
        }

        return $"__Format{_formats.IndexOf(format) + 1}";
    }

    public void EmitAll()
    {
        for (var i = 0; i < _jsonTypes.Count; i++)
        {
            var type = _jsonTypes[i];
            var parameter = type.Kind == TypeKind.Enum ? "string?" : types.Name(type);
            code.Line();
            code.Block($"private static {Text} __Json{i + 1}({Scratch} json, {parameter} value)", () =>
            {
                new JsonEmitter(code).Emit("value", type);
                code.Line("return json.Finish();");
            });
        }

        _formats.ForEach(EmitFormat);
    }

    private void EmitFormat(string format)
    {
        string Method(string type) => $"private static {Text} {FormatMethodFor(format)}({Scratch} text, {type} value)";

        var message = $"{format.Quoted()} is not a .NET format for a value of this type. Give 'format' a number or a date, and a format for it.";
        var refusal = $"[global::System.Obsolete({String(message)}, true, DiagnosticId = \"PG3010\")] ";
        var body = $" => text.Of(value, {String(format)});";
        code.Line();
        foreach (var (type, kind) in Formattable)
        {
            code.Line((FormatStrings.Suits(format, kind) ? "" : refusal) + Method(type) + body);
        }

        code.Line(Method("global::System.IFormattable?") + $" => text.Of((object?)value, {String(format)});");
        code.Line(refusal + Method("object?") + body);
    }
}

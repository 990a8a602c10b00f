using PromptGen.Shared;

namespace PromptGen.Compiler.Model;

internal static partial class Functions
{
    private const int WidestIndent = 1_000;

    /// <summary>The text that a value prints as, in a format if there is one.</summary>
    public static readonly Function Format = new("format", PromptType.String, Takes.Formatted, Takes.Format)
    {
        Meaning = arguments => arguments[0] is null ? null : Semantics.Print(arguments[0], arguments[1] as string),
        CSharp = (write, arguments) =>
            (arguments[0].Type.Kind, (arguments[1] as Constant)?.Content) switch
            {
                (TypeKind.User, string format) when format != arguments[0].Type.Format => write.Formatted(arguments[0], format),
                (_, var format) =>
                    $"{write.Scratch}.Of({write.AsText(arguments[0])}, {(format is null ? "null" : write.Code(arguments[1]))})",
            },
        Check = FormatStrings.Check,
        NeedsScratch = true,
        PassesAbsence = true,
        Usage = "a number or a date, and a .NET format in quotes, such as 'F2' or 'yyyy-MM-dd'",
    };

    public static readonly Function ToText = new("text", PromptType.String, Takes.Printable)
    {
        Meaning = arguments => arguments[0],
        CSharp = (write, arguments) => AsComputed(write, arguments[0]),
        PassesAbsence = true,
        Usage = "one value",
    };

    public static readonly Function Trim = new("trim", PromptType.String, Takes.Text)
    {
        Meaning = arguments => (arguments[0] as string)?.Trim(),
        CSharp = (write, arguments) => $"{AsComputed(write, arguments[0])}.Trim()",
        PassesAbsence = true,
        Usage = "text",
    };

    /// <summary>The text with more after it. Unlike <see cref="Concat"/>, it makes no string, and is absent where the text is.</summary>
    public static readonly Function Lengthen = new("lengthen", PromptType.String, Takes.Text, Takes.Text)
    {
        Meaning = arguments => arguments[0] is string text ? Demand(text + arguments[1]) : null,
        CSharp = (write, arguments) => $"{write.Scratch}.Lengthen({write.Code(arguments[0])}, {write.Code(arguments[1])})",
        NeedsScratch = true,
        PassesAbsence = true,
        Usage = "two texts",
    };

    public static readonly Function Upper = ChangeCase("upper", capitals: int.MaxValue, "int.MaxValue");
    public static readonly Function Lower = ChangeCase("lower", capitals: 0, "0");
    public static readonly Function Capitalize = ChangeCase("capitalize", capitals: 1, "1");

    public static readonly Function Truncate = new("truncate", PromptType.String, Takes.Text, Takes.Whole)
    {
        Meaning = OnText((output, text, length) => TextFunctions.WriteTruncated(ref output, text.AsSpan(), length)),
        CSharp = (write, arguments) => $"{write.Scratch}.Truncate({write.Code(arguments[0])}, {write.Whole(arguments[1])})",
        Check = (call, diagnostics) => CheckWhole(call, least: 1, most: int.MaxValue, "from 1 up", diagnostics),
        NeedsScratch = true,
        PassesAbsence = true,
        Usage = "text and the most characters to keep, such as 200",
    };

    public static readonly Function Indent = new("indent", PromptType.String, Takes.Text, Takes.Whole)
    {
        Meaning = OnText(
            (output, text, spaces) =>
            {
                Demand(spaces * (1L + text.Count(c => c is '\n' or '\r')));
                Layout.WriteFilledLinesIndented(ref output, text.AsSpan(), spaces);
            }
        ),
        CSharp = (write, arguments) => $"{write.Scratch}.Indent({write.Code(arguments[0])}, {write.Whole(arguments[1])})",
        Check = (call, diagnostics) => CheckWhole(call, least: 0, WidestIndent, $"from 0 to {WidestIndent.Grouped()}", diagnostics),
        NeedsScratch = true,
        PassesAbsence = true,
        Usage = "text and a number of spaces, such as 4",
    };

    public static readonly Function Xml = new("xml", PromptType.String, Takes.Printable)
    {
        Meaning = OnText((output, text, _) => TextFunctions.WriteXml(ref output, text.AsSpan())),
        CSharp = (write, arguments) => $"{write.Scratch}.Xml({write.Code(arguments[0])})",
        NeedsScratch = true,
        PassesAbsence = true,
        Usage = "text, a number or a date",
    };

    /// <summary>Binding adds a third argument: the format of the items, or null.</summary>
    public static readonly Function Join = new("join", PromptType.String, Takes.Items, Takes.Text, Takes.Format)
    {
        Meaning = arguments =>
            arguments[0] is IReadOnlyList<object?> items ? Joined(items, arguments[1] as string, arguments[2] as string) : null,
        CSharp = (write, arguments) =>
            $"{write.Scratch}.Join({write.Code(arguments[0])}, {write.Code(arguments[1])}, {write.Code(arguments[2])})",
        NeedsScratch = true,
        PassesAbsence = true,
        Usage = "a list, and the text to put between its items",
    };

    /// <summary>One text after another, for a string or a directive's line that has keywords in it.</summary>
    public static readonly Function Concat = new("concat", PromptType.String, Takes.Printable)
    {
        Meaning = arguments => Joined(arguments, separator: "", format: null),
        CSharp = (write, arguments) => $"string.Concat(new string?[] {{ {string.Join(", ", arguments.Select(write.AsArgument))} }})",
        Usage = "text, numbers or dates",
    };

    public static readonly Function Json = new("json", PromptType.ComputedText(isNullable: false), Takes.Data)
    {
        Meaning = arguments => Demand(JsonText.Of(arguments[0])),
        CSharp = (write, arguments) => write.Json(arguments[0]),
        NeedsScratch = true,
        Usage = "a value of a built-in type, a list, a dictionary, or an object whose members the prompt names",
    };

    private static string AsComputed(IArgumentWriter write, Value text) =>
        text.Type.IsComputed
            ? write.Operand(text)
            : $"(({write.TypeName(PromptType.ComputedText(isNullable: true))}){write.Operand(text)})";

    private static Function ChangeCase(string name, int capitals, string code) =>
        new(name, PromptType.String, Takes.Text)
        {
            Meaning = OnText(
                (output, text, _) =>
                {
                    var changed = new char[text.Length];
                    TextFunctions.ChangeCase(text.AsSpan(), changed, capitals);
                    output.WriteSpan(changed);
                }
            ),
            CSharp = (write, arguments) => $"{write.Scratch}.ChangeCase({write.Code(arguments[0])}, capitals: {code})",
            NeedsScratch = true,
            PassesAbsence = true,
            Usage = "text",
        };

    private static Func<IReadOnlyList<object?>, object?> OnText(Action<TextSink, string, int> write) =>
        arguments =>
        {
            if (arguments[0] is not string text)
            {
                return null;
            }

            var output = new TextSink(new());
            write(output, text, arguments.ElementAtOrDefault(1) as int? ?? 0);
            return Demand(output.Text.ToString());
        };

    private static string Joined(IReadOnlyList<object?> items, string? separator, string? format)
    {
        var texts = items.Select(item => Semantics.Print(item, format)).ToList();
        Demand(texts.Sum(text => (long)text.Length + (separator?.Length ?? 0)));
        return string.Join(separator, texts);
    }

    private static string Demand(string text)
    {
        Demand(text.Length);
        return text;
    }

    private static void Demand(long characters)
    {
        if (characters > Limits.RenderedCharacters)
        {
            throw new RenderException("the text passes the limit of 64 MiB");
        }
    }

    private static void CheckWhole(Call call, int least, int most, string range, DiagnosticBag diagnostics)
    {
        if (call.Arguments[1] is Constant { Content: int number } constant && (number < least || number > most))
        {
            diagnostics.Add(Rules.WrongArgument, constant.Span, $"'{call.Function}' cannot take {number} here. Give it a number {range}.");
        }
    }
}

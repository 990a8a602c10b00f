using PromptGen.Shared;

namespace PromptGen.Compiler.Model;

// Liquid and Jinja tell an absent value from an empty one.
internal static partial class Functions
{
    /// <summary>Liquid's truth: false only for false and for an absent value.</summary>
    public static readonly Function Holds = new("holds", PromptType.Bool, Takes.Held)
    {
        Meaning = arguments => arguments[0] is not (null or false),
        CSharp = (write, arguments) => HoldsCode(write, arguments[0]),
        IsOperator = true,
    };

    /// <summary>As <see cref="IsSet"/>, where false and an empty list are there too.</summary>
    public static readonly Function IsPresent = new("present", PromptType.Bool, Takes.Present)
    {
        Meaning = arguments => arguments[0] is not null,
        CSharp = (write, arguments) => PresentCode(write, arguments[0]),
        IsOperator = true,
    };

    /// <summary>Whether a text, a list or a dictionary is there and has nothing in it.</summary>
    public static readonly Function IsEmpty = new("empty", PromptType.Bool, Takes.Emptiable)
    {
        Meaning = arguments => HasNothing(arguments[0]),
        CSharp = (write, arguments) =>
            arguments[0].Type switch
            {
                { IsComputed: true } => $"{write.Operand(arguments[0])} is {{ IsSet: true, Span.IsEmpty: true }}",
                var type when CanBeEmpty(type) => $"{Values}.IsEmpty({write.Code(arguments[0])}, orBlank: false)",
                _ => "false",
            },
        IsOperator = true,
    };

    /// <summary>Whether a value is absent, false, empty or only white space.</summary>
    public static readonly Function IsBlank = new("blank", PromptType.Bool, Takes.Emptiable)
    {
        Meaning = arguments =>
            arguments[0] is string text ? string.IsNullOrWhiteSpace(text) : arguments[0] is null or false || HasNothing(arguments[0]),
        CSharp = (write, arguments) =>
            arguments[0].Type switch
            {
                { IsComputed: true } => $"{write.Operand(arguments[0])}.Trim().Span.IsEmpty",
                var type when CanBeEmpty(type) => $"{Values}.IsEmpty({write.Code(arguments[0])}, orBlank: true)",
                _ => $"!({HoldsCode(write, arguments[0])})",
            },
        IsOperator = true,
    };

    /// <summary>As <see cref="Count"/>, but absent where its argument is.</summary>
    public static readonly Function Size = new("size", PromptType.Int, Takes.Countable)
    {
        Meaning = arguments => arguments[0] is null ? null : Semantics.Count(arguments[0]),
        CSharp = (write, arguments) => SizeCode(write, arguments),
        Typing = arguments => PromptType.Int with { IsNullable = arguments[0].Type.IsNullable },
    };

    /// <summary>Liquid's <c>truncate</c>, whose ending is given and is never cut itself.</summary>
    public static readonly Function Shorten = new("shorten", PromptType.String, Takes.Text, Takes.Whole, Takes.Text)
    {
        Meaning = arguments =>
            OnText(
                (output, text, length) => LiquidText.WriteShortened(ref output, text.AsSpan(), length, (arguments[2] as string).AsSpan())
            )(arguments),
        CSharp = (write, arguments) =>
            $"{write.Scratch}.Shorten({write.Code(arguments[0])}, {write.Whole(arguments[1])}, {write.Code(arguments[2])})",
        NeedsScratch = true,
        PassesAbsence = true,
        Usage = "text, the most characters to keep, and the text to end with",
    };

    /// <summary>A date in a format of strftime codes.</summary>
    public static readonly Function Date = new("date", PromptType.String, Takes.Moment, Takes.Format)
    {
        Meaning = arguments => arguments[0] is { } date ? Dated(date, $"{arguments[1]}") : null,
        CSharp = (write, arguments) => $"{write.Scratch}.Date({write.Code(arguments[0])}, {write.Code(arguments[1])})",
        Check = CheckDateCodes,
        NeedsScratch = true,
        PassesAbsence = true,
        Usage = "a date, and a format in quotes, such as '%Y-%m-%d'",
    };

    private static bool HasNothing(object? value) => value is "" or IReadOnlyList<object?> { Count: 0 } or Fields { Entries.Count: 0 };

    private static bool CanBeEmpty(PromptType type) => type.IsCollection || type.Kind is TypeKind.String or TypeKind.User;

    private static string HoldsCode(IArgumentWriter write, Value value) =>
        value.Type.Kind switch
        {
            TypeKind.Bool => $"{write.Operand(value)} == true",
            TypeKind.User => $"{Values}.Holds({write.Code(value)})",
            _ => PresentCode(write, value),
        };

    // C# refuses to test an int for null.
    private static string PresentCode(IArgumentWriter write, Value value) =>
        value.Type is { IsNullable: false, IsComputed: false } ? $"{Values}.IsSet({write.Code(value)})" : OperatorCode.IsSet(write, value);

    private static string SizeCode(IArgumentWriter write, IReadOnlyList<Value> arguments) =>
        arguments[0].Type.IsNullable
            ? $"({PresentCode(write, arguments[0])} ? (int?){Count.CSharp(write, arguments)} : null)"
            : Count.CSharp(write, arguments);

    private static string Dated(object date, string format)
    {
        var moment = date switch
        {
            DateTimeOffset exact => exact,
            DateTime day => new DateTimeOffset(day.Ticks, TimeSpan.Zero),
            _ => throw new RenderException($"'date' is given {Semantics.Print(date).Quoted()}, which is no date"),
        };
        var output = new TextSink(new());
        Strftime.Write(ref output, moment, format);
        return Demand(output.Text.ToString());
    }

    private static void CheckDateCodes(Call call, DiagnosticBag diagnostics)
    {
        if (call.Arguments[1] is not Constant { Content: string format } constant)
        {
            return;
        }

        for (var at = format.IndexOf('%'); at >= 0; at = format.IndexOf('%', at + 2))
        {
            var isUnpadded = format.At(at + 1) == '-';
            var code = format.At(at + (isUnpadded ? 2 : 1));
            if (!Strftime.NumberCodes.Contains(code) && (isUnpadded || !Strftime.OtherCodes.Contains(code)))
            {
                var typed = format[at..Math.Min(format.Length, at + (isUnpadded ? 3 : 2))];
                var codes = string.Join(" ", (Strftime.NumberCodes + Strftime.OtherCodes).Select(known => $"%{known}"));
                diagnostics.Add(Rules.WrongArgument, constant.Span, $"'date' does not read the code {typed.Quoted()}. Use these: {codes}.");
                return;
            }
        }
    }
}

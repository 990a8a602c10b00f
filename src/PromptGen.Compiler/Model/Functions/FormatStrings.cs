using System.Globalization;
using System.Text.RegularExpressions;

namespace PromptGen.Compiler.Model;

/// <summary>Checks .NET format strings.</summary>
internal static class FormatStrings
{
    /// <summary>The kinds of value that have formats, each of which stands for the C# types like it.</summary>
    public static IReadOnlyList<TypeKind> Kinds { get; } =
    [TypeKind.Double, TypeKind.Decimal, TypeKind.Long, TypeKind.DateTime, TypeKind.Date];

    /// <summary>Whether printing with the format throws nothing.</summary>
    public static bool IsValid(string format, TypeKind kind)
    {
        if (SampleOf(kind) is not { } sample || format.Length is 0 or > Limits.NameLength)
        {
            return false;
        }

        if (format.Any(char.IsControl) || Regex.IsMatch(format, "^[A-Za-z][0-9]{3,}$") || (kind == TypeKind.Date && AsksForTime(format)))
        {
            return false;
        }

        try
        {
            return sample.ToString(format, CultureInfo.InvariantCulture) is not null;
        }
        catch (FormatException)
        {
            return false;
        }
    }

    /// <summary>Whether it also shows the value. .NET prints a number in the format <c>yyyy</c> as just those letters.</summary>
    public static bool Suits(string format, TypeKind kind)
    {
        if (!IsValid(format, kind))
        {
            return false;
        }

        var marks = Unquoted(format);
        var isStandardNumber = Regex.IsMatch(format, "^[A-Za-z][0-9]{0,2}$");
        var hasDatePart = Regex.IsMatch(marks, "yy|MM|dd|HH|hh|mm|ss|^[^A-Za-z]*[dMHh](?![A-Za-z])");
        if (kind is TypeKind.Date or TypeKind.DateTime)
        {
            return format.Length == 1 || (hasDatePart && !isStandardNumber && !Regex.IsMatch(marks, "YY|DD|#|%[A-Za-z].*%"));
        }

        return isStandardNumber || (marks.Any(c => c is '0' or '#') && !Regex.IsMatch(marks, "yy|MM|dd|HH|[{%].*[}a-z]$"));
    }

    public static void Check(Call call, DiagnosticBag diagnostics)
    {
        var type = call.Arguments[0].Type;
        if (call.Arguments[1] is not Constant { Content: string format } constant || type.Kind is TypeKind.Error or TypeKind.Null)
        {
            return;
        }

        if (type.Kind == TypeKind.User ? !Kinds.Any(kind => Suits(format, kind)) : !Suits(format, type.Kind))
        {
            var (subject, examples) = type switch
            {
                _ when Regex.IsMatch(format, "YY|DD|%[Ymd]") => ("a date", "yyyy-MM-dd, in that letter case"),
                { IsNumber: true } => (type.Describe(), "F2, N0 or 0.0"),
                { Kind: TypeKind.User } => ("a number or a date", "F2 or yyyy-MM-dd"),
                _ => (type.Describe(), "yyyy-MM-dd or 'MMMM d'"),
            };
            diagnostics.Add(
                Rules.WrongArgument,
                constant.Span,
                $"{format.Quoted()} is not a .NET format for {subject}. Give 'format' one such as {examples}."
            );
        }
    }

    private static IFormattable? SampleOf(TypeKind kind) =>
        kind switch
        {
            TypeKind.Int or TypeKind.Long => 1,
            TypeKind.Double => 1d,
            TypeKind.Decimal => 1m,
            TypeKind.Date => DateTime.MaxValue,
            TypeKind.DateTime => DateTimeOffset.MaxValue,
            _ => null,
        };

    // DateOnly, which .NET Standard lacks, throws on anything that asks for a time.
    private static bool AsksForTime(string format) =>
        format.Length == 1 ? !"dDmMoOrRyY".Contains(format) : Unquoted(format).Any(":tfFhHmszK".Contains);

    private static string Unquoted(string format) => Regex.Replace(format, @"\\.|'[^']*'|""[^""]*""", "");
}

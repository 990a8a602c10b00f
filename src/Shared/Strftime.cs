using System.Globalization;

namespace PromptGen.Shared;

/// <summary>Writes a date by C's codes, such as <c>%Y-%m-%d</c>, with English names.</summary>
internal static class Strftime
{
    /// <summary>The codes of numbers, before which a <c>-</c> leaves out the padding.</summary>
    public const string NumberCodes = "CdeHIjlLmMsSuwyY";

    public const string OtherCodes = "aAbBDFhnpPrRtTz%";

    /// <summary>Writes the date in a format that holds only the codes above.</summary>
    public static void Write<TSink>(ref TSink output, DateTimeOffset moment, string format)
        where TSink : struct, ITextSink
    {
        var done = 0;
        for (var at = format.IndexOf('%'); at >= 0; at = format.IndexOf('%', done))
        {
            output.WriteSpan(format.AsSpan(done, at - done));
            var isPadded = format[at + 1] != '-';
            done = at + (isPadded ? 2 : 3);
            WriteCode(ref output, moment, format[done - 1], isPadded);
        }

        output.WriteSpan(format.AsSpan(done));
    }

    private static void WriteCode<TSink>(ref TSink output, DateTimeOffset moment, char code, bool isPadded)
        where TSink : struct, ITextSink
    {
        if (ShorthandFor(code) is { } format)
        {
            Write(ref output, moment, format);
        }
        else if (WordFor(code, moment) is { } word)
        {
            output.Write(word);
        }
        else if (code == 'z')
        {
            var offset = moment.Offset.Duration();
            output.Write(moment.Offset < TimeSpan.Zero ? "-" : "+");
            WriteNumber(ref output, (offset.Hours * 100) + offset.Minutes, width: 4, '0');
        }
        else
        {
            var (number, width) = NumberFor(code, moment);
            WriteNumber(ref output, number, isPadded ? width : 1, code is 'e' or 'l' ? ' ' : '0');
        }
    }

    private static string? ShorthandFor(char code) =>
        code switch
        {
            'D' => "%m/%d/%y",
            'F' => "%Y-%m-%d",
            'r' => "%I:%M:%S %p",
            'R' => "%H:%M",
            'T' => "%H:%M:%S",
            _ => null,
        };

    private static string? WordFor(char code, DateTimeOffset moment) =>
        code switch
        {
            'a' => DateTimeFormatInfo.InvariantInfo.GetAbbreviatedDayName(moment.DayOfWeek),
            'A' => DateTimeFormatInfo.InvariantInfo.GetDayName(moment.DayOfWeek),
            'b' or 'h' => DateTimeFormatInfo.InvariantInfo.GetAbbreviatedMonthName(moment.Month),
            'B' => DateTimeFormatInfo.InvariantInfo.GetMonthName(moment.Month),
            'p' => moment.Hour < 12 ? "AM" : "PM",
            'P' => moment.Hour < 12 ? "am" : "pm",
            'n' => "\n",
            't' => "\t",
            '%' => "%",
            _ => null,
        };

    private static (long Number, int Width) NumberFor(char code, DateTimeOffset moment) =>
        code switch
        {
            'C' => (moment.Year / 100, 2),
            'd' or 'e' => (moment.Day, 2),
            'H' => (moment.Hour, 2),
            'I' or 'l' => (((moment.Hour + 11) % 12) + 1, 2),
            'j' => (moment.DayOfYear, 3),
            'L' => (moment.Millisecond, 3),
            'm' => (moment.Month, 2),
            'M' => (moment.Minute, 2),
            's' => (moment.ToUnixTimeSeconds(), 1),
            'S' => (moment.Second, 2),
            'u' => ((((int)moment.DayOfWeek + 6) % 7) + 1, 1),
            'w' => ((int)moment.DayOfWeek, 1),
            'y' => (moment.Year % 100, 2),
            'Y' => (moment.Year, 4),
            _ => throw new FormatException($"'%{code}' is no code for a date."),
        };

    private static void WriteNumber<TSink>(ref TSink output, long number, int width, char padding)
        where TSink : struct, ITextSink
    {
        Span<char> digits = stackalloc char[20];
        digits.Fill(padding);
        var start = digits.Length;
        var rest = Math.Abs(number);
        do
        {
            start--;
            digits[start] = (char)('0' + (rest % 10));
            rest /= 10;
        } while (rest > 0);

        output.Write(number < 0 ? "-" : null);
        output.WriteSpan(digits.Slice(Math.Min(start, digits.Length - width)));
    }
}

using System.Globalization;

namespace PromptGen.Shared;

/// <summary>Values print in the invariant culture, dates as ISO 8601, and null as nothing.</summary>
internal static class Printing
{
    public static string Boolean(bool value, bool titleCase)
    {
        if (titleCase)
        {
            return value ? "True" : "False";
        }

        return value ? "true" : "false";
    }

    public static string? Of(object? value, string? format, bool titleCase) =>
        value switch
        {
            bool truth => Boolean(truth, titleCase),
            IFormattable formattable => formattable.ToString(format ?? DefaultFormatOf(value.GetType()), CultureInfo.InvariantCulture),
            _ => value?.ToString(),
        };

    // A chain of tests, which the JIT folds away for a type that it knows.
    public static string? DefaultFormatOf(Type type)
    {
        if (type == typeof(DateTimeOffset))
        {
            return IsoFormats.DateTimeOffset;
        }

        if (type == typeof(DateTime))
        {
            return IsoFormats.DateTime;
        }

#if NET
        if (type == typeof(DateOnly))
        {
            return IsoFormats.Date;
        }

        return type == typeof(TimeOnly) ? IsoFormats.Time : null;
#else
        // .NET Framework, which Visual Studio runs on, needs asking for all of a double's digits.
        return type == typeof(double) ? "R" : null;
#endif
    }
}

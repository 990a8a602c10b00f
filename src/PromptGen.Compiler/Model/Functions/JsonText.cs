using PromptGen.Shared;

namespace PromptGen.Compiler.Model;

/// <summary>Compact JSON of a value as <see cref="Fields"/> holds one.</summary>
internal static class JsonText
{
    public static string Of(object? value)
    {
        var output = new TextSink(new());
        Write(output, value);
        return output.Text.ToString();
    }

    private static void Write(TextSink output, object? value)
    {
        switch (value)
        {
            case null or double.NaN or double.PositiveInfinity or double.NegativeInfinity:
                output.Write("null");
                break;
            case bool or int or long or double or decimal:
                output.Write(Semantics.Print(value));
                break;
            case IReadOnlyList<object?> items:
                WriteAll(output, "[", items, item => Write(output, item), "]");
                break;
            case Fields fields:
                WriteAll(output, "{", fields.Entries, entry => WriteEntry(output, entry), "}");
                break;
            default:
                TextFunctions.WriteJson(ref output, Semantics.Print(value).AsSpan());
                break;
        }
    }

    private static void WriteEntry(TextSink output, KeyValuePair<string, object?> entry)
    {
        Write(output, entry.Key);
        output.Write(":");
        Write(output, entry.Value);
    }

    private static void WriteAll<T>(TextSink output, string open, IReadOnlyList<T> items, Action<T> write, string close)
    {
        output.Write(open);
        for (var i = 0; i < items.Count; i++)
        {
            output.Write(i > 0 ? "," : "");
            write(items[i]);
        }

        output.Write(close);
    }
}

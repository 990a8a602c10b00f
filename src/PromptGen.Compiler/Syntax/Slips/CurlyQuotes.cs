using PromptGen.Compiler.Data;

namespace PromptGen.Compiler.Syntax.Slips;

/// <summary>Warns of the quotes that a word processor puts in place of straight ones, which become part of the value.</summary>
internal static class CurlyQuotes
{
    private const string Singles = "\u2018\u2019\u201A";
    private const string Doubles = "\u201C\u201D\u201E";

    public static void Check(DataNode node, DiagnosticBag diagnostics)
    {
        if (node is DataScalar scalar)
        {
            Check(scalar.Span, diagnostics);
            return;
        }

        var children = node is DataMap map ? map.Entries.Select(entry => entry.Value) : node.AsItems();
        foreach (var inner in children)
        {
            Check(inner, diagnostics);
        }
    }

    /// <param name="value">A value as it is typed, with any straight quotes around it.</param>
    /// <param name="diagnostics">Takes the warning.</param>
    public static void Check(Span value, DiagnosticBag diagnostics)
    {
        var first = value.Start < value.End ? value.File.Text[value.Start] : '\0';
        if (!Singles.Contains(first) && !Doubles.Contains(first))
        {
            return;
        }

        // A sentence may start with a quotation. With no closing quote, a comma or a space has cut the value short.
        var isSingle = Singles.Contains(first);
        var closers = isSingle ? Singles + "'" : Doubles + "\"";
        var text = value.Text;
        var close = isSingle ? text.LastIndexOfAny([.. closers]) : text.IndexOfAny([.. closers], 1);
        if (close <= 0 || close == text.Length - 1)
        {
            diagnostics.Add(
                Rules.SurprisingValue,
                value,
                $"The curly quotes of {value.Quoted()} are part of its text. "
                    + "Write straight quotes in their place or, to keep them, around them."
            );
        }
    }
}

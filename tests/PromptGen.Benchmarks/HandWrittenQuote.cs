using System.Globalization;
using PromptGen.Benchmarks.Prompts;

namespace PromptGen.Benchmarks;

/// <summary>The prompt with functions, by hand. Each function writes straight into the result.</summary>
internal static class HandWrittenQuote
{
    private const string Fixed = "Write to , who likes , about this order.\nThe total is .\n<note></note>\n";
    private const int LongestNote = 200;

    public static string Render(QuotePrompt prompt)
    {
        Span<char> digits = stackalloc char[40];
        prompt.Total.TryFormat(digits, out var written, "F2", CultureInfo.InvariantCulture);
        var note = NoteOf(prompt);
        var length = Fixed.Length + prompt.Customer.AsSpan().Trim().Length + written;
        length += Math.Max(0, Filler.LengthOf(prompt.Tags, each: 2) - 2) + Filler.LengthOf(prompt.Lines, each: 3);
        length += EscapedLength(note) + (note.Length < prompt.Note.Length ? 1 : 0);
        return string.Create(length, new State(prompt, digits[..written]), Fill);
    }

    private static void Fill(Span<char> span, State state)
    {
        var prompt = state.Prompt;
        var text = new Filler(span);
        text.Add("Write to ");
        text.AddUpper(prompt.Customer.AsSpan().Trim());
        text.Add(", who likes ");
        var tags = prompt.Tags;
        for (int i = 0, count = tags.Count; i < count; i++)
        {
            if (i > 0)
            {
                text.Add(", ");
            }

            text.Add(tags[i]);
        }

        text.Add(", about this order.\n");
        var lines = prompt.Lines;
        for (int i = 0, count = lines.Count; i < count; i++)
        {
            text.Add("- ");
            text.AddLower(lines[i]);
            text.Add('\n');
        }

        text.Add("The total is ");
        text.Add(state.Total);
        text.Add(".\n<note>");
        var note = NoteOf(prompt);
        var isCut = note.Length < prompt.Note.Length;
        for (var at = NextSpecial(note); at >= 0; at = NextSpecial(note))
        {
            text.Add(note[..at]);
            text.Add(EntityOf(note[at]));
            note = note[(at + 1)..];
        }

        text.Add(note);
        text.Add(isCut ? "…</note>\n" : "</note>\n");
    }

    private static ReadOnlySpan<char> NoteOf(QuotePrompt prompt) =>
        prompt.Note.Length > LongestNote ? prompt.Note.AsSpan(0, LongestNote - 1) : prompt.Note;

    private static int EscapedLength(ReadOnlySpan<char> text)
    {
        var length = text.Length;
        for (var at = NextSpecial(text); at >= 0; at = NextSpecial(text))
        {
            length += EntityOf(text[at]).Length - 1;
            text = text[(at + 1)..];
        }

        return length;
    }

    private static int NextSpecial(ReadOnlySpan<char> text) => text.IndexOfAny("&<>\"");

    private static string EntityOf(char special) =>
        special switch
        {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            _ => "&quot;",
        };

    private readonly ref struct State(QuotePrompt prompt, ReadOnlySpan<char> total)
    {
        public QuotePrompt Prompt { get; } = prompt;

        public ReadOnlySpan<char> Total { get; } = total;
    }
}

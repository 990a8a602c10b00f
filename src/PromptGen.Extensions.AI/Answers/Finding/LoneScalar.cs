using System.Text.RegularExpressions;
using PromptGen.Answers.Syntax;

namespace PromptGen.Answers.Finding;

/// <summary>Reads a response, or a fence, that has a string, a number or a name and nothing else.</summary>
internal static partial class LoneScalar
{
    public static Found? Read(string text)
    {
        var plain = Markup().Replace(text, "").Trim();
        var repairs = AnswerRepairs.None;
        Node? value;
        if (plain.Length > 0 && QuotedReader.IsQuote(plain[0]))
        {
            plain = text.Trim();
            var cursor = new Cursor(plain, 0);
            value = QuotedReader.IsQuote(plain[0]) ? new LenientParser(cursor).Read() : null;
            value = cursor.IsAtEnd ? value : null;
            repairs = cursor.Repairs;
        }
        else
        {
            var name = Name().Match(plain);
            var word = name.Success ? new WordNode(name.Groups["name"].Value) : null;
            value = word;
            repairs |= word is null ? AnswerRepairs.None : WordReader.RepairFor(word);
            repairs |= word?.Text == text.Trim() ? AnswerRepairs.None : AnswerRepairs.SurroundingText;
        }

        return value is null ? null : new(value, plain.AsMemory(), "") { Repairs = repairs };
    }

    [GeneratedRegex(@"<\|\w{1,30}\|>|</?(?:answer|output|result|response)>")]
    private static partial Regex Markup();

    // A label, emphasis and a full stop are no part of it.
    [GeneratedRegex(
        @"\A(?i:\*{0,2}(?:final )?(?:answer|result)\*{0,2}:\*{0,2} )?[*`]{0,3}(?<name>[-+.]?\w(?:[\w .,|+-]{0,200}\w)?)\.?[*`]{0,3}\.?\z"
    )]
    private static partial Regex Name();
}

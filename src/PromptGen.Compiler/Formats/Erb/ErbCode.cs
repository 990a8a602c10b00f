using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Reads the Ruby inside a tag, and reports what is wrong with it.</summary>
internal sealed class ErbCode(DiagnosticBag diagnostics)
{
    public const string End = "<% end %>";
    public const string Escape = "To keep it as text, start it with '<%%'.";

    // What is wrong inside a tag that is never closed is no fault of its own.
    public DiagnosticBag Diagnostics { get; set; } = diagnostics;

    public static bool CallsInclude(Span code) =>
        Lexer.Read(code, Ruby.Dialect.Lexicon).Take(2).ToList() is [{ Kind: TokenKind.Word, Text: "include" }, var next]
        && (next.Is("(") || next.Kind is TokenKind.Word or TokenKind.Literal or TokenKind.Interpolated or TokenKind.Malformed);

    public static IEnumerable<Token> Tokens(Span code)
    {
        var text = code.File.Text;
        var rest = code.Trim();
        while (rest.Start < rest.End)
        {
            var token = Lexer.ReadOne(rest, Ruby.Dialect.Lexicon);
            if (!token.Is("#"))
            {
                yield return token;
            }

            // A comment runs to the end of its line.
            var end = !token.Is("#") ? token.Span.End : text.Find("\n", rest.Start, rest.End);
            rest = (rest with { Start = end < 0 ? rest.End : end }).Trim();
        }
    }

    public Expr ParseExpression(Span code) => ExpressionParser.Parse(code, Ruby.Dialect, Diagnostics);

    public void Refuse(Span code, string cure) =>
        Diagnostics.Add(Rules.Code, code, $"{code.Quoted()} is Ruby code, and a prompt runs none. {cure}");
}

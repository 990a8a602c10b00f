using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Reads the Ruby inside a tag, and reports what is wrong with it.</summary>
internal sealed class ErbCode(Ruby dialect, DiagnosticBag diagnostics)
{
    public const string End = "<% end %>";
    public const string Escape = "To keep it as text, start it with '<%%'.";

    // What is wrong inside a tag that is never closed is no fault of its own.
    public DiagnosticBag Diagnostics { get; set; } = diagnostics;

    public Ruby Dialect => dialect;

    public IEnumerable<Token> Tokens(Span code)
    {
        var text = code.File.Text;
        var rest = code.Trim();
        while (rest.Start < rest.End)
        {
            var token = Lexer.ReadOne(rest, dialect.Lexicon);
            if (!token.Is("#"))
            {
                yield return token;
            }

            // A comment runs to the end of its line.
            var end = !token.Is("#") ? token.Span.End : text.Find("\n", rest.Start, rest.End);
            rest = (rest with { Start = end < 0 ? rest.End : end }).Trim();
        }
    }

    public Expr ParseExpression(Span code) => ExpressionParser.Parse(code, dialect, Diagnostics);

    /// <summary>Parses the condition after <c>if</c> or <c>unless</c>.</summary>
    public Expr ParseCondition(Token keyword, Span code) =>
        keyword.Is("unless") ? CallExpr.Not(code, ParseExpression(code)) : ParseExpression(code);

    public void Refuse(Span code, string cure) =>
        Diagnostics.Add(Rules.Code, code, $"{code.Quoted()} is Ruby code, and a prompt runs none. {cure}");
}

using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>Reads what follows <c>for</c>.</summary>
internal sealed class LoopHeaders(TemplateLanguage language, TemplateCode code, IReadOnlyList<Tag> tags)
{
    public const string Closer = "{% endfor %}";

    private readonly HashSet<Tag> _withElse = FindLoopsWithElse(tags);

    public Block Read(Tag tag)
    {
        Token[] tokens = [.. code.Tokens(tag.Rest)];
        var (key, item, start) = tokens switch
        {
            [{ Kind: TokenKind.Word } one, { Text: "in" }, _, _, ..] => (null, one.AsName(), 2),
            [{ Kind: TokenKind.Word } one, { Text: "," }, { Kind: TokenKind.Word } two, { Text: "in" }, _, _, ..] when language.IsPython =>
                (one.AsName(), two.AsName(), 4),
            _ => ((NameExpr?)null, (NameExpr?)null, 0),
        };
        Token[] rest = [.. tokens.Take(tokens.Length - 1).Skip(start)];
        var source = item is null ? RefuseHeader(tag) : ReadSource(rest, hasKey: key is not null);
        var kind = _withElse.Contains(tag) ? BlockKind.LoopOrElse : BlockKind.Loop;
        return new(tag.Span, kind, Closer, source) { Names = (key, item, language.FactsName) };
    }

    // A list that has no 'else' is required, so a loop must know of one from its start.
    private static HashSet<Tag> FindLoopsWithElse(IReadOnlyList<Tag> tags)
    {
        var open = new Stack<Tag>();
        var found = new HashSet<Tag>();
        foreach (var tag in tags.Where(tag => tag.Kind == TagKind.Statement))
        {
            switch (tag.Word.Text)
            {
                case "if" or "unless" or "case" or "for":
                    open.Push(tag);
                    break;
                case "endif" or "endunless" or "endcase" or "endfor" when open.Count > 0:
                    open.Pop();
                    break;
                case "else" when open.Count > 0:
                    found.Add(open.Peek());
                    break;
            }
        }

        return found;
    }

    private static bool IsOption(Token[] tokens, int index) =>
        tokens[index].Text is "limit" or "offset" or "reversed" or "recursive" or "if"
        && (tokens[index - 1].Kind != TokenKind.Symbol || tokens[index - 1].Text is ")" or "]" or ",");

    private ErrorExpr RefuseHeader(Tag tag)
    {
        code.Diagnostics.Add(Rules.InvalidExpression, tag.Code, $"{tag.Code.Quoted()} is no loop. Write '{{% for item in items %}}'.");
        return new(tag.Code, []);
    }

    private Expr ReadSource(Token[] tokens, bool hasKey)
    {
        var span = tokens[0].Span.To(tokens[^1].Span);
        var option = Enumerable.Range(1, tokens.Length - 1).FirstOrDefault(index => IsOption(tokens, index));
        if (option > 0)
        {
            var word = tokens[option];
            code.Refuse(
                word.Span,
                $"{word.Text.Quoted()} is not read in a loop's tag. Choose and order the items in C#, and pass them in."
            );
            return ExpressionParser.Unreadable(span with { End = word.Span.Start }, language.Values);
        }

        if (hasKey)
        {
            return tokens is [_, .., { Text: "." } dot, { Text: "items" }, { Text: "(" }, { Text: ")" }]
                ? code.Value(span with { End = dot.Span.Start })
                : code.Refuse(span, "A loop with two variables is read only over a dictionary. Write 'for key, value in map.items()'.");
        }

        var dots = span.File.Text.Find("..", span.Start, span.End);
        if (language.IsPython || dots < 0 || tokens is not [{ Text: "(" } open, .., { Text: ")" } close])
        {
            return code.Value(span);
        }

        var first = code.Value(span.File.Span(open.Span.End, dots));
        var last = code.Value(span.File.Span(dots + 2, close.Span.Start));
        return CallExpr.Range(span, first, new CallExpr(last.Span, Functions.Add, [last, new LiteralExpr(last.Span, 1L)]));
    }
}

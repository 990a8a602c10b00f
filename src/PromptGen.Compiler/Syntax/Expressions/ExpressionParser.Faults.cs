namespace PromptGen.Compiler.Syntax.Expressions;

internal sealed partial class ExpressionParser
{
    private static readonly HashSet<string> OperatorWords = ["and", "or", "not", "in", "is", "as", "if", "else"];
    private static readonly HashSet<string> CodeSymbols = ["+", "-", "*", "/", "%", ".", "?", "|", "&", "::", "?.", "`", ";", "{"];

    public ErrorExpr Fail(Rule rule, Span span, string message)
    {
        _error ??= new(rule, span.Location, message);
        return new(span, []);
    }

    public ErrorExpr FailAsTooDeep() =>
        Fail(
            Rules.Limit,
            Previous,
            $"This expression nests deeper than the limit of {Limits.Nesting}. Compute it in C# and pass the result in."
        );

    public ErrorExpr FailAsUnexpected(string expected)
    {
        var token = Current;
        if (token.Kind == TokenKind.End)
        {
            return Fail(Rules.InvalidExpression, _source, $"This expression ends where {expected} is expected. Complete it.");
        }

        if (token.Is("="))
        {
            var isMatch = Peek(1).Is("~");
            return isMatch
                ? Refuse(_source)
                : Fail(Rules.InvalidExpression, token.Span, "A prompt cannot assign a value. To compare, write '=='.");
        }

        if (_dialect.AdviceFor(token) is { } advice)
        {
            return Fail(Rules.InvalidExpression, token.Span, advice);
        }

        if (_dialect.CureFor(_source with { End = token.Span.Start }, token, Peek(1)) is { } cure)
        {
            return Fail(Rules.Code, _source, $"{_source.Quoted()} cannot be read. {cure}");
        }

        if (token.Is("if") || (token.Kind == TokenKind.Symbol && CodeSymbols.Contains(token.Text)) || _dialect.IsCode(token, _tokens[0]))
        {
            return Refuse(_source);
        }

        return Fail(
            Rules.InvalidExpression,
            token.Span,
            $"{token.Span.Quoted()} stands where {expected} is expected. Remove it, or correct the expression."
        );
    }

    private ErrorExpr Refuse(Span code) =>
        Fail(Rules.Code, code, $"{code.Quoted()} is code, and a prompt runs none. Compute the value in C# and pass it in.");

    // Beside a $variable, bare words are the language's own keywords and constants.
    private ErrorExpr Mentions()
    {
        var hasVariable = _tokens.Exists(token => token.Kind == TokenKind.Variable);
        var names = _tokens.Where((token, index) => hasVariable ? token.Kind == TokenKind.Variable : LooksLikeName(index));
        return new(_source, [.. names.Select(token => token.AsName())]);
    }

    private bool LooksLikeName(int index)
    {
        var token = _tokens[index];
        var before = _tokens.ElementAtOrDefault(index - 1);
        var after = _tokens.ElementAtOrDefault(index + 1);
        if (token.Kind != TokenKind.Word || before.Text is "." or "->" or "?->" or "?." or "&." or "::" || after.Text is "(" or "::")
        {
            return false;
        }

        var word = token.Text;
        return !OperatorWords.Contains(word)
            && !_dialect.Constants.ContainsKey(word)
            && !_dialect.IsKeyword(word)
            && !_dialect.StartsCode(word, after);
    }
}

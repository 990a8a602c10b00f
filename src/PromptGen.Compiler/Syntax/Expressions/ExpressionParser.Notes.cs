namespace PromptGen.Compiler.Syntax.Expressions;

internal sealed partial class ExpressionParser
{
    // For an editor: what each token is, and which functions each word could name.
    private void Note(Notes notes)
    {
        var calls = _dialect.Calls.Select(call => new Signature(call.Key, call.Value.Build));
        var methods = _dialect.Methods.Select(method => new Signature(method.Key, method.Value.Build, ".")
        {
            Most = method.Value.TakesArgument ? 2 : 1,
        });
        for (var i = 0; i < _tokens.Count; i++)
        {
            var token = _tokens[i];
            var isMember = i > 0 && _dialect.IsMemberMark(_tokens[i - 1], isTight: true);
            notes.Add(token.Span, MarkOf(token, isMember));
            if (token.Kind == TokenKind.Word)
            {
                notes.Add(token.Span, isMember ? new FunctionChoices(FunctionForm.Method, methods) : new(FunctionForm.Call, calls));
            }
        }
    }

    private MarkKind MarkOf(Token token, bool isMember) =>
        token.Kind switch
        {
            TokenKind.Word when isMember => MarkKind.Member,
            TokenKind.Word when OperatorWords.Contains(token.Text) || _dialect.Constants.ContainsKey(token.Text) => MarkKind.Keyword,
            TokenKind.Word => _dialect.IsKeyword(token.Text) ? MarkKind.Keyword : MarkKind.Name,
            TokenKind.Variable => MarkKind.Name,
            TokenKind.Symbol or TokenKind.End => MarkKind.Operator,
            _ => token.Text.Length == 0 ? MarkKind.Literal : MarkKind.Number,
        };
}

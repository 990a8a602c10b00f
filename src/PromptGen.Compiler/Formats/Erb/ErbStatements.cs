using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Reads the statements that start with a keyword. Each has a case in <see cref="Read"/>.</summary>
internal sealed class ErbStatements(BlockBuilder blocks, ErbCode ruby)
{
    private readonly ErbCases _cases = new(blocks, ruby);

    /// <summary>Whether a statement has closed a block with <c>end</c>.</summary>
    public bool HasReadEnd { get; private set; }

    /// <summary>Whether a word starts, divides or closes a choice.</summary>
    public static IReadOnlyList<string> Words { get; } = ["if", "unless", "elsif", "else", "end", "case", "when"];

    public static bool IsBranchWord(Token token) => token.Kind == TokenKind.Word && Words.Contains(token.Text);

    public void Read(ErbTag tag, Span code, Token[] tokens)
    {
        const string BranchCure = $"Put it between '<% if ... %>' and '{ErbCode.End}'.";
        var word = tokens[0].Kind is TokenKind.Word or TokenKind.Symbol ? tokens[0].Text : "";
        var restEnd = tokens is [_, _, .., { Text: "then" } then] ? then.Span.Start : code.End;
        var rest = code.File.Span(tokens[0].Span.End, restEnd);
        var isAlone = tokens.Length == 1 || !tag.IsClosed;
        if (tag.Kind == ErbTagKind.Print)
        {
            ruby.Diagnostics.Add(Rules.InvalidExpression, tag.Opener, $"'{word}' has no value to print. Start this tag with '<%'.");
            ruby.Diagnostics = [];
        }

        if (tag.Kind == ErbTagKind.Statement && ErbAssignment.Read(tag, code, tokens, ruby) is { } assignment)
        {
            blocks.Add(assignment);
            return;
        }

        switch (word)
        {
            case "if" or "unless" when !tokens[^1].Is("end"):
                blocks.Open(new(tag.Span, BlockKind.Condition, ErbCode.End, ruby.ParseCondition(tokens[0], rest)));
                break;
            case "case" when !tokens[^1].Is("end"):
                _cases.Open(tag, rest);
                break;
            case "when":
                _cases.ReadWhen(tag, rest);
                break;
            case "elsif" or "elseif" or "elif" or "else" when _cases.IsInCase && tokens.Length > 1:
                ruby.Diagnostics.Add(Rules.Stray, tag.Span, $"{tag.Span.Quoted()} cannot be a branch of a 'case'. Write 'when' or 'else'.");
                break;
            case "else" when tokens is [_, { Text: "if" } second, _, ..]:
                blocks.Divide(
                    tag.Span,
                    BlockKind.Condition,
                    ErbCode.End,
                    ruby.ParseExpression(rest with { Start = second.Span.End }),
                    BranchCure
                );
                break;
            case "elsif" or "elseif" or "elif":
                blocks.Divide(tag.Span, BlockKind.Condition, ErbCode.End, ruby.ParseExpression(rest), BranchCure);
                break;
            case "else" when isAlone:
                _cases.RequireWhen();
                blocks.Divide(tag.Span, BlockKind.Condition, ErbCode.End, null, BranchCure);
                break;
            case "else":
                ruby.Diagnostics.Add(
                    Rules.InvalidExpression,
                    code,
                    $"{code.Quoted()} is no branch. Write '<% elsif condition %>' or '<% else %>'."
                );
                break;
            case "end" or "}":
                HasReadEnd |= word == "end";
                _cases.RequireWhen();
                blocks.Close(tag.Span, ErbCode.End, "Remove it, or open a block above it.");
                if (!isAlone)
                {
                    ruby.Refuse(code, "Give each statement a tag of its own.");
                }

                break;
            case "rescue" or "ensure" or "break" or "next" when blocks.Innermost?.Kind == BlockKind.Refused:
                break;
            case "while" or "until" or "for" or "begin" or "def" when !tokens[^1].Is("end"):
                RefuseBlock(tag, code, rest, word, tokens);
                break;
            default:
                RefuseStatement(code, word, tokens);
                break;
        }
    }

    private void RefuseBlock(ErbTag tag, Span code, Span rest, string word, Token[] tokens)
    {
        ruby.Refuse(code, "Compute a list in C#, pass it in, and loop with 'items.each do |item|'.");
        var subject = ExpressionParser.Unreadable(word == "for" ? code with { End = code.Start } : rest, ruby.Dialect);
        var variable = tokens is [{ Text: "for" }, var item, ..] ? item.AsName() : null;
        blocks.Open(new(tag.Span, BlockKind.Refused, ErbCode.End, subject) { Names = (null, variable, null) });
    }

    private void RefuseStatement(Span code, string word, Token[] tokens)
    {
        var isValue =
            ErbFiles.IsCall(tokens)
            || (word is not ("break" or "next") && ExpressionParser.Parse(code, ruby.Dialect, []) is NameExpr or MemberExpr);
        ruby.Refuse(code, isValue ? "To print it, start the tag with '<%='." : $"Compute the value in C# and pass it in. {ErbCode.Escape}");
        blocks.Body.AddRange(RefusedCode.Salvage(code, ruby.Dialect));
    }
}

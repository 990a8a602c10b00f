using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>Reads the <c>{% … %}</c> tags, and refuses by name those that its language's table does not list.</summary>
internal sealed class TemplateStatements(
    TemplateLanguage language,
    BlockBuilder blocks,
    LoopScopes loops,
    TemplateCode code,
    IReadOnlyList<Tag> tags
)
{
    private const string EndIf = "{% endif %}";

    private readonly LoopHeaders _headers = new(language, code, tags);

    private HashSet<string> Words => field ??= [.. tags.Where(tag => tag.Kind == TagKind.Statement).Select(tag => tag.Word.Text)];

    public void Read(Tag tag)
    {
        var word = tag.Word.Text;
        tag.Word.Offer(WordKind.Directive, language.Words);
        switch (language.Tags.Contains(word) ? word : null)
        {
            case "if":
                blocks.Open(new(tag.Span, BlockKind.Condition, EndIf, code.Condition(tag.Rest)));
                break;
            case "unless":
                blocks.Open(new(tag.Span, BlockKind.Condition, CloserOf(word), CallExpr.Not(tag.Rest, code.Condition(tag.Rest))));
                break;
            case "elsif" or "elif":
                Divide(tag, BlockKind.Condition, code.Condition(tag.Rest));
                break;
            case "else":
                ReadElse(tag);
                break;
            case "for":
                var loop = _headers.Read(tag);
                blocks.Open(loop);
                loops.Enter(loop);
                break;
            case "assign" or "set":
                ReadAssignment(tag, word);
                break;
            case "raw" or "comment":
                RequireBare(tag);
                OpenRefused(tag, word);
                break;
            case null when word.HasAt(0, "end"):
                RequireBare(tag);
                loops.Leave(CloserOf(word[3..]) == LoopHeaders.Closer ? blocks.Innermost : null);
                blocks.Close(tag.Span, CloserOf(word[3..]), "Remove it, or open a block above it.");
                break;
            default:
                Refuse(tag, word);
                break;
        }
    }

    private static string CloserOf(string word) => $"{{% end{word} %}}";

    private void Divide(Tag tag, BlockKind kind, Expr? condition) =>
        blocks.Divide(tag.Span, kind, EndIf, condition, $"Put it between '{{% if ... %}}' and '{EndIf}'.");

    private void ReadElse(Tag tag)
    {
        if (code.Tokens(tag.Rest).First() is { Text: "if" } second)
        {
            code.Refuse(tag.Code, $"'else if' is not read. Write '{language.Tags[1]}'.");
            Divide(tag, BlockKind.Condition, code.Condition(tag.Rest with { Start = second.Span.End }));
            return;
        }

        RequireBare(tag);
        loops.Leave(blocks.Innermost);
        Divide(tag, blocks.Innermost?.Kind == BlockKind.LoopOrElse ? BlockKind.LoopOrElse : BlockKind.Condition, null);
    }

    private void RequireBare(Tag tag)
    {
        var rest = tag.Rest;
        if (rest.Start < rest.End)
        {
            code.Diagnostics.Add(Rules.InvalidExpression, rest, $"{tag.Word.Quoted()} takes nothing after it. Remove {rest.Quoted()}.");
        }
    }

    private void ReadAssignment(Tag tag, string word)
    {
        if (code.Tokens(tag.Rest).Take(2).ToList() is not [{ Kind: TokenKind.Word } name, { Text: "=" } mark])
        {
            code.Refuse(tag.Code, $"{tag.Code.Quoted()} is not read. Write '{{% {word} name = value %}}'.");
            OpenRefused(tag, word);
            return;
        }

        var value = code.Value(tag.Rest with { Start = mark.Span.End });
        var variable = language.IsPython ? loops.Write(name.AsName(), blocks.Innermost) : name.AsName();
        blocks.Add(new AssignNode(tag.Span, variable, value));
    }

    private void Refuse(Tag tag, string word)
    {
        if (word == "when" && blocks.Innermost?.Kind == BlockKind.Refused)
        {
            return;
        }

        if (word.Length == 0)
        {
            code.Diagnostics.Add(Rules.InvalidExpression, tag.Span, $"{tag.Span.Quoted()} names no statement. {TemplateLanguage.Escape}");
            return;
        }

        var cure = word switch
        {
            "elif" or "elsif" or "elseif" => $"In {language.Name}, write '{language.Tags[1]}'.",
            "case" => $"Write the cases with 'if' and '{language.Tags[1]}'.",
            "break" or "continue" => "Put the rest of the loop under an 'if', or choose the items in C#.",
            "include" or "render" or "import" or "from" or "extends" => "Put that file's text here, or render it in C# and pass it in.",
            _ => $"Use {language.Tags.Listed("or")}, or compute the text in C# and pass it in.",
        };
        code.Refuse(tag.Word, $"The tag {word.Quoted()} is not read. {cure}");
        OpenRefused(tag, word);
    }

    // Its own closer and branches then cause no further error.
    private void OpenRefused(Tag tag, string word)
    {
        if (Words.Contains("end" + word))
        {
            blocks.Open(new(tag.Span, BlockKind.Refused, CloserOf(word), new ErrorExpr(tag.Span, [])));
        }
    }
}

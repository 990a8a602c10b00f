using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Shell;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>ERB as PM and AIA prompts use it: values, variables, branches, loops and files, and no other Ruby.</summary>
internal sealed class ErbFormat : PromptFormat
{
    public override string Name => "erb";

    public override IReadOnlyList<string> Extensions { get; } = [".md"];

    public override bool ReadsIncludedFrontMatter => true;

    public override bool Claims(ParseContext context)
    {
        // PM's own switch.
        if (context.FrontMatter["erb"] is DataScalar { Value: bool isErb })
        {
            return isErb;
        }

        if (context.File.Text.Find("<%", context.Body.Start, context.Body.End) < 0)
        {
            return false;
        }

        var parameters = context.FrontMatter["parameters"];
        var keys = (parameters as DataMap)?.Entries.Select(entry => entry.Key);
        var declared = keys ?? parameters?.AsItems().OfType<DataScalar>() ?? [];
        var names = new HashSet<string>(declared.Select(name => name.Text));
        var body = HtmlComments.Remove(context with { Corrections = [] }, takesLines: true);
        var code = new CodeMap(body);
        return ErbTag
            .ReadAll(body, context.Cancellation)
            .Any(tag =>
                tag.Kind is ErbTagKind.Print or ErbTagKind.Statement
                && code.ReadTo(tag.Span.Start) is null
                && (ErbFiles.IsPlainlyCall(tag.Code) || UsesAny(tag.Code, names))
            );
    }

    public override IReadOnlyList<Node> Parse(ParseContext context)
    {
        var body = HtmlComments.Remove(context, takesLines: true);
        if (context.IsIncluded && context.FrontMatter["erb"] is DataScalar { Value: false })
        {
            return ShellExpansion.Apply([new TextNode(body, body.Text)], context);
        }

        var nodes = ErbParser.Parse(context with { Body = body });
        return [.. ShellExpansion.Apply(nodes, context), .. IncludedDefaults.Of(context)];
    }

    public override IReadOnlyList<Node> Arrange(IReadOnlyList<Node> nodes, DataMap frontMatter, DiagnosticBag diagnostics) =>
        IncludedDefaults.Apply(nodes, frontMatter, diagnostics);

    private static bool UsesAny(Span code, HashSet<string> names)
    {
        var isMember = false;
        foreach (var token in Lexer.Read(code, Ruby.Dialect.Lexicon))
        {
            if (token.Kind == TokenKind.Word && !isMember && names.Contains(token.Text))
            {
                return true;
            }

            isMember = token.Is(".") || token.Is("&.");
        }

        return false;
    }
}

using PromptGen.Compiler.Files;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Reads <c>include</c>, which takes a template, and <c>insert</c> or <c>read</c>, which take a file's plain text.</summary>
internal static class ErbFiles
{
    public static IReadOnlyList<string> Verbs { get; } = ["include", "insert", "read"];

    /// <summary>With no argument, each of these words is a parameter.</summary>
    public static bool IsCall(Token[] tokens) =>
        tokens is [{ Kind: TokenKind.Word, Text: "include" or "insert" or "read" }, var next, ..]
        && (next.Is("(") || ErbTokens.HasOperand(tokens));

    /// <summary>Whether a tag shows that its file is ERB. Other templates call <c>read</c> too, so that needs a path.</summary>
    public static bool IsPlainlyCall(Span code)
    {
        Token[] tokens = [.. Lexer.Read(code, Ruby.Dialect.Lexicon).Take(3)];
        return IsCall(tokens) && (tokens[0].Is("include") || tokens[tokens[1].Is("(") ? 2 : 1].Value is string);
    }

    public static Node Read(ErbTag tag, Token[] tokens, ErbCode ruby)
    {
        var verb = tokens[0].Text;
        var argument = (ErbTokens.SpanOf(tokens) with { Start = tokens[0].Span.End }).Trim();
        var arguments = ExpressionParser.ParseList(argument, ruby.Dialect, []);
        if (arguments is ListExpr { Items: [LiteralExpr { Value: string { Length: > 0 } path } name] })
        {
            var span = name.Span.File.Span(name.Span.Start + 1, name.Span.End - 1);
            IReadOnlyList<string> spellings = Paths.Extension(path).Length > 0 ? [path] : [path + ".md", path];
            return verb == "include" ? new IncludeNode(tag.Span, new(span, spellings)) : new InsertNode(tag.Span, new(span, [path]));
        }

        ruby.Diagnostics.Add(
            Rules.Code,
            argument,
            $"{argument.Quoted()} is not one fixed path, and the file is read when the project builds. "
                + $"Write <%= {verb} 'file.md' %>, and choose between files with 'if' or 'case'."
        );
        return RefusedCode.Keep(ExpressionParser.Unreadable(argument, ruby.Dialect));
    }
}

/// <summary>A file's text as it is, with any front matter, comments and tags.</summary>
internal sealed record InsertNode(Span Span, FileReference Reference) : FileNode(Span, Reference)
{
    public override bool IsTemplate => false;

    public override IReadOnlyList<Node> Expand(IReadOnlyList<LinkedFile> files, DiagnosticBag diagnostics)
    {
        var file = files[0].File;
        return [new TextNode(file.Span(0, file.Text.Length), file.Text)];
    }
}

using PromptGen.Compiler.Files;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;
using PromptGen.Shared;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary><c>@include('shared.tone', ['level' => $x])</c>.</summary>
/// <param name="Span">The directive.</param>
/// <param name="Reference">Its file.</param>
/// <param name="EndsLine">The directive took its line's break, which a file that ends without one must give back.</param>
internal sealed record MarkdownInclude(Span Span, FileReference Reference, bool EndsLine) : IncludeNode(Span, Reference)
{
    private static readonly string[] Extensions = [".md", ".mld", ".meld"];

    public static Node Read(Span tag, Expr arguments, bool endsLine, MeldConstants constants, ParseContext context)
    {
        switch ((arguments as ListExpr)?.Items)
        {
            case null:
                return RefusedCode.Keep(arguments);
            case [LiteralExpr { Value: string { Length: > 0 } name } path, ..] items
                when items is [_] or [_, MapExpr or ListExpr { Items: [] }]:
                var span = tag.File.Span(path.Span.Start + 1, path.Span.End - 1);
                if (constants.Locate(name, span) is not var (located, fromProject))
                {
                    break;
                }

                var reference = new FileReference(span, [.. Spellings(located, name).Distinct()]) { FromProject = fromProject };
                return new MarkdownInclude(tag, reference, endsLine) { Arguments = (items[^1] as MapExpr)?.Entries ?? [] };
            case [not LiteralExpr and var path, ..]:
                context.Report(
                    Rules.Code,
                    path.Span,
                    $"{path.Span.Quoted()} is no path in quotes, and an include is read when the project builds. "
                        + "Name the file in quotes, and choose between files with @if."
                );
                break;
            default:
                context.Report(
                    Rules.InvalidDirective,
                    tag,
                    "This include cannot be read. Write @include('name'), or @include('name', ['key' => $value])."
                );
                break;
        }

        return RefusedCode.Keep(ExpressionParser.Unreadable(arguments.Span, Php.Dialect));
    }

    public override IReadOnlyList<Node> Expand(IReadOnlyList<LinkedFile> files, DiagnosticBag diagnostics)
    {
        var nodes = base.Expand(files, diagnostics);
        var owesBreak = EndsLine && files[0].File.Text is [.., not '\n'] && !EndWithBreak(files[0].Nodes);
        return owesBreak ? [.. nodes, new TextNode(Span, "\n")] : nodes;
    }

    private static bool EndWithBreak(IReadOnlyList<Node> nodes) =>
        nodes.LastOrDefault(node => node is not (LetNode or TextNode { Text: "" })) switch
        {
            TextNode text => text.Text[^1] == '\n',
            PrintNode => false,
            var other => other?.Bodies.All(EndWithBreak) ?? true,
        };

    private static IEnumerable<string> Spellings(string path, string written)
    {
        var extension = Paths.Extension(path);
        var hasFolders = written.IndexOfAny(['/', '\\']) >= 0 || path[0] == '.';
        if (Extensions.Contains(extension))
        {
            return hasFolders ? [path] : [path, Paths.WithoutExtension(path).Replace('.', '/') + path[^extension.Length..]];
        }

        // 'notes.txt' is more likely a file than a folder 'notes' with a 'txt.md'.
        var isFileName = extension == ".txt" || CodeFence.LanguageOf(extension) != CodeFence.LanguageOf("");
        string[] stems = hasFolders ? [path] : [path.Replace('.', '/'), path];
        var completed = stems.SelectMany(stem => Extensions.Select(added => stem + added));
        return isFileName
            ? [path, .. completed, Paths.WithoutExtension(path).Replace('.', '/') + path[^extension.Length..]]
            : [.. completed, .. stems];
    }
}

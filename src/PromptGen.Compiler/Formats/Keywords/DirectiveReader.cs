using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Shell;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>Reads a line that starts with <c>//</c>: an include, a setting, a call, a command, or a directive to return.</summary>
internal sealed class DirectiveReader(ParseContext context, KeywordScanner scanner, KeywordTags tags)
{
    private IReadOnlyList<string> Offered =>
        field ??= [.. DirectiveSpellings.Usual, .. context.Directives, .. context.AllowsShell ? ["shell"] : Array.Empty<string>()];

    public Node Read(Span line, bool isCode)
    {
        var rest = (line with { Start = line.Start + 2 }).Trim();
        var keywords = scanner.Find(rest);
        var name = rest with { End = rest.Start + rest.Text.TakeWhile(c => !char.IsWhiteSpace(c)).Count() };

        // A directive's name is fixed, so a line that starts with a keyword is all arguments.
        if (keywords is [var first, ..] && first.Span.Start < name.End)
        {
            name = name with { End = name.Start };
        }

        var arguments = (rest with { Start = name.End }).Trim();
        keywords.RemoveAll(keyword => keyword.Span.Start < arguments.Start);
        line.To(name).MarkAs(MarkKind.Tag);
        name.Offer(WordKind.Directive, Offered);

        // '// import the module' is prose, and must not be taken for an include.
        var isProse = rest.Start > line.Start + 2 || line.File.Text.At(line.Start + 2) == '/';
        if (!isProse && context.Directives.FirstOrDefault(name.Text.EqualsIgnoringCase) is { } function)
        {
            return ReadCall(line, new(name, function), arguments, isCode);
        }

        if (context.AllowsShell && !isProse && !isCode && name.Text.EqualsIgnoringCase("shell"))
        {
            return new PrintNode(line, ShellCommand.Read(line, ReadArguments(arguments, isCode), context.Diagnostics));
        }

        var word = isCode ? name.Text : DirectiveSpellings.Correct(name, arguments, isProse, context);
        if (!isProse && word is "include" or "import")
        {
            RefuseTagInPath(arguments, isCode);
            return KeywordInclude.Read(line, arguments, keywords, context);
        }

        if (isCode)
        {
            context.Report(
                Rules.CommentIsDirective,
                line,
                "A line that starts with '//' is a directive, in fenced code too, so this one is not rendered. "
                    + "Put a space before it to keep it as text."
            );
        }

        // With a value in it, a setting is a directive, and keeps the name that callers know it by.
        var tagsBefore = tags.Openers.Count;
        var nodes = ReadArguments(arguments, isCode);
        var isFixed = keywords.Count == 0 && tags.Openers.Count == tagsBefore;
        var directive = new DirectiveNode(line, isFixed ? word : name.Text, nodes);
        var setting = !isProse && isFixed ? SettingLine.Read(directive, name, arguments, context.Diagnostics) : null;
        return setting is null ? directive : setting;
    }

    private List<Node> ReadArguments(Span arguments, bool isCode)
    {
        var text = new KeywordText(arguments, scanner, tags);
        text.Read(arguments, isCode);
        return text.Finish();
    }

    private void RefuseTagInPath(Span path, bool isCode)
    {
        if (tags.Next(path, isCode) is not null)
        {
            tags.Context.Report(
                Rules.Code,
                path,
                "A path cannot hold a tag, since the file is read when the project builds. Put a keyword in it, or the line in a branch."
            );
        }
    }

    private PrintNode ReadCall(Span line, NameExpr function, Span arguments, bool isCode)
    {
        var parts = ReadArguments(arguments, isCode).ConvertAll(ToText);
        var text = parts switch
        {
            [] => new LiteralExpr(arguments, ""),
            [LiteralExpr { Value: string } only] => only,
            _ => (Expr)new CallExpr(arguments, Functions.Concat, parts),
        };
        return new(line, new UserCallExpr(line, function, [text], BuiltIn: []));
    }

    private Expr ToText(Node part)
    {
        switch (part)
        {
            case TextNode text:
                return new LiteralExpr(text.Span, text.Text);
            case PrintNode print:
                return print.Value;
            default:
                tags.Context.Report(
                    Rules.Stray,
                    part.Span,
                    "The arguments of your own directive hold only text and values. Move this tag to a line of its own."
                );
                return new ErrorExpr(part.Span, []);
        }
    }
}

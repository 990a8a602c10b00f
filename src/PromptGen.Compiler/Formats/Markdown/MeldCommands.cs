using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Shell;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads <c>@run [command]</c> and <c>@run [[lines]]</c>, by itself or as the value of a name.</summary>
internal sealed class MeldCommands(ParseContext context, MeldConstants constants)
{
    public const string Word = "@run";

    private readonly string _text = context.File.Text;
    private readonly Finder _finder = new(context.Body);

    /// <summary>Gives the directive with all of its lines, and its nodes.</summary>
    public (Span Tag, IReadOnlyList<Node> Nodes) ReadRun(Span firstLine)
    {
        if (ReadCommand(firstLine) is not var (command, after))
        {
            return (firstLine, []);
        }

        var tag = firstLine.To(after);
        var nodes = new List<Node>();
        if (after.AfterWord("under")?.Unquoted() is { } title)
        {
            nodes.Add(new TextNode(tag, $"## {constants.Fill(title.Text, title)}\n\n"));
        }
        else
        {
            DemandEnd(after);
        }

        return (tag, [.. nodes, new PrintNode(tag, command), new TextNode(tag, "\n")]);
    }

    /// <summary>The command runs once, where it stands, however often the name is used.</summary>
    public (Span Tag, IReadOnlyList<Node> Nodes) ReadDefinition(Span firstLine, NameExpr name, Span value)
    {
        if (ReadCommand(value) is not var (command, after))
        {
            return (firstLine, [constants.Define(firstLine, name, NoValue.Reported)]);
        }

        DemandEnd(after);
        constants.Table.Values[name.Name] = NoValue.KnownAtRunTime;

        // No prompt can spell this name, so the output stays in its file as a constant does.
        var output = new NameExpr(name.Span, $"output at {value.Start} of {Paths.Name(context.File.Path)}");
        var tag = firstLine.To(after);
        return (tag, [new AssignNode(tag, output, command), new LetNode(tag, name, output)]);
    }

    private (Expr Command, Span After)? ReadCommand(Span directive)
    {
        if (!context.AllowsShell)
        {
            var refusal = $"Meld's '@run' needs the shell, which is off for this file. {ShellSetting.HowToAllow}";
            context.Report(Rules.Code, directive, $"{refusal} Or run the command in C# and pass its output in. {Directives.Escape("run")}");
            return null;
        }

        var rest = (directive with { Start = directive.Start + Word.Length }).Trim();
        if (rest.Start == rest.End || _text[rest.Start] != '[')
        {
            context.Report(
                Rules.InvalidDirective,
                directive,
                $"This @run cannot be read. Write '@run [command]'. {Directives.Escape("run")}"
            );
            return null;
        }

        var brackets = _text.HasAt(rest.Start, "[[") ? SplitDoubleBrackets(rest) : rest.SplitBrackets(context.Diagnostics);
        return brackets is var (inside, after) ? (ShellCommand.Read(directive, PartsOf(inside), context.Diagnostics), after) : null;
    }

    private (Span Inside, Span After)? SplitDoubleBrackets(Span rest)
    {
        var close = _finder.Next("]]", rest.Start + 2);
        if (close < 0)
        {
            context.Report(Rules.Unclosed, rest with { End = rest.Start + 2 }, "This '[[' is never closed. End the command with ']]'.");
            return null;
        }

        var after = context.File.Span(close + 2, Lines.At(_text, close).End);
        return (context.File.Span(rest.Start + 2, close).Trim(), after.Trim());
    }

    private List<Node> PartsOf(Span command)
    {
        var parts = new List<Node>();
        var done = command.Start;
        void TakeText(int end) => parts.Add(new TextNode(context.File.Span(done, end), _text[done..end]));

        for (var at = command.Start; at < command.End; at = Math.Max(at + 1, done))
        {
            if (_text.HasAt(at, "@{{"))
            {
                TakeText(at);
                done = at + 1;
                at += 2;
            }
            else if (
                _text[at] == '{'
                && (constants.ReadItem(context.File, at) ?? Placeholders.Read(at, isInCode: false, context)) is { } value
            )
            {
                TakeText(at);
                parts.Add(value);
                done = Math.Min(value.Span.End, command.End);
                if (value.Span.End > command.End)
                {
                    context.Report(Rules.Unclosed, value.Span, "The command ends inside this placeholder. Put its ']' after the braces.");
                }
            }
            else if (_text[at] == '$' && _text[at - 1] != '\\')
            {
                CheckVariable(command with { Start = at });
            }
        }

        TakeText(command.End);
        return parts;
    }

    // The shell would take one of Meld's names for an unset variable, and run the command with nothing in its place.
    private void CheckVariable(Span rest)
    {
        var start = rest.Start + (_text.At(rest.Start + 1) == '{' ? 2 : 1);
        var isShort = _text.At(start) is '.' or '~' && _text.At(start + 1) is '/' or ' ' or ']' && _text[rest.Start - 1].IsBlank();
        var end = isShort ? start + 1 : _text.SkipName(start, rest.End);
        var name = _text[start..end];
        var span = rest with { End = end };
        if (isShort || name is "PROJECTPATH" or "HOMEPATH" || constants.Table.Folders.ContainsKey(name))
        {
            var problem = $"{span.Quoted()} is a path where the project builds, and a command runs where the program does.";
            context.Report(Rules.UnsupportedMeld, span, $"{problem} Write the path out, or pass it in as '{{{{folder}}}}'.");
        }
        else if (constants.Table.Values.ContainsKey(name))
        {
            context.Report(Rules.InvalidDirective, span, $"The shell does not know the constant {name.Quoted()}. Write it in '{{{{ }}}}'.");
        }
    }

    private void DemandEnd(Span after)
    {
        if (after.Start < after.End)
        {
            var cure = "Put it on a line of its own. If the command has a lone ']', write '@run [[command]]'.";
            context.Report(Rules.InvalidDirective, after, $"{after.Quoted()} follows the command of @run. {cure}");
        }
    }
}

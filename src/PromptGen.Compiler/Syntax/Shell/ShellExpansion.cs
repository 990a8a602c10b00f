using System.Text;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Shell;

/// <summary>
/// Finds <c>$NAME</c> and <c>$(command)</c> in the fixed text of one file. It never sees a value, so no value is expanded.
/// </summary>
internal sealed class ShellExpansion
{
    private readonly ParseContext _context;
    private readonly ShellText _text;

    private ShellExpansion(IReadOnlyList<Node> nodes, ParseContext context)
    {
        _context = context;
        _text = new(nodes);
    }

    public static IReadOnlyList<Node> Apply(IReadOnlyList<Node> nodes, ParseContext context)
    {
        ShellSetting.Check(context, isExpanded: true);
        return context.AllowsShell ? new ShellExpansion(nodes, context).Expand(nodes) : nodes;
    }

    private static bool IsNameLetter(char c) => c is (>= 'A' and <= 'Z') or '_' or (>= '0' and <= '9');

    // Null where no variable starts at this dollar sign. '$Name' is a word, and not the variable N.
    private static (string Name, int End)? FindVariable(string text, int dollar)
    {
        var hasBraces = text.At(dollar + 1) == '{';
        var start = dollar + (hasBraces ? 2 : 1);
        var end = start;
        while (IsNameLetter(text.At(end)))
        {
            end++;
        }

        var isEnded = hasBraces ? text.At(end) == '}' : !char.IsLower(text.At(end));
        return end > start && isEnded && !char.IsDigit(text[start]) ? (text[start..end], hasBraces ? end + 1 : end) : null;
    }

    private List<Node> Expand(IReadOnlyList<Node> nodes)
    {
        var result = new List<Node>();
        (ShellCommand Command, Span Opener)? open = null;
        foreach (var node in nodes)
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            if (node is TextNode text)
            {
                open = ExpandText(text, open, result);
            }
            else if (node is PrintNode print && open is var (command, _))
            {
                command.Append(print);
            }
            else
            {
                Abandon(open, node, result);
                open = null;
                result.Add(node is DirectiveNode ? node : node.MapBodies(Expand));
            }
        }

        Abandon(open, null, result);
        return result;
    }

    private (ShellCommand, Span)? ExpandText(TextNode node, (ShellCommand Command, Span Opener)? open, List<Node> result)
    {
        var text = node.Text;
        var plain = new StringBuilder();
        var at = 0;
        while (at < text.Length)
        {
            if (open is var (command, opener))
            {
                at = command.Append(text, at);
                if (command.IsClosed)
                {
                    result.Add(new PrintNode(opener, command.Finish(opener)));
                    open = null;
                }
            }
            else if (text.HasAt(at, "\\$") && !_text.IsFenced(node, at))
            {
                plain.Append('$');
                at += 2;
            }
            else if (text.HasAt(at, "$(") && text.At(at + 2) != ')' && !_text.IsFenced(node, at))
            {
                Flush();
                open = (new(_context.Diagnostics), _text.Locate(node, at, 2));
                at += 2;
            }
            else if (text[at] == '$' && FindVariable(text, at) is var (name, end) && !_text.IsFenced(node, at))
            {
                Flush();
                var span = _text.Locate(node, at, end - at);
                result.Add(new PrintNode(span, new CallExpr(span, Functions.ShellVariable, [new LiteralExpr(span, name)])));
                at = end;
            }
            else
            {
                plain.Append(text[at]);
                at++;
            }
        }

        Flush();
        return open;

        void Flush()
        {
            if (plain.Length > 0)
            {
                result.Add(node with { Text = plain.ToString() });
                plain.Clear();
            }
        }
    }

    private void Abandon((ShellCommand Command, Span Opener)? open, Node? next, List<Node> result)
    {
        if (open is not var (command, opener))
        {
            return;
        }

        var before = next is null ? "" : $" before {next.Span.Quoted()}, which cannot stand in a command";
        var cure = "End it with ')' and close each quote in it, or write '\\$(' for text.";
        _context.Report(Rules.Unclosed, opener, $"This '$(' is never closed{before}. {cure}");
        result.Add(new PrintNode(opener, command.Finish(opener)));
    }
}

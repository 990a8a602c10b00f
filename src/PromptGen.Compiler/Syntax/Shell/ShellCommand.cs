using System.Text;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Shell;

/// <summary>Builds a command from fixed text. In the place of each value it writes an environment variable, quoted as one word.</summary>
internal sealed class ShellCommand(DiagnosticBag diagnostics)
{
    // With no prefix, [PATH] or [IFS] would change how the command runs.
    private const string Prefix = "PROMPTGEN_";

    private readonly ShellScanner _scanner = new();
    private readonly StringBuilder _text = new();
    private readonly List<Expr> _namesAndValues = [];
    private readonly Dictionary<string, string?> _sources = [];

    /// <summary>The <c>)</c> that matches an opening <c>$(</c> has been read. It is no part of the command.</summary>
    public bool IsClosed => _scanner.IsClosed;

    /// <summary>A command that has no <c>$(…)</c> around it.</summary>
    /// <param name="span">All of it.</param>
    /// <param name="parts">Its <see cref="TextNode"/>s and <see cref="PrintNode"/>s.</param>
    /// <param name="diagnostics">Takes what is wrong with it.</param>
    public static Expr Read(Span span, IEnumerable<Node> parts, DiagnosticBag diagnostics)
    {
        var command = new ShellCommand(diagnostics);
        foreach (var part in parts.TakeWhile(_ => !command.IsClosed))
        {
            switch (part)
            {
                case TextNode text:
                    command.Append(text.Text, 0);
                    break;
                case PrintNode print:
                    command.Append(print);
                    break;
                default:
                    diagnostics.Add(Rules.Code, part.Span, $"{part.Span.Quoted()} cannot stand in a command. Move it out of the command.");
                    break;
            }
        }

        if (command.IsClosed)
        {
            diagnostics.Add(Rules.InvalidExpression, span, "This command has a ')' that closes nothing. Remove it, or put it in quotes.");
        }
        else if (command._text.ToString().Trim().Length == 0)
        {
            diagnostics.Add(Rules.InvalidExpression, span, $"{span.Quoted()} names no command. Add one, or remove it.");
        }

        return command.Finish(span);
    }

    /// <summary>Reads text from an offset to its end or the command's, and gives the offset after that.</summary>
    public int Append(string text, int start)
    {
        var at = start;
        while (at < text.Length && !IsClosed)
        {
            _scanner.Read(text[at]);
            _text.Append(text, at, IsClosed ? 0 : 1);
            at++;
        }

        return at;
    }

    public void Append(PrintNode value)
    {
        if (_scanner.Hazard is { } place)
        {
            var problem = $"{value.Span.Quoted()} stands {place}, so it would not stay one word of data.";
            diagnostics.Add(Rules.Code, value.Span, $"{problem} A command is fixed text: give the value as an argument of a program.");
        }

        if (_scanner.FollowsDollar)
        {
            _text.Insert(_text.Length - 1, '\\');
        }

        var variable = $"${{{Claim(value)}}}";
        _text.Append(
            _scanner.Quoting switch
            {
                Quoting.Double => variable,
                Quoting.Single => $"'\"{variable}\"'",
                _ => $"\"{variable}\"",
            }
        );

        // To the scanner, the value is a letter of its word.
        _scanner.Read('x');
    }

    public Expr Finish(Span span) =>
        new CallExpr(span, Functions.RunCommand, [new LiteralExpr(span, _text.ToString()), .. _namesAndValues]);

    private string Claim(PrintNode value)
    {
        var source = (value.Value as NameExpr)?.Name;
        var letters = (source ?? "value").ToUpperInvariant().Select(c => c is (>= 'A' and <= 'Z') or (>= '0' and <= '9') ? c : '_');
        var name = Prefix + string.Concat(letters);
        if (source is not null && _sources.TryGetValue(name, out var known) && known == source)
        {
            return name;
        }

        while (_sources.ContainsKey(name))
        {
            name += $"_{_sources.Count + 1}";
        }

        _sources[name] = source;
        _namesAndValues.Add(new LiteralExpr(value.Span, name));
        _namesAndValues.Add(value.Value);
        return name;
    }
}

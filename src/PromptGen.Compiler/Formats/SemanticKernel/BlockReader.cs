using System.Text;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>Reads what stands between <c>{{</c> and <c>}}</c>: a value, quoted text, or a call of the kernel.</summary>
internal sealed class BlockReader(ParseContext context)
{
    private readonly string _text = context.File.Text;
    private readonly KernelCalls _calls = new();

    public Expr Read(Span code)
    {
        var end = SkipOperand(code.Start, code.End);
        if (end == code.End)
        {
            return _text[code.Start] == '$' ? ReadValue(code) : new LiteralExpr(code, Unquote(code));
        }

        if (end < 0 && ReadCall(code) is { } call)
        {
            return call;
        }

        context.Report(Rules.InvalidKernelBlock, code, $"{code.Quoted()} {Advice(code)}");
        return new ErrorExpr(code, []);
    }

    /// <summary>The nodes with a parameter in place of each call, which can be named only once all values are known.</summary>
    public IReadOnlyList<Node> NameCalls(List<Node> nodes) => _calls.Replace(nodes);

    private string Advice(Span code) =>
        _text[code.Start] switch
        {
            '$' => "is no value. Write one name of letters, digits and '_', as in {{$user_name}}.",
            '#' or '/' or '>' => "is Handlebars, which is not read. Write {{$name}} for a value, or move the text to a .md prompt.",
            _ => "is no value, quoted text or call. Write {{$name}} or {{plugin.function $name}}, or {{ \"{{\" }} to send the braces.",
        };

    private NameExpr ReadValue(Span code)
    {
        var span = code with { Start = code.Start + 1 };
        _calls.Avoid(span.Text);
        return new(span, span.Text);
    }

    private string Unquote(Span quoted)
    {
        var result = new StringBuilder();
        for (var at = quoted.Start + 1; at < quoted.End - 1; at++)
        {
            at += BlockScanner.IsEscape(_text, at) ? 1 : 0;
            result.Append(_text[at]);
        }

        return result.ToString();
    }

    private KernelCall? ReadCall(Span code)
    {
        var at = SkipName(code.Start, code.End);
        if (at > code.Start && _text.At(at) == '.')
        {
            at = SkipName(at + 1, code.End);
        }

        if (at == code.Start || _text[at - 1] == '.')
        {
            return null;
        }

        var function = code with { End = at };
        var arguments = new List<string>();
        while (at < code.End)
        {
            var start = SkipWhite(at, code.End);
            if (start == at || ReadArgument(start, code.End, mayLackName: arguments.Count == 0) is not var (argument, end))
            {
                return null;
            }

            arguments.Add(argument);
            at = end;
        }

        return new(code, function, string.Join(" ", arguments));
    }

    // Gives the argument in a form that is the same for all of its spellings.
    private (string Argument, int End)? ReadArgument(int start, int limit, bool mayLackName)
    {
        var nameEnd = SkipName(start, limit);
        var equals = SkipWhite(nameEnd, limit);
        var isNamed = nameEnd > start && _text.At(equals) == '=';
        var value = isNamed ? SkipWhite(equals + 1, limit) : start;
        var end = SkipOperand(value, limit);
        if (end < 0 || !(isNamed || mayLackName))
        {
            return null;
        }

        var span = context.File.Span(value, end);
        (span with { Start = value + 1 }).MarkAs(_text[value] == '$' ? MarkKind.ForeignName : MarkKind.Literal);
        var operand = _text[value] == '$' ? span.Text.ToLowerInvariant() : $"{end - value}:{Unquote(span)}";
        return ($"{_text[start..nameEnd].ToLowerInvariant()}={operand}", end);
    }

    /// <summary>The offset after the value or the quoted text at <paramref name="start"/>, or -1 where there is neither.</summary>
    private int SkipOperand(int start, int end) =>
        _text.At(start) switch
        {
            '"' or '\'' => BlockScanner.SkipQuoted(_text, start, end),
            '$' => SkipVariable(start, end),
            _ => -1,
        };

    private int SkipVariable(int start, int end)
    {
        var after = SkipName(start + 1, end);
        return after > start + 1 ? after : -1;
    }

    private int SkipName(int at, int end)
    {
        while (at < end && (_text[at] == '_' || _text[at].IsWordPart()))
        {
            at++;
        }

        return at;
    }

    private int SkipWhite(int at, int end)
    {
        while (at < end && char.IsWhiteSpace(_text[at]))
        {
            at++;
        }

        return at;
    }
}

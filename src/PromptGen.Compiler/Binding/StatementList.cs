using System.Text;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Collects statements, merging neighbouring text into one literal.</summary>
internal sealed class StatementList
{
    private readonly List<Statement> _statements = [];
    private readonly StringBuilder _text = new();
    private readonly List<Origin> _origins = [];
    private Span _textSpan;

    public void AddText(Span span, string text) => AddText(span, text, span.File.Path);

    public void Add(Statement statement)
    {
        if (statement is not Literal literal)
        {
            Flush();
            _statements.Add(statement);
            return;
        }

        var start = 0;
        foreach (var (path, length) in literal.Origins)
        {
            AddText(literal.Span, literal.Text.Substring(start, length), path);
            start += length;
        }
    }

    public void AddRange(IReadOnlyList<Statement> statements)
    {
        foreach (var statement in statements)
        {
            Add(statement);
        }
    }

    /// <summary>Adds a choice less the cases that constants decide.</summary>
    public void AddChoice(Span span, IReadOnlyList<Case> cases, IReadOnlyList<Statement> otherwise)
    {
        var open = new List<Case>();
        foreach (var branch in cases)
        {
            if (branch.Condition is Constant { Content: true })
            {
                otherwise = branch.Body;
                break;
            }

            if (branch.Condition is not Constant)
            {
                open.Add(branch);
            }
        }

        if (open.Count == 0)
        {
            AddRange(otherwise);
        }
        else if (otherwise.Count > 0 || open.Exists(branch => branch.Body.Count > 0))
        {
            Add(new Choice(span, open, otherwise));
        }
    }

    public IReadOnlyList<Statement> Finish()
    {
        Flush();
        return _statements;
    }

    private void AddText(Span span, string text, string path)
    {
        if (_text.Length == 0)
        {
            _textSpan = span;
        }

        _text.Append(text);
        if (_origins is [.., var last] && last.Path == path)
        {
            _origins[^1] = last with { Length = last.Length + text.Length };
        }
        else if (text.Length > 0)
        {
            _origins.Add(new(path, text.Length));
        }
    }

    private void Flush()
    {
        if (_text.Length > 0)
        {
            _statements.Add(new Literal(_textSpan, _text.ToString(), [.. _origins]));
        }

        _text.Clear();
        _origins.Clear();
    }
}

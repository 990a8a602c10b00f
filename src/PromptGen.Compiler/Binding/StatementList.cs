using System.Text;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Collects statements, merging neighbouring text into one literal.</summary>
internal sealed class StatementList
{
    private readonly List<Statement> _statements = [];
    private readonly StringBuilder _text = new();
    private readonly List<Origin> _origins = [];

    public void AddText(string text, string path)
    {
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

    public void Add(Statement statement)
    {
        if (statement is not Literal literal)
        {
            Flush();
            _statements.Add(statement);
            return;
        }

        var start = 0;
        foreach (var origin in literal.Origins)
        {
            AddText(literal.Text.Substring(start, origin.Length), origin.Path);
            start += origin.Length;
        }
    }

    /// <summary>Adds a choice less the cases that constants decide.</summary>
    public void AddChoice(IReadOnlyList<Case> cases, IReadOnlyList<Statement> otherwise)
    {
        var open = cases.TakeWhile(c => c.Condition is not Constant { Content: true }).Where(c => c.Condition is not Constant).ToList();
        otherwise = cases.FirstOrDefault(c => c.Condition is Constant { Content: true })?.Body ?? otherwise;
        if (open.Count == 0)
        {
            otherwise.ToList().ForEach(Add);
        }
        else if (otherwise.Count > 0 || open.Exists(c => c.Body.Count > 0))
        {
            Add(new Choice(open, otherwise));
        }
    }

    public IReadOnlyList<Statement> Finish()
    {
        Flush();
        return _statements;
    }

    private void Flush()
    {
        if (_text.Length > 0)
        {
            _statements.Add(new Literal(_text.ToString(), [.. _origins]));
        }

        _text.Clear();
        _origins.Clear();
    }
}

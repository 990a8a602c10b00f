using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Measuring;

/// <summary>The fixed text along the path that has the most tokens, with each loop once.</summary>
internal sealed class LongestPath : IStatementVisitor
{
    private readonly Func<string, int> _count;
    private int _tokens;

    private LongestPath(Func<string, int> count) => _count = count;

    public List<Literal> Literals { get; } = [];

    public static LongestPath Through(IReadOnlyList<Statement> body, Func<string, int> count)
    {
        var path = new LongestPath(count);
        foreach (var statement in body)
        {
            statement.Accept(path);
        }

        return path;
    }

    public void Visit(Literal literal)
    {
        Literals.Add(literal);
        _tokens += _count(literal.Text);
    }

    public void Visit(Choice choice) =>
        Append(choice.Bodies.Select(body => Through(body, _count)).OrderByDescending(path => path._tokens).First());

    public void Visit(Repeat repeat) => Append(Through(repeat.Body, _count));

    public void Visit(Effect effect) => Append(Through([.. effect.Bodies.SelectMany(body => body)], _count));

    // The rest hold no fixed text. A path that goes on past a jump is only longer than it can be.
    public void Visit(Print print) { }

    public void Visit(Jump jump) { }

    public void Visit(Begin begin) { }

    public void Visit(BeginAs begin) { }

    public void Visit(Splice splice) { }

    public void Visit(Attach attach) { }

    public void Visit(Assign assign) { }

    private void Append(LongestPath further)
    {
        Literals.AddRange(further.Literals);
        _tokens += further._tokens;
    }
}

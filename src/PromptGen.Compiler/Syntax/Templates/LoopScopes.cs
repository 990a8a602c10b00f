using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>
/// Follows which loops are open. In Jinja, a variable that is set in a loop lasts for one pass,
/// so there it gets a name of its own, and starts each pass as the variable outside.
/// </summary>
internal sealed class LoopScopes
{
    private readonly Stack<Scope> _open = [];

    // What each name stands for at the place that is being read, and the loop that says so.
    private readonly Dictionary<string, (string Name, Scope? Owner)> _meanings = [];

    private sealed class Scope(Block block)
    {
        public Block Block => block;

        public List<Node> Body { get; } = block.Body;

        public List<Node> Starts { get; } = [];

        public List<(string Name, (string, Scope?)? Meaning)> Hidden { get; } = [];
    }

    public bool IsInLoop => _open.Count > 0;

    public NameExpr Read(NameExpr name)
    {
        if (!_meanings.TryGetValue(name.Name, out var meaning))
        {
            meaning = (name.Name, null);
            _meanings[name.Name] = meaning;
        }

        return name with
        {
            Name = meaning.Name,
        };
    }

    /// <summary>The variable that an assignment in <paramref name="block"/> sets.</summary>
    public NameExpr Write(NameExpr name, Block? block)
    {
        var isKnown = _meanings.TryGetValue(name.Name, out var outer);
        if (!IsInLoop || (outer.Owner == _open.Peek() && outer.Name != name.Name))
        {
            return Read(name);
        }

        // No prompt can spell this name.
        var scope = _open.Peek();
        var own = name with { Name = $"{name.Name} in loop {scope.Block.Opener.Start}" };
        if (block != scope.Block)
        {
            Expr start = isKnown ? name with { Name = outer.Name } : new LiteralExpr(name.Span, null);
            scope.Starts.Add(new AssignNode(name.Span, own, start));
        }

        Define(name.Name, own.Name, scope);
        return own;
    }

    public void Enter(Block loop)
    {
        var scope = new Scope(loop);
        _open.Push(scope);
        foreach (var variable in new[] { loop.Names.Key, loop.Names.Item }.OfType<NameExpr>())
        {
            Define(variable.Name, variable.Name, scope);
        }
    }

    /// <summary>Ends the body of a block, if that is the innermost loop.</summary>
    public void Leave(Block? block)
    {
        if (!IsInLoop || _open.Peek().Block != block)
        {
            return;
        }

        var scope = _open.Pop();
        scope.Body.InsertRange(0, scope.Starts);
        foreach (var (name, meaning) in Enumerable.Reverse(scope.Hidden))
        {
            _meanings.Remove(name);
            if (meaning is { } outer)
            {
                _meanings[name] = outer;
            }
        }
    }

    private void Define(string name, string meaning, Scope scope)
    {
        scope.Hidden.Add((name, _meanings.TryGetValue(name, out var outer) ? outer : null));
        _meanings[name] = (meaning, scope);
    }
}

using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Tags;

internal enum BlockKind
{
    Condition,
    Loop,

    /// <summary>A loop with a second part, for when there is nothing to loop over.</summary>
    LoopOrElse,

    /// <summary>Code that was reported. Any branch or jump may stand in it, so that it causes no further error.</summary>
    Refused,
}

/// <summary>A block whose closing tag has not been read yet.</summary>
/// <param name="opener">Its opening tag.</param>
/// <param name="kind">What it does.</param>
/// <param name="closer">The tag that closes it.</param>
/// <param name="subject">Its condition, or what it loops over.</param>
internal sealed class Block(Span opener, BlockKind kind, string closer, Expr subject)
{
    private readonly List<(Expr Condition, List<Node> Body)> _branches = [(subject, [])];
    private List<Node>? _else;

    public Span Opener => opener;

    public BlockKind Kind => kind;

    public string Closer { get; } = closer;

    /// <summary>How to spell its closer in a message, where that has several spellings.</summary>
    public string UsualCloser { get; init; } = closer;

    /// <summary>A loop's variables, and the name of its facts.</summary>
    public (NameExpr? Key, NameExpr? Item, string? Facts) Names { get; init; }

    /// <summary>False where the opener was reported and may not be meant as one.</summary>
    public bool NeedsCloser { get; init; } = kind != BlockKind.Refused;

    /// <summary>A tag in it that belongs to no open block. Whether that or a missing closer is the fault shows at its end.</summary>
    public (Span Tag, string Message)? Misfit { get; set; }

    public bool HasElse => _else is not null;

    /// <summary>Whether the part that is being read runs once for each item.</summary>
    public bool Repeats => kind == BlockKind.Refused || (kind != BlockKind.Condition && !HasElse);

    /// <summary>How many nodes deep its body lies.</summary>
    public int Levels => kind == BlockKind.LoopOrElse ? 2 : 1;

    /// <summary>The part that is being read.</summary>
    public List<Node> Body => _else ?? _branches[^1].Body;

    /// <summary>Starts a further branch, or with no condition the last one.</summary>
    public void Branch(Expr? condition)
    {
        if (condition is null)
        {
            _else = [];
        }
        else
        {
            _branches.Add((condition, []));
        }
    }

    public Node ToNode()
    {
        if (kind == BlockKind.Condition)
        {
            return new IfNode(opener, [.. _branches.Select(branch => new Branch(branch.Condition, branch.Body))], _else ?? []);
        }

        ForNode Loop(Expr source) => new(opener, Names.Key, Names.Item, source, _branches[0].Body) { FactsName = Names.Facts };
        IfNode LoopOrElse(Expr source) => new(opener, [new(source, [Loop(source)])], _else ?? []);

        if (kind != BlockKind.LoopOrElse)
        {
            return Loop(subject);
        }

        return CallsUser(subject) ? AssignNode.Sharing(subject, LoopOrElse) : LoopOrElse(subject);
    }

    private static bool CallsUser(Expr source) => source is UserCallExpr || (source is MemberExpr member && CallsUser(member.Owner));
}

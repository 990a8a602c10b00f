using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax;

/// <summary>A piece of a prompt. Every syntax parses to these, and nothing after the parser knows which one did.</summary>
internal abstract record Node(Span Span)
{
    /// <summary>How much fixed text this node holds outside its <see cref="Bodies"/>.</summary>
    public virtual int TextLength => 0;

    /// <summary>The lists of nodes inside this one.</summary>
    public virtual IEnumerable<IReadOnlyList<Node>> Bodies => [];

    /// <summary>This node with each of its <see cref="Bodies"/> replaced.</summary>
    public virtual Node MapBodies(Func<IReadOnlyList<Node>, IReadOnlyList<Node>> map) => this;
}

/// <summary>Fixed text. Its span's file is the one that a token budget charges for it.</summary>
internal sealed record TextNode(Span Span, string Text) : Node(Span)
{
    public override int TextLength => Text.Length;
}

internal sealed record PrintNode(Span Span, Expr Value) : Node(Span)
{
    /// <summary>Spaces to put before each further line of the value.</summary>
    public int Indent { get; init; }

    /// <summary>Print <c>True</c> and <c>False</c>.</summary>
    public bool TitleCaseBooleans { get; init; }
}

internal sealed record Branch(Expr Condition, IReadOnlyList<Node> Body);

internal sealed record IfNode(Span Span, IReadOnlyList<Branch> Branches, IReadOnlyList<Node> Else) : Node(Span)
{
    public override IEnumerable<IReadOnlyList<Node>> Bodies => [.. Branches.Select(b => b.Body), Else];

    public override Node MapBodies(Func<IReadOnlyList<Node>, IReadOnlyList<Node>> map) =>
        this with
        {
            Branches = [.. Branches.Select(b => b with { Body = map(b.Body) })],
            Else = map(Else),
        };
}

/// <summary>A loop over a list, a range or, with a <c>Key</c>, a dictionary. It has no <c>Item</c> where it names none.</summary>
internal sealed record ForNode(Span Span, NameExpr? Key, NameExpr? Item, Expr Source, IReadOnlyList<Node> Body) : Node(Span)
{
    /// <summary>The name under which the body finds <c>index</c>, <c>first</c> and the like.</summary>
    public string? FactsName { get; init; }

    public override IEnumerable<IReadOnlyList<Node>> Bodies => [Body];

    public override Node MapBodies(Func<IReadOnlyList<Node>, IReadOnlyList<Node>> map) => this with { Body = map(Body) };
}

/// <summary>Leaves the innermost loop of the same file, or goes on to its next pass.</summary>
internal sealed record JumpNode(Span Span, bool IsBreak) : Node(Span);

/// <summary>Starts a message.</summary>
internal sealed record RoleNode(Span Span, string Role) : Node(Span)
{
    /// <summary>The roles that a role line may name.</summary>
    public static IReadOnlyList<string> LineRoles => Shared.KnownRoles.All;
}

/// <summary>Starts a message whose role is a value. Rendering throws where that is no known role.</summary>
internal sealed record RoleValueNode(Span Span, Expr Role) : Node(Span);

/// <summary>Writes out a list of one of the run-time library's types.</summary>
internal sealed record SpliceNode(Span Span, SpliceKind Kind, Expr Source, int Indent = 0) : Node(Span);

/// <summary>Text that <c>RenderDirectives()</c> returns and <c>Render()</c> leaves out.</summary>
internal sealed record DirectiveNode(Span Span, string Name, IReadOnlyList<Node> Arguments) : Node(Span)
{
    public override IEnumerable<IReadOnlyList<Node>> Bodies => [Arguments];

    public override Node MapBodies(Func<IReadOnlyList<Node>, IReadOnlyList<Node>> map) => this with { Arguments = map(Arguments) };
}

/// <summary>Gives a name a value from here to the end of its file, and in what that part includes.</summary>
internal sealed record LetNode(Span Span, NameExpr Name, Expr Value) : Node(Span);

/// <summary>
/// Sets a variable, which every later part of the prompt can read. Until it is set, its name means the parameter of that name.
/// </summary>
internal sealed record AssignNode(Span Span, NameExpr Name, Expr Value) : Node(Span)
{
    /// <summary>Nodes that use a value several times, and work it out only once.</summary>
    public static Node Sharing(Expr value, Func<Expr, Node> use)
    {
        if (Holding(value) is not { } held)
        {
            return use(value);
        }

        var always = new LiteralExpr(value.Span, true);
        return new IfNode(value.Span, [new(always, [held, use(held.Name)])], []);
    }

    /// <summary>Keeps a value under a name that no prompt can spell. Null where there is nothing to work out.</summary>
    public static AssignNode? Holding(Expr value) =>
        value is NameExpr or LiteralExpr or ErrorExpr
            ? null
            : new(value.Span, new(value.Span, $"value at {value.Span.Start} of {Paths.Name(value.Span.File.Path)}"), value);
}

/// <summary>Adds an image, a sound or a file to the message.</summary>
internal sealed record AttachNode(Span Span, Expr Media) : Node(Span);

/// <summary>Says something about a parameter from outside the front matter, which wins where both speak.</summary>
internal sealed record DeclareNode(Declaration Declaration) : Node(Declaration.Span);

/// <summary>Sets a front matter key from inside the text, in an included file too.</summary>
internal sealed record SettingNode(DataEntry Entry) : Node(Entry.Key.Span);

/// <summary>Values that another tool keeps for trying the prompt. They are an example where they fit it.</summary>
internal sealed record SampleNode(DataScalar Name, DataMap Values) : Node(Name.Span);

/// <summary>The nodes of an included file, in place of the <see cref="IncludeNode"/> that named it.</summary>
internal sealed record IncludedNode(IncludeNode Include, IReadOnlyList<Node> Body) : Node(Include.Span)
{
    public override IEnumerable<IReadOnlyList<Node>> Bodies => [Body];

    public override Node MapBodies(Func<IReadOnlyList<Node>, IReadOnlyList<Node>> map) => this with { Body = map(Body) };
}

using PromptGen.Compiler.Data;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax;

/// <summary>A statement that only an agent script has.</summary>
internal abstract record ScriptNode(Span Span) : Node(Span);

internal sealed record WhileNode(Span Span, Expr Condition, IReadOnlyList<Node> Body) : ScriptNode(Span)
{
    public override IEnumerable<IReadOnlyList<Node>> Bodies => [Body];

    public override Node MapBodies(Func<IReadOnlyList<Node>, IReadOnlyList<Node>> map) => this with { Body = map(Body) };
}

internal sealed record TogetherNode(Span Span, IReadOnlyList<Node> Effects) : ScriptNode(Span)
{
    public override IEnumerable<IReadOnlyList<Node>> Bodies => [Effects];

    public override Node MapBodies(Func<IReadOnlyList<Node>, IReadOnlyList<Node>> map) => this with { Effects = map(Effects) };
}

internal sealed record StateNode(Span Span, NameExpr Target, Expr Value) : ScriptNode(Span);

internal sealed record RunNode(Span Span, string? Label, NameExpr? Target) : ScriptNode(Span);

internal sealed record ClearWindowNode(Span Span) : ScriptNode(Span);

internal sealed record AskNode(Span Span, IReadOnlyList<Node> Question, NameExpr Target) : ScriptNode(Span);

internal sealed record LogNode(Span Span, IReadOnlyList<Node> Text) : ScriptNode(Span);

internal sealed record CallNode(Span Span, NameExpr Function, IReadOnlyList<Expr> Arguments, NameExpr Target) : ScriptNode(Span);

internal sealed record OfferNode(Span Span, NameExpr Function) : ScriptNode(Span);

internal sealed record ClearToolsNode(Span Span) : ScriptNode(Span);

internal sealed record StopNode(Span Span) : ScriptNode(Span);

internal sealed record RememberNode(Span Span, NameExpr Target, Expr? Start) : ScriptNode(Span);

/// <summary>With no target, it forgets all that the script remembers.</summary>
internal sealed record ForgetNode(Span Span, NameExpr? Target) : ScriptNode(Span);

/// <summary>Names another script, which has its own front matter and variables.</summary>
internal sealed record ExecNode(Span Span, FileReference Reference, IReadOnlyList<Argument> Arguments, IReadOnlyList<NameExpr> Results)
    : FileNode(Span, Reference)
{
    public override bool IsTemplate => true;

    public override IReadOnlyList<Node> Expand(IReadOnlyList<LinkedFile> files, DiagnosticBag diagnostics) =>
        [new LinkedExecNode(this, files[0])];
}

/// <summary>An <see cref="ExecNode"/> with its file, which is null where that could not be used.</summary>
internal sealed record LinkedExecNode(ExecNode Exec, LinkedFile? Script) : ScriptNode(Exec.Span);

/// <summary>A literal of JSON or Python, which a variable is given.</summary>
internal sealed record DataLiteralExpr(DataNode Data) : Expr(Data.Span);

/// <summary>A bare word, which is the variable of that name if there is one, and else its own text.</summary>
/// <param name="Path">The word as a name, or as a member of one.</param>
/// <param name="Name">The name that it starts with.</param>
internal sealed record WordExpr(Expr Path, string Name) : Expr(Path.Span)
{
    public static WordExpr? From(Span word) =>
        DottedPath.Read(word) is var (path, _) && path.Span.End == word.End ? new(path, word.Text.Split('.')[0]) : null;
}

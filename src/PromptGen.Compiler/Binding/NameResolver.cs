using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>The first pass of binding: inlines includes, ties each name to its slot, and notes how each slot is used.</summary>
internal sealed class NameResolver(Slot root, DiagnosticBag diagnostics, CancellationToken cancellation)
{
    private readonly ExpressionResolver _expressions = new(root, diagnostics);
    private int _loops;

    /// <summary>The front matter keys that the text sets.</summary>
    public List<DataEntry> Settings { get; } = [];

    public IReadOnlyList<Node> Resolve(IReadOnlyList<Node> nodes) => Resolve(nodes, new(null, null));

    private List<Node> Resolve(IReadOnlyList<Node> nodes, Scope scope, List<Node>? output = null)
    {
        output ??= new(nodes.Count);
        foreach (var node in nodes)
        {
            cancellation.ThrowIfCancellationRequested();
            switch (node)
            {
                case IncludedNode included:
                    Resolve(included.Body, Enter(included.Include, scope), output);
                    break;
                case UnlinkedNode { Original: IncludeNode include }:
                    foreach (var argument in include.Arguments)
                    {
                        _expressions.Resolve(argument.Value, scope);
                    }

                    break;
                case LetNode let:
                    scope.Add(let.Name, _expressions.Resolve(let.Value, scope));
                    break;
                case DeclareNode { Declaration: var declaration }:
                    Declare(declaration, scope);
                    break;
                case SettingNode setting:
                    Settings.Add(setting.Entry);
                    break;
                default:
                    output.Add(ResolveOne(node, scope));
                    break;
            }
        }

        return output;
    }

    private Node ResolveOne(Node node, Scope scope) => node switch
    {
        PrintNode print => print with { Value = Uses.Print(_expressions.Resolve(print.Value, scope)) },
        IfNode choice => choice with
        {
            Branches = [.. choice.Branches.Select(b => new Branch(Uses.Test(_expressions.Resolve(b.Condition, scope)), Resolve(b.Body, scope)))],
            Else = Resolve(choice.Else, scope),
        },
        ForNode loop => ResolveLoop(loop, scope),
        SpliceNode splice => splice with { Source = Uses.Splice(_expressions.Resolve(splice.Source, scope), splice.Kind) },
        _ => node.MapBodies(body => Resolve(body, scope)),
    };

    private LoopNode ResolveLoop(ForNode node, Scope scope)
    {
        var source = _expressions.Resolve(node.Source, scope);
        var (loop, inner) = (new BoundLoop(new(_loops++, node.Item, node.Key), source), scope.Nested());
        if (node.FactsName is not null)
        {
            inner.Add(node.FactsName, new LoopFactsExpr(node.Span, loop));
        }

        if (node.Key is not null)
        {
            inner.Add(node.Key, new LoopExpr(node.Span, loop, LoopPart.Key, null));
        }

        inner.Add(node.Item, new LoopExpr(node.Span, loop, LoopPart.Item, Uses.Loop(source, hasKey: node.Key is not null)));
        return new(node.Span, loop, Resolve(node.Body, inner));
    }

    private Scope Enter(IncludeNode include, Scope outer)
    {
        var inner = include.IsIsolated ? new(null, include) : outer.Nested();
        foreach (var argument in include.Arguments)
        {
            inner.Add(argument.Name, _expressions.Resolve(argument.Value, outer));
        }

        return inner;
    }

    // An isolated include has no parameters of its own, so there a default stands in for a missing argument.
    private void Declare(Declaration declaration, Scope scope)
    {
        if (scope.IsolatedBy is null)
        {
            var slot = root.Member(declaration.Name, declaration.Span);
            slot.Declaration = slot.Declaration?.Over(declaration) ?? declaration;
        }
        else if (declaration.Default is { } value && scope.Find(declaration.Name) is null or NotGivenExpr)
        {
            scope.Add(declaration.Name, ToExpr(value));
        }
    }

    private static Expr ToExpr(DataNode node) => node switch
    {
        DataScalar { Value: double } real when ValueReader.Parse(real.Text, new(TypeKind.Decimal)) is { } exact => new LiteralExpr(node.Span, exact),
        DataScalar scalar => new LiteralExpr(node.Span, scalar.Value is double ? scalar.Text : scalar.Value),
        DataList list => new ListExpr(node.Span, [.. list.Items.Select(ToExpr)]),
        _ => new LiteralExpr(node.Span, null),
    };
}

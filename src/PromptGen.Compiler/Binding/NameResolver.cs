using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>The first pass of binding: inlines includes, ties each name to its slot, and records how each slot is used.</summary>
internal sealed class NameResolver(
    Slot root,
    Variables variables,
    UserFunctions functions,
    SymbolCollector symbols,
    DiagnosticBag diagnostics,
    CancellationToken cancellation,
    ScriptFacts? script = null
)
{
    private readonly ExpressionResolver _expressions = new(root, variables, functions, symbols, diagnostics)
    {
        ScriptNames = script?.Names ?? [],
    };
    private readonly DataLoops _dataLoops = new(diagnostics);
    private int _loops;

    /// <summary>The front matter keys that the text sets.</summary>
    public List<DataEntry> Settings { get; } = [];

    private EffectResolver Effects =>
        field ??= new(script ?? throw new InvalidOperationException("Only a script has effects."), _expressions, Resolve, diagnostics);

    public IReadOnlyList<Step> Resolve(IReadOnlyList<Node> nodes) => Resolve(nodes, new Scope(null, null));

    private List<Step> Resolve(IReadOnlyList<Node> nodes, Scope scope)
    {
        var output = new List<Step>(nodes.Count);
        AddAll(nodes, scope, output);
        return output;
    }

    private void AddAll(IReadOnlyList<Node> nodes, Scope scope, List<Step> output)
    {
        foreach (var node in nodes)
        {
            cancellation.ThrowIfCancellationRequested();
            switch (node)
            {
                case IncludedNode included:
                    AddAll(included.Body, Enter(included.Include, scope, output), output);
                    break;
                case UnlinkedNode { Original: IncludeNode include }:
                    // Its arguments still use the prompt's parameters.
                    Enter(include, scope, []);
                    break;
                case UnlinkedNode { Original: ExecNode exec }:
                    output.Add(ResolveStep(new LinkedExecNode(exec, null), scope));
                    break;
                case UnlinkedNode or SampleNode:
                    break;
                case LetNode let:
                    AddLocal(scope, let.Name, _expressions.Resolve(let.Value, scope));
                    break;
                case DeclareNode declare:
                    Declare(declare.Declaration, scope);
                    break;
                case SettingNode setting:
                    Settings.Add(setting.Entry);
                    break;
                default:
                    output.Add(ResolveStep(node, scope));
                    break;
            }
        }
    }

    private Step ResolveStep(Node node, Scope scope) =>
        node switch
        {
            TextNode text => new TextStep(text.Span, text.Text),
            PrintNode print => ResolvePrint(print, scope),
            IfNode choice => ResolveIf(choice, scope),
            ForNode loop => ResolveLoop(loop, scope),
            AssignNode assign => ResolveAssign(assign, scope),
            AttachNode attach => ResolveAttach(attach, scope),
            ScriptNode effect => Effects.Resolve(effect, scope),
            JumpNode jump => new JumpStep(jump.Span, jump.IsBreak),
            RoleNode role => new RoleStep(role.Span, role.Role),
            RoleValueNode role => ResolveRole(role, scope),
            SpliceNode splice => ResolveSplice(splice, scope),
            DirectiveNode directive => new DirectiveStep(directive.Span, directive.Name, Resolve(directive.Arguments, scope)),
            _ => throw new InvalidOperationException($"{node.GetType().Name} was left in the tree by its syntax."),
        };

    private List<Step> ResolveBlock(IReadOnlyList<Node> nodes, Scope scope, bool isLoop)
    {
        variables.Enter(isLoop);
        var steps = Resolve(nodes, scope);
        variables.Leave();
        return steps;
    }

    private AssignStep ResolveAssign(AssignNode assign, Scope scope)
    {
        var name = assign.Name;
        if (scope.Find(name.Name) is not null)
        {
            diagnostics.Add(
                Rules.WrongUse,
                name.Span,
                $"{name.Name.Quoted()} is a loop's variable or an argument, so it cannot be set. Use another name."
            );
        }

        var value = _expressions.Resolve(assign.Value, scope);
        return new(assign.Span, variables.Write(name, value, () => _expressions.ResolveKnownParameter(name)), value);
    }

    private AttachStep ResolveAttach(AttachNode attach, Scope scope)
    {
        var media = _expressions.Resolve(attach.Media, scope);
        Uses.RecordType(media, new(TypeKind.Media));
        return new(attach.Span, media);
    }

    private RoleValueStep ResolveRole(RoleValueNode node, Scope scope)
    {
        var role = _expressions.Resolve(node.Role, scope);
        Uses.Record(role, Use.Printed);
        return new(node.Span, role);
    }

    private PrintStep ResolvePrint(PrintNode print, Scope scope)
    {
        var value = _expressions.Resolve(print.Value, scope);
        Uses.Record(value, Use.Printed);
        return new(print.Span, value, print.Indent, print.TitleCaseBooleans);
    }

    private IfStep ResolveIf(IfNode choice, Scope scope)
    {
        var branches = new List<BranchStep>(choice.Branches.Count);
        foreach (var branch in choice.Branches)
        {
            var condition = Uses.RecordTest(_expressions.Resolve(branch.Condition, scope));
            branches.Add(new(condition, ResolveBlock(branch.Body, scope, isLoop: false)));
        }

        return new(choice.Span, branches, ResolveBlock(choice.Else, scope, isLoop: false));
    }

    private SpliceStep ResolveSplice(SpliceNode splice, Scope scope)
    {
        var source = _expressions.Resolve(splice.Source, scope);
        Uses.RecordSplice(source, splice.Kind);
        return new(splice.Span, splice.Kind, source, splice.Indent);
    }

    private LoopStep ResolveLoop(ForNode node, Scope scope)
    {
        var source = _expressions.Resolve(node.Source, scope);
        var data = source.WithoutEmptyFallback as DataTerm;
        var nowhere = node.Span with { End = node.Span.Start };
        var item = symbols.Declare(SymbolKind.LoopVariable, node.Item?.Name ?? "", node.Item?.Span ?? nowhere);
        var key = node.Key is null ? null : symbols.Declare(SymbolKind.LoopVariable, node.Key.Name, node.Key.Span);
        var loop = new ResolvedLoop(new(_loops, item, key), data is null ? source : _dataLoops.NumbersOf(data));
        _loops++;
        var inner = scope.CreateNested();
        if (node.FactsName is not null)
        {
            inner.Add(symbols.Declare(SymbolKind.LoopVariable, node.FactsName, nowhere), new LoopFactsTerm(node.Span, loop));
        }

        if (data is not null)
        {
            return _dataLoops.Resolve(node, data, loop, (keyValue, itemValue) =>
            {
                var pass = inner.CreateNested();
                if (key is not null)
                {
                    pass.Add(key, keyValue);
                }

                pass.Add(item, itemValue);
                return ResolveBlock(node.Body, pass, isLoop: true);
            });
        }

        if (key is not null)
        {
            inner.Add(key, new LoopTerm(node.Span, loop, LoopPart.Key));
        }

        var element = Uses.RecordLoop(source, hasKey: key is not null);
        inner.Add(item, new LoopTerm(node.Span, loop, LoopPart.Item, element));
        return new(node.Span, loop, ResolveBlock(node.Body, inner, isLoop: true));
    }

    private Scope Enter(IncludeNode include, Scope outer, List<Step> output)
    {
        var inner = include.IsIsolated ? new(null, include.Span) : outer.CreateNested();
        foreach (var argument in include.Arguments)
        {
            var value = _expressions.Resolve(argument.Value, outer);
            if (value.RunsOnce)
            {
                var variable = variables.Hold(argument.Name, value);
                output.Add(new AssignStep(value.Span, variable, value));
                value = new VariableTerm(value.Span, variable);
            }

            AddLocal(inner, argument.Name, value);
        }

        return inner;
    }

    private void AddLocal(Scope scope, NameExpr name, Term value) =>
        scope.Add(symbols.Declare(SymbolKind.Local, name.Name, name.Span), value);

    // An isolated include has no parameters of its own, so there a default stands in for a missing argument.
    private void Declare(Declaration declaration, Scope scope)
    {
        if (scope.IsolatedBy is null)
        {
            root.GetOrAddMember(declaration.Name, declaration.Span).AddDeclaration(declaration);
        }
        else if (declaration.Default is { } value && scope.Find(declaration.Name)?.Value is null or NotGivenTerm)
        {
            AddLocal(scope, new(declaration.Span, declaration.Name), ToTerm(value));
        }
    }

    private static Term ToTerm(DataNode node) =>
        node is DataList list && list.Items.All(item => item is DataScalar)
            ? new ListTerm(node.Span, [.. list.Items.Select(ToTerm)])
            : DataTerms.Of(node.Span, DataTerms.ContentOf(node));
}

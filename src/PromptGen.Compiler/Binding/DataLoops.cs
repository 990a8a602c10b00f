using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Binding;

/// <summary>
/// Binds a loop over data that the prompt writes out, whose items need not be alike. It becomes a loop over their numbers
/// with a branch for each item, so that jumps and the facts of a pass work as in any loop.
/// </summary>
internal sealed class DataLoops(DiagnosticBag diagnostics)
{
    private readonly TreeSizes _sizes = new();
    private readonly Dictionary<object, HashSet<string>> _names = [];
    private long _nodes;
    private long _characters;

    private bool IsWithinLimits => _nodes <= Limits.Nodes && _characters <= Limits.PromptCharacters;

    /// <summary>What the loop runs over in place of the data.</summary>
    public ListTerm NumbersOf(DataTerm data) =>
        new(
            data.Span,
            [
                .. Enumerable
                    .Range(0, IsWithinLimits ? Semantics.Count(data.Content) : 0)
                    .Select(index => new LiteralTerm(data.Span, (long)index)),
            ]
        );

    /// <param name="node">The loop.</param>
    /// <param name="data">What it runs over.</param>
    /// <param name="loop">The loop over the numbers.</param>
    /// <param name="resolveBody">Resolves the body for a key and an item.</param>
    public LoopStep Resolve(ForNode node, DataTerm data, ResolvedLoop loop, Func<Term, Term, IReadOnlyList<Step>> resolveBody)
    {
        var span = node.Span;
        var count = Semantics.Count(data.Content);
        if (count == 0 || !Spend(node, count))
        {
            // The names in the body still count.
            var nothing = new LiteralTerm(span, null);
            resolveBody(nothing, nothing);
            return new(span, loop, []);
        }

        var names = data.LoopedNames ?? NamesOf(data.Content);
        var bodies = new List<IReadOnlyList<Step>>(count);
        foreach (var (key, item) in ConstantData.PartsOf(data.Content))
        {
            bodies.Add(resolveBody(new LiteralTerm(span, key), DataTerms.Of(span, item, names)));
        }

        return new(span, loop, Choose(new LoopTerm(span, loop, LoopPart.Index), bodies, 0, count));
    }

    // By halves, since a chain of tests would make a long loop quadratic.
    private static IReadOnlyList<Step> Choose(LoopTerm index, List<IReadOnlyList<Step>> bodies, int start, int end)
    {
        if (end - start == 1)
        {
            return bodies[start];
        }

        var middle = (start + end) / 2;
        var isInFirstHalf = new CallTerm(index.Span, Functions.Less, [index, new LiteralTerm(index.Span, (long)middle)]);
        var first = new BranchStep(isInFirstHalf, Choose(index, bodies, start, middle));
        return [new IfStep(index.Span, [first], Choose(index, bodies, middle, end))];
    }

    private static IEnumerable<string> NamesIn(object? value) =>
        ConstantData.PartsOf(value).SelectMany(part => part.Key is string name ? NamesIn(part.Value).Append(name) : NamesIn(part.Value));

    private HashSet<string> NamesOf(object content)
    {
        if (!_names.TryGetValue(content, out var names))
        {
            names = [.. NamesIn(content)];
            _names[content] = names;
        }

        return names;
    }

    private bool Spend(ForNode node, int passes)
    {
        var wasWithin = IsWithinLimits;
        var size = _sizes.Of(node);
        _nodes += size.Nodes * passes;
        _characters += size.Characters * passes;
        if (wasWithin && !IsWithinLimits)
        {
            diagnostics.Add(
                Rules.Limit,
                node.Span,
                $"With this loop written out for each item, the prompt passes the limit of {Limits.Nodes.Grouped()} nodes "
                    + "or of 32 MiB of text. Pass the data in from C#."
            );
        }

        return IsWithinLimits;
    }
}

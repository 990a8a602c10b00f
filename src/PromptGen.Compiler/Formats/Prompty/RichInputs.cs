using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Prompty;

/// <summary>Puts messages where a thread is printed, and an attachment where an image, a sound or a file is.</summary>
internal sealed class RichInputs(IReadOnlyList<PromptyInput> inputs, Span top)
{
    private readonly ILookup<string, PromptyInput> _byName = inputs.ToLookup(input => input.Name.Text);

    // The text after a thread goes on in the role of the text before it.
    private Node _role = new RoleNode(top, "system");

    /// <param name="nodes">The body.</param>
    /// <param name="names">The names that it reads. A thread that is not among them comes last, as in Prompty.</param>
    public IReadOnlyList<Node> Place(IReadOnlyList<Node> nodes, IReadOnlyCollection<string> names)
    {
        var unplaced = inputs.Where(input => input.IsThread && !names.Contains(input.Name.Text)).Select(input => input.Name);
        var last = unplaced.Select(name => new SpliceNode(name.Span, SpliceKind.Messages, new NameExpr(name.Span, name.Text)));
        return [_role, .. Place(nodes), .. last];
    }

    private List<Node> Place(IReadOnlyList<Node> nodes)
    {
        var result = new List<Node>(nodes.Count);
        foreach (var node in nodes)
        {
            var input = node is PrintNode { Value: NameExpr name } ? _byName[name.Name].FirstOrDefault() : null;
            switch (node)
            {
                case PrintNode print when input is { IsThread: true }:
                    result.Add(new SpliceNode(print.Span, SpliceKind.Messages, print.Value));
                    result.Add(_role);
                    break;
                case PrintNode print when input is { IsMedia: true }:
                    result.Add(new AttachNode(print.Span, print.Value));
                    break;
                case RoleNode or RoleValueNode:
                    _role = node;
                    result.Add(node);
                    break;
                default:
                    result.Add(node.MapBodies(PlaceInBlock));
                    break;
            }
        }

        return result;
    }

    // The block may not be entered, and its names end with it.
    private List<Node> PlaceInBlock(IReadOnlyList<Node> body)
    {
        var outer = _role;
        var placed = Place(body);
        _role = outer;
        return placed;
    }
}

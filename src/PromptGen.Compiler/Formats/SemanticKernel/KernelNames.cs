using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>The kernel's names ignore case. This gives each one spelling: the declared one, or else the first.</summary>
internal static class KernelNames
{
    /// <summary>The nodes with each name in its one spelling, and after them the declarations of the variables.</summary>
    public static IReadOnlyList<Node> Declare(IReadOnlyList<Node> nodes, IReadOnlyList<DeclareNode> variables, DataMap frontMatter)
    {
        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        string Spell(string name)
        {
            if (spellings.TryGetValue(name, out var first))
            {
                return first;
            }

            spellings[name] = name;
            return name;
        }

        var calls = new HashSet<string>(nodes.OfType<DeclareNode>().Select(call => Spell(call.Declaration.Name)), spellings.Comparer);
        var parameters = frontMatter["parameters"];
        var inFrontMatter = (parameters as DataMap)?.Entries.Select(entry => entry.Key) ?? parameters?.AsItems().OfType<DataScalar>() ?? [];
        foreach (var name in inFrontMatter)
        {
            Spell(name.Text);
        }

        var declared = variables
            .Select(variable => variable.Declaration)
            .Where(variable => !calls.Contains(variable.Name))
            .Select(variable => variable with { Name = Spell(variable.Name) })
            .ToList();
        var spelled = nodes.Select(node => Respell(node, Spell)).ToList();
        var attached = new HashSet<string?>(spelled.OfType<AttachNode>().Select(attach => (attach.Media as NameExpr)?.Name));
        return
        [
            .. spelled,
            .. declared.Select(variable => new DeclareNode(attached.Contains(variable.Name) ? AsMedia(variable) : AsText(variable))),
        ];
    }

    private static Node Respell(Node node, Func<string, string> spell) =>
        node switch
        {
            PrintNode { Value: NameExpr name } print => print with { Value = name with { Name = spell(name.Name) } },
            AttachNode { Media: NameExpr name } attach => attach with { Media = name with { Name = spell(name.Name) } },
            RoleValueNode { Role: NameExpr name } role => role with { Role = name with { Name = spell(name.Name) } },
            _ => node,
        };

    // The kernel prints a default as it is written, so 1.50 keeps its zero.
    private static Declaration AsText(Declaration variable) =>
        variable.Default is DataScalar value ? variable with { Default = DataScalar.String(value.Span, value.Text) } : variable;

    private static Declaration AsMedia(Declaration variable) =>
        variable.Default is DataScalar { Text: "" } ? variable with { Default = null } : variable;
}

using Microsoft.CodeAnalysis;
using PromptGen.Compiler.Model;

namespace PromptGen.Generator;

/// <summary>The catalog of a project with no prompts, such as a test project, where it could hide that of a reference.</summary>
internal sealed record EmptyCatalog(TypeName Type, GeneratedFile File)
{
    /// <summary>One for a plan with no prompts, and otherwise none.</summary>
    public static IEnumerable<EmptyCatalog> Of(ClassPlan? plan) =>
        plan is { HasPrompts: false } ? [new(plan.CatalogType, plan.Catalog)] : [];

    /// <summary>
    /// Whether the name means a reference's type once this one is left out. It does not where the project declares a part of the
    /// class itself, or where two references would make the name ambiguous.
    /// </summary>
    public bool WouldHideAnother(Compilation compilation)
    {
        var space = compilation.GlobalNamespace;
        foreach (var name in Type.Namespace.Split(['.'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (space.GetMembers(name).OfType<INamespaceSymbol>().FirstOrDefault() is not { } inner)
            {
                return false;
            }

            space = inner;
        }

        var own = compilation.Assembly;
        var visible = space.GetTypeMembers(Type.Name, arity: 0).Where(type => compilation.IsSymbolAccessibleWithin(type, own)).ToList();
        return visible.Count == 1 && !SymbolEqualityComparer.Default.Equals(visible[0].ContainingAssembly, own);
    }
}

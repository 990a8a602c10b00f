using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Planning;

/// <summary>Finds the prompts whose class cannot exist beside the others.</summary>
internal static class TypeClashes
{
    /// <summary>Each prompt that must go without a class, with the error that says why.</summary>
    /// <param name="project">The project.</param>
    /// <param name="units">The prompts that compiled to a class.</param>
    public static IEnumerable<(PromptUnit Unit, Diagnostic Error)> Find(Project project, IReadOnlyList<PromptUnit> units)
    {
        var owners = new Dictionary<string, string> { [project.Catalog.ToString()] = "the catalog of all prompts" };
        string FileOf(PromptUnit unit) => project.Spec.Display(unit.Lead.Path).Quoted();

        foreach (var inNamespace in units.GroupBy(unit => unit.Type.Namespace))
        {
            var space = inNamespace.Key;
            while (space.Length > 0 && !owners.ContainsKey(space))
            {
                owners[space] = $"the namespace of {FileOf(inNamespace.First())}";
                space = space[..Math.Max(space.LastIndexOf('.'), 0)];
            }
        }

        var catalogPrefix = project.Catalog + ".";
        foreach (var unit in units)
        {
            var type = unit.Type.ToString();
            if (!owners.ContainsKey(type) && type.HasAt(0, catalogPrefix))
            {
                type = project.Catalog.ToString();
            }

            if (owners.TryGetValue(type, out var owner))
            {
                var message =
                    $"{FileOf(unit)} and {owner} both give the name {type}. "
                    + "Rename one, or set ClassName or Namespace on its PromptFile item.";
                yield return (unit, new(Rules.DuplicateType, Location.AtLine(unit.Lead.Path), message));
            }
            else
            {
                owners[type] = FileOf(unit);
            }
        }
    }
}

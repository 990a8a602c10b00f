using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Planning;

/// <summary>A prompt that must go without a class, and what is said of that, if anything.</summary>
internal sealed record Clash(PromptUnit Unit, Diagnostic? Diagnostic);

/// <summary>Finds the prompts whose class cannot exist beside the others.</summary>
internal sealed class TypeClashes
{
    private const string Cure = "Rename one, or set ClassName or Namespace on its PromptFile item.";

    private readonly Project _project;
    private readonly Dictionary<string, Owner> _owners = [];

    private TypeClashes(Project project)
    {
        _project = project;
        _owners[project.Catalog.ToString()] = new("the catalog of all prompts", IsType: true);
    }

    /// <param name="project">The project.</param>
    /// <param name="claims">The prompts that compiled to a class.</param>
    /// <param name="takenInCode">For an adopted prompt, the name of its class or of a namespace of it that the user's code has.</param>
    public static List<Clash> Find(Project project, IReadOnlyList<ClassClaim> claims, Func<PromptUnit, string?>? takenInCode = null)
    {
        var names = new TypeClashes(project);
        var byRight = claims.Where(claim => claim.Standing is Standing.Strict or Standing.Reread).Select(claim => claim.Unit).ToList();
        byRight.ForEach(unit => names.AddNamespaces(unit));
        var clashes = byRight.Select(names.Take).ToList();
        foreach (var claim in claims.Where(claim => claim.Standing is Standing.Kept or Standing.Adopted).OrderBy(claim => claim.Standing))
        {
            var inCode = claim.Standing == Standing.Adopted ? takenInCode?.Invoke(claim.Unit) : null;
            clashes.Add(
                inCode is null ? names.TakeIfFree(claim.Unit) : names.Yield(claim.Unit, inCode, new("your own code", IsType: true))
            );
        }

        return [.. clashes.OfType<Clash>()];
    }

    private static IEnumerable<string> NamespacesOf(PromptUnit unit)
    {
        for (var space = unit.Type.Namespace; space.Length > 0; space = space[..Math.Max(space.LastIndexOf('.'), 0)])
        {
            yield return space;
        }
    }

    private string FileOf(PromptUnit unit) => _project.Spec.Display(unit.Lead.Path).Quoted();

    private void AddNamespaces(PromptUnit unit)
    {
        foreach (var space in NamespacesOf(unit).TakeWhile(space => !_owners.ContainsKey(space)))
        {
            _owners[space] = new($"the namespace of {FileOf(unit)}", IsType: false, unit.IsKept);
        }
    }

    private Clash? Take(PromptUnit unit)
    {
        var type = unit.Type.ToString();
        if (!_owners.ContainsKey(type) && type.HasAt(0, _project.Catalog + "."))
        {
            type = _project.Catalog.ToString();
        }

        if (_owners.TryGetValue(type, out var owner))
        {
            var message = $"{FileOf(unit)} and {owner.Description} both give the name {type}. {Cure}";
            return new(unit, new(Rules.DuplicateType, Location.AtLine(unit.Lead.Path), message));
        }

        _owners[type] = new(FileOf(unit), IsType: true, unit.IsKept);
        return null;
    }

    private Clash? TakeIfFree(PromptUnit unit)
    {
        var type = unit.Type.ToString();
        var taken = _owners.ContainsKey(type)
            ? type
            : NamespacesOf(unit).FirstOrDefault(space => _owners.TryGetValue(space, out var owner) && owner.IsType);
        if (taken is not null)
        {
            return unit.IsKept ? new(unit, null) : Yield(unit, taken, _owners[taken]);
        }

        AddNamespaces(unit);
        return Take(unit);
    }

    private Clash Yield(PromptUnit unit, string name, Owner owner)
    {
        var cure = owner.IsKept ? "That is kept from PromptGen 0.1. To drop it, name the Syntax on its PromptFile item." : Cure;
        var message = $"{FileOf(unit)} gets no class, since the name {name} belongs to {owner.Description}. {cure}";
        return new(unit, new(Rules.NameYielded, Location.AtLine(unit.Lead.Path), message));
    }

    private sealed record Owner(string Description, bool IsType, bool IsKept = false);
}

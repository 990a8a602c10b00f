using PromptGen.Compiler.Diagnostics;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;
using PromptGen.Generator.Emit;

namespace PromptGen.Generator;

/// <summary>What follows from the set of all classes.</summary>
internal sealed record ClassPlan(
    EmitOptions Options,
    TypeName CatalogType,
    GeneratedFile Catalog,
    bool HasPrompts,
    ValueList<Diagnostic> Diagnostics
)
{
    public static ClassPlan For(Project project, IEnumerable<ClassClaim> compiled, IEnumerable<TakenName> inCode, bool isWatched)
    {
        var claims = compiled.Distinct().OrderBy(claim => claim.Unit.Lead.Path, StringComparer.Ordinal).ToList();
        var taken = inCode.ToLookup(name => name.Unit, name => name.Name);
        var clashes = TypeClashes.Find(project, claims, unit => taken[unit].FirstOrDefault());
        var kept = claims.Select(claim => claim.Unit).Except(clashes.Select(clash => clash.Unit)).ToList();
        var listed = kept.Except(claims.Where(claim => !claim.IsUsable || claim.Unit.IsScript).Select(claim => claim.Unit));
        var twins = kept.Select(unit => unit.Type)
            .Prepend(project.Catalog)
            .GroupBy(type => type.ToString(), StringComparer.OrdinalIgnoreCase)
            .SelectMany(same => same.Skip(1));
        var root = project.Catalog.Namespace;
        var spaces = kept.Select(unit => unit.Type.Namespace)
            .Distinct()
            .Where(space => root.Length == 0 || space.HasAt(0, root + "."))
            .SelectMany(space => space[root.Length..].Split('.'));
        var clashing = clashes.Select(clash => clash.Unit).ToValueList();
        var options = new EmitOptions(clashing, twins.ToValueList(), spaces.Distinct().ToValueList(), isWatched);
        var isPublic = "public".EqualsIgnoringCase(project.Spec.Accessibility);
        var catalog = new GeneratedFile($"{project.Catalog}.g.cs", CatalogEmitter.Emit(project.Catalog, isPublic, listed));
        var diagnostics = project.Diagnostics.Concat(clashes.Select(clash => clash.Diagnostic).OfType<Diagnostic>()).ToValueList();
        return new(options, project.Catalog, catalog, HasPrompts: claims.Count > 0, diagnostics);
    }
}

using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Planning;

/// <summary>All that follows from a project's items and file names, and so outlives every edit to a file's text.</summary>
internal sealed class Project
{
    public Project(ProjectSpec spec, IFileTree tree)
    {
        var diagnostics = new DiagnosticBag();
        Spec = spec;
        Resolver = new(spec, tree);
        Units = new Planner(spec, Resolver, diagnostics).Plan();
        Diagnostics = diagnostics.Select(found => IsAdoptedFault(found) ? found.Softened(Rules.AdoptedWarning) : found).ToValueList();
    }

    public ProjectSpec Spec { get; }

    public PathResolver Resolver { get; }

    public IReadOnlyList<PromptUnit> Units { get; }

    public ValueList<Diagnostic> Diagnostics { get; }

    public TypeName Catalog => new(Naming.RootNamespace(Spec), "PromptCatalog");

    // A fault with an identity is of a setting that other prompts may share.
    private bool IsAdoptedFault(Diagnostic found) =>
        found is { Rule.IsError: true, Identity: null }
        && Spec.Items.Any(item => item.Path == found.Location.Path && FormatRegistry.IsAdopted(item));
}

using PromptGen.Compiler.Files;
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
        Diagnostics = diagnostics.ToValueList();
    }

    public ProjectSpec Spec { get; }

    public PathResolver Resolver { get; }

    public IReadOnlyList<PromptUnit> Units { get; }

    public ValueList<Diagnostic> Diagnostics { get; }

    public TypeName Catalog => new(Naming.RootNamespace(Spec), "PromptCatalog");
}

using Microsoft.CodeAnalysis;

namespace PromptGen.Generator.Tests;

public class CatalogTests
{
    private const string Friend = """[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]""";
    private const string Stranger = """[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Other")]""";
    private const string Public = "namespace App { public static class PromptCatalog { public static int[] All => null!; } }";
    private const string Internal = "namespace App { internal static class PromptCatalog { public static int[] All => null!; } }";
    private const string Use = "class Use { int Count => System.Linq.Enumerable.Count(App.PromptCatalog.All); }";

    [Theory]
    [InlineData(Public, false)]
    [InlineData(Friend + Internal, false)]
    [InlineData(Internal, true)]
    [InlineData(Stranger + Internal, true)]
    [InlineData("namespace Lib { public static class PromptCatalog { } }", true)]
    [InlineData("namespace App { public static class PromptCatalog<T> { } }", true)]
    public void A_project_with_no_prompts_has_a_catalog_only_where_no_reference_shows_one(string library, bool hasOwn)
    {
        var (sources, diagnostics) = Generate(new(), Use, Library("Lib", library));

        Assert.Equal(hasOwn, sources.Contains("App.PromptCatalog.g.cs"));
        Generated.AssertNone(diagnostics);
    }

    [Fact]
    public void A_catalog_behind_an_extern_alias_is_not_shown() =>
        AssertOwnCatalogCompiles(new(), Use, Library("Lib", Public).WithAliases(["lib"]));

    [Fact]
    public void Two_references_with_a_catalog_do_not_make_the_name_ambiguous() =>
        AssertOwnCatalogCompiles(new(), Use, Library("One", Public), Library("Two", Public));

    [Fact]
    public void A_project_that_declares_a_part_of_its_catalog_keeps_the_rest() =>
        AssertOwnCatalogCompiles(new(), Use + " namespace App { static partial class PromptCatalog { } }", Library("Lib", Public));

    [Fact]
    public void A_project_with_prompts_always_has_its_catalog() =>
        AssertOwnCatalogCompiles(TestProject.Of(".md", "Hi"), Use, Library("Lib", Public));

    [Fact]
    public void The_empty_catalog_follows_the_references_and_no_other_edit_to_CSharp_writes_it_again()
    {
        var driver = GeneratorInputs.Driver(new TestProject().AdditionalTexts(), trackSteps: true).RunGenerators(Generated.Compilation(""));

        var edited = driver.RunGenerators(Generated.Compilation("class B { }")).GetRunResult().Results[0];
        var referencing = driver.RunGenerators(Generated.Compilation("").AddReferences(Library("Lib", Public))).GetRunResult();

        var outputs = edited.TrackedOutputSteps.SelectMany(step => step.Value).SelectMany(run => run.Outputs);
        Assert.Equal([IncrementalStepRunReason.Cached], outputs.Select(output => output.Reason).Distinct());
        Assert.Single(edited.GeneratedSources);
        Assert.Empty(referencing.GeneratedTrees);
    }

    private static MetadataReference Library(string name, string code) =>
        Generated.Compilation(code).WithAssemblyName(name).ToMetadataReference();

    private static void AssertOwnCatalogCompiles(TestProject project, string code, params MetadataReference[] references)
    {
        var (sources, diagnostics) = Generate(project, code, references);

        Assert.Contains("App.PromptCatalog.g.cs", sources);
        Generated.AssertNone(diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
    }

    private static (List<string> Sources, List<Diagnostic> Diagnostics) Generate(
        TestProject project,
        string code,
        params MetadataReference[] references
    )
    {
        var compilation = Generated.Compilation(code).AddReferences(references);
        var driver = GeneratorInputs
            .Driver(project.AdditionalTexts())
            .RunGeneratorsAndUpdateCompilation(compilation, out var result, out _);
        var sources = driver.GetRunResult().Results[0].GeneratedSources.Select(source => source.HintName);
        return ([.. sources], [.. result.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)]);
    }
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.MSBuild;
using Microsoft.CodeAnalysis.Text;

namespace PromptGen.Package.Tests.Build;

public class EditorTests
{
    private const string Text = "Hello {{ name }}\n@embed [docs/guide.txt]\n";

    [Fact]
    public async Task An_error_appears_and_clears_when_the_generator_runs_on_unsaved_text()
    {
        using var app = new UserProject("new App.Prompts.PPrompt { Name = \"Kim\" }");
        app.Write("prompts/p.md", Text);
        app.Write("docs/guide.txt", "From the guide.");
        app.Dotnet("restore").Succeeded();
        using var workspace = MSBuildWorkspace.Create();

        var project = await workspace.OpenProjectAsync(app["App.csproj"]);
        var prompt = project.AdditionalDocuments.Single(document => document.Name == "p.md").Id;
        Project Typed(string text) =>
            project = project.Solution.WithAdditionalDocumentText(prompt, SourceText.From(text)).Projects.Single();

        var generated = (await project.GetSourceGeneratedDocumentsAsync()).Single(document =>
            document.HintName == "App.Prompts.PPrompt.g.cs"
        );
        Assert.Contains("From the guide.", (await generated.GetTextAsync()).ToString(), StringComparison.Ordinal);
        Assert.Empty(await Errors(project));
        Assert.Equal(["PG1006 p.md:3"], await Errors(Typed(Text + "@if($on)\n")));
        Assert.Empty(await Errors(Typed(Text + "@if($on)\n@endif\n")));
        Assert.False(File.Exists(app["obj/Debug/net10.0/App.dll"]));
    }

    // The workspace keeps its generators' diagnostics to itself, so its generators run here, on its current texts.
    private static async Task<IEnumerable<string>> Errors(Project project)
    {
        var compilation = Assert.IsAssignableFrom<Compilation>(await project.GetCompilationAsync());
        var generators = project
            .AnalyzerReferences.Where(reference => reference.Display == "PromptGen.Generator")
            .SelectMany(reference => reference.GetGenerators(LanguageNames.CSharp));
        var reported = CSharpGeneratorDriver
            .Create(generators, project.AnalyzerOptions.AdditionalFiles, project.ParseOptions as CSharpParseOptions)
            .RunGenerators(compilation)
            .GetRunResult()
            .Diagnostics;
        return reported
            .Concat(compilation.GetDiagnostics())
            .Where(d => d.Severity == DiagnosticSeverity.Error)
            .Select(d => $"{d.Id} {Path.GetFileName(d.Location.GetLineSpan().Path)}:{d.Location.GetLineSpan().StartLinePosition.Line + 1}");
    }
}

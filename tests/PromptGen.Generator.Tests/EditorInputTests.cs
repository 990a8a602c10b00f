using Microsoft.CodeAnalysis;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Text;

namespace PromptGen.Generator.Tests;

/// <summary>An editor's list of files, and its spelling of their paths, need not be those of the build that wrote the manifest.</summary>
public class EditorInputTests
{
    private const string UseOld = "class Use { string Text => new App.Prompts.OldPrompt { Name = \"Kim\" }.Render(); }";

    [Theory]
    [InlineData("prompts/new.md", "{{ name }}")]
    [InlineData("prompts/new/system.md", "{{ name }}")]
    [InlineData("prompts/_new.md", "@include('_new') {{ name }}")]
    [InlineData("docs/new.txt", "@embed [docs/new.txt]\n{{ name }}")]
    [InlineData("prompts/_new.md", "---\nparameters: { name: null, tone: kind }\n---\n@include('_new') {{ name }}")]
    public void A_file_that_the_editor_does_not_have_yet_is_no_fault(string added, string oldPrompt)
    {
        var project = new TestProject(("prompts/old.md", oldPrompt), (added, "{{ tone }}"));

        Generated.AssertNone(Diagnose(Without(project, added), UseOld));
    }

    [Theory]
    [InlineData("{}", "prompts/old/v2/system.md")]
    [InlineData("""{ "active_version": 2 }""", "prompts/old/v2/system.md")]
    [InlineData("""{ "active_version": 1 }""", "prompts/old/metadata.json")]
    public void The_active_version_keeps_its_class_while_the_editor_lacks_a_file_of_it(string metadata, string added)
    {
        var project = new TestProject(
            ("prompts/old/metadata.json", metadata),
            ("prompts/old/v1/system.md", "{{ name }}"),
            ("prompts/old/v2/system.md", "Dear {{ name }}")
        );

        Generated.AssertNone(Diagnose(Without(project, added), UseOld));
    }

    [Fact]
    public void A_prompt_that_waits_for_a_file_still_shows_its_own_faults()
    {
        var project = new TestProject(("prompts/old.md", "@include('_new')\n@if($on)\n"), ("prompts/_new.md", "New"));

        Assert.Equal(["PG1006"], Diagnose(Without(project, "prompts/_new.md"), "").Select(diagnostic => diagnostic.Id));
    }

    [Fact]
    public void A_new_prompt_gets_its_class_once_the_editor_has_its_file()
    {
        var texts = new TestProject(("prompts/old.md", "Old"), ("prompts/new.md", "New")).AdditionalTexts();
        var compilation = Generated.Compilation("");

        var before = GeneratorInputs.Driver(texts.SkipLast(1)).RunGenerators(compilation);
        var after = before.AddAdditionalTexts([texts[^1]]).RunGenerators(compilation);

        Assert.DoesNotContain("NewPrompt", CodeOf(before), StringComparison.Ordinal);
        Assert.Contains("global::App.Prompts.NewPrompt.PromptInfo", CodeOf(after), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("C:/Work/app", @"c:\Work\app")]
    [InlineData("c:/Work/app", @"C:\WORK\App")]
    [InlineData("/private/tmp/app", "/tmp/app")]
    [InlineData("/app", "/app/prompts/..")]
    public void A_file_is_found_under_another_spelling_of_its_path(string built, string opened)
    {
        AdditionalText[] texts =
        [
            ManifestOf(built, opened, "old.md", "_part.md"),
            new MemoryText($"{opened}/prompts/old.md", "@include('_part')"),
            new MemoryText($"{opened}/prompts/_part.md", "{{ name }}"),
        ];

        Generated.AssertNone(Diagnose(texts, UseOld));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Of_two_files_that_differ_in_case_the_one_that_the_manifest_spells_is_read(int place)
    {
        List<AdditionalText> files = [new MemoryText("/app/prompts/old.md", "{{ name }}")];
        files.Insert(place, new MemoryText("/app/prompts/OLD.md", "{{ broken"));

        Generated.AssertNone(Diagnose([ManifestOf("/app", "/app", "old.md"), .. files], UseOld));
    }

    private static MemoryText ManifestOf(string built, string opened, params string[] names)
    {
        var items = names.Select(name => new PromptItem($"{built}/prompts/{name}", $"{built}/prompts")).ToValueList();
        var paths = items.Select(item => new KnownPath(item.Path)).ToValueList();
        var manifest = new Manifest(new(built, "App", items), paths) { Folder = $"{built}/obj" };
        return new($"{opened}/obj/{Manifest.FileName}", manifest.ToString());
    }

    private static IEnumerable<AdditionalText> Without(TestProject project, string file) =>
        project.AdditionalTexts().Where(text => text.Path != $"{TestProject.Folder}/{file}");

    private static string CodeOf(GeneratorDriver driver) => string.Concat(driver.GetRunResult().GeneratedTrees);

    private static IEnumerable<Diagnostic> Diagnose(IEnumerable<AdditionalText> texts, string code)
    {
        GeneratorInputs.Driver(texts).RunGeneratorsAndUpdateCompilation(Generated.Compilation(code), out var compilation, out var reported);
        return reported.Concat(compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
    }
}

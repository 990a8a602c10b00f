using StreamJsonRpc;

namespace PromptGen.Lsp.Tests;

/// <summary>Each of these runs MSBuild several times.</summary>
[Trait("Category", "Slow")]
public class ProjectTests
{
    [Fact]
    public async Task A_project_s_items_decide_what_is_served_and_a_new_match_needs_no_reload()
    {
        await using var editor = await Editor.WithAsync(
            "src/App/App.csproj",
            Project("""<PromptFile Include="../../texts/**" Exclude="../../texts/old/**" />"""),
            "texts/old/a.md",
            "{{ excluded",
            "prompts/b.md",
            "{{ no item"
        );
        Assert.Empty(await editor.ProblemsAsync());

        await editor.SaveAsync("texts/new.md", "{{ open");
        Assert.Equal(["texts/new.md(1,1): PG1006"], await editor.ProblemsAsync());

        await editor.SaveAsync("src/App/App.csproj", Project("""<PromptFile Include="../../prompts/**" />"""));
        Assert.Equal(["prompts/b.md(1,1): PG1006"], await editor.ProblemsAsync());
    }

    [Fact]
    public async Task A_project_whose_items_come_from_an_import_is_read_once_a_prompt_of_it_is_opened()
    {
        await using var editor = await Editor.WithAsync(
            "App.csproj",
            Project("").Replace("</Project>", """<Import Project="items.xml" /></Project>""", StringComparison.Ordinal),
            "items.xml",
            """<Project><ItemGroup><PromptFile Include="prompts/**" /></ItemGroup></Project>""",
            "prompts/a.md",
            "‸{{ open"
        );

        Assert.Equal(["prompts/a.md(1,1): PG1006"], await editor.ProblemsAsync());
    }

    [Fact]
    public async Task A_project_that_cannot_be_read_is_reported_and_its_prompts_folder_is_served()
    {
        await using var editor = await Editor.WithAsync("App.csproj", "<Project><PromptFile", "prompts/a.md", "{{ open");

        Assert.Equal(["prompts/a.md(1,1): PG1006"], await editor.ProblemsAsync());
        Assert.StartsWith("MSBuild cannot evaluate 'App.csproj'", Assert.Single(editor.Messages), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_locked_project_is_held_to_its_lock_as_it_is_typed()
    {
        await using var editor = await Editor.WithAsync(
            "App.csproj",
            Project("""<PromptFile Include="prompts/**" />""", "<PromptGenLocked>true</PromptGenLocked>"),
            "prompts.lock.json",
            """{ "version": 1, "prompts": {} }""",
            "prompts/a.md",
            "‸Hi"
        );
        Assert.Equal(["prompts/a.md(1,1): PG4003"], await editor.ProblemsAsync());

        await editor.ChangeAsync("prompts/a.md", new TextChange("Hi {{ open"));

        Assert.Equal(["prompts/a.md(1,4): PG1006"], await editor.ProblemsAsync());
    }

    [Fact]
    public async Task A_fragment_that_two_projects_share_is_reported_once_and_renamed_in_both()
    {
        var project = Project("""<PromptFile Include="prompts/**" /><PromptIncludeDir Include="../shared" />""");
        await using var editor = await Editor.WithAsync(
            "A/A.csproj",
            project,
            "B/B.csproj",
            project,
            "A/prompts/a.md",
            "{{ ‸name }} @include('part')",
            "B/prompts/b.md",
            "{{ name }} @include('part')",
            "shared/part.md",
            "{{ name }} {% if x %}"
        );
        Assert.Single(await editor.ProblemsAsync());

        var rename = new RenameParams(editor.Here.TextDocument, editor.Here.Position, "who");
        await editor.ApplyAsync(await editor.AskAsync<WorkspaceEdit>("textDocument/rename", rename));

        Assert.Equal("{{ who }} @include('part')", editor.TextOf("B/prompts/b.md"));
    }

    [Theory]
    [InlineData("@include('_pa‸rt')", "App.csproj names '_part.md'")]
    [InlineData("{{ ‸name }} @include('theirs')", "comes from a package")]
    [InlineData("{{ mo‸ney($total) }}", "a method in your C#")]
    public async Task What_a_project_or_a_package_fixes_is_not_renamed(string text, string reason)
    {
        await using var editor = await Editor.WithAsync(
            "App.csproj",
            Project(
                """<PromptFile Include="prompts/a.md;prompts/_part.md" /><PromptIncludeDir Include="packages/x" />""",
                "<NuGetPackageRoot>$(MSBuildProjectDirectory)/packages</NuGetPackageRoot><PromptGenFunctions>Shop.F</PromptGenFunctions>"
            ),
            "packages/x/theirs.md",
            "{{ name }}",
            "prompts/_part.md",
            "Hi",
            "prompts/a.md",
            text
        );

        var refusal = await Assert.ThrowsAsync<RemoteInvocationException>(() =>
            editor.AskAsync<RenameRange>("textDocument/prepareRename", editor.Here)
        );

        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
    }

    private static string Project(string items, string properties = "") =>
        $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net8.0</TargetFramework>{properties}</PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """;
}

namespace PromptGen.Package.Tests.Build;

public class ScriptTests
{
    [Fact]
    public void A_script_gets_its_class_and_its_errors_once_the_project_has_the_package()
    {
        using var app = new UserProject();
        app.Write("prompts/p.mgx", "@effect rnu\n");
        Assert.Contains("PG0006", Assert.Single(app.BuildAndCheck().Diagnostics), StringComparison.Ordinal);

        // The package comes through another project.
        app.WriteProject("lib/Lib.csproj", UserProject.Reference("PromptGen.Agents"));
        app.WriteProject(
            "app/App.csproj",
            UserProject.Prompts + """<ProjectReference Include="../lib/Lib.csproj" />""",
            "<OutputType>Exe</OutputType>"
        );
        app.Dotnet("restore").Succeeded();
        Assert.Contains("PG1105", Assert.Single(app.BuildAndCheck().Diagnostics), StringComparison.Ordinal);

        app.Write("prompts/p.mgx", "@effect run => reply\n");
        app.Write(
            "Program.cs",
            "System.Console.Write((await new App.Prompts.PAgent().RunAsync(new PromptGen.Testing.FakeChatClient(\"Hi\"))).Reply);"
        );
        Assert.Equal("Hi", app.Run());
    }
}

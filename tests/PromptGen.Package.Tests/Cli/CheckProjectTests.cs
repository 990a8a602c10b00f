namespace PromptGen.Package.Tests.Cli;

/// <summary><c>check</c> under a project's settings. GateTests holds it to real builds.</summary>
public class CheckProjectTests
{
    private const string Unused = "---\nparameters: { unused: x }\n---\n";
    private const string Strict = "<TreatWarningsAsErrors>true</TreatWarningsAsErrors>";

    [Theory]
    [InlineData(Strict + "<NoWarn>$(NoWarn);CS1591,\n PG3002</NoWarn>", "", "")]
    [InlineData(Strict + "<WarningsNotAsErrors>PG3002</WarningsNotAsErrors>", "", "warning")]
    [InlineData(Strict, "none", "")]
    [InlineData("<WarningsNotAsErrors>PG3002</WarningsNotAsErrors>", "error", "warning")]
    [InlineData("<WarningsAsErrors>PG3002</WarningsAsErrors>", "none", "error")]
    [InlineData("<MSBuildTreatWarningsAsErrors>true</MSBuildTreatWarningsAsErrors>", "", "error")]
    [InlineData("<TargetFramework /><TargetFrameworks>net8.0;net10.0</TargetFrameworks>", "error", "error")]
    public void A_warning_has_the_severity_that_the_project_gives_it(string properties, string configured, string expected)
    {
        using var app = new UserProject(properties: properties);
        app.Write("prompts/p.md", Unused);
        app.Write(".globalconfig", configured.Length == 0 ? "" : $"dotnet_diagnostic.PG3002.severity = {configured} # On purpose.\n");

        var outcome = app.Check();

        Assert.Equal(expected.Length == 0 ? [] : [$"p.md:2 {expected} PG3002"], outcome.Diagnostics);
        Assert.Equal(expected == "error" ? 2 : 0, outcome.ExitCode);
    }

    [Fact]
    public void The_lock_is_checked_for_the_prompts_that_are_named_and_not_while_one_is_broken()
    {
        using var app = new UserProject(properties: "<ContinuousIntegrationBuild>true</ContinuousIntegrationBuild>");
        app.Write("prompts/a.md", "A");
        app.Write("prompts/b.md", "B");
        app.Write("prompts.lock.json", """{ "version": 1, "prompts": { "gone": { "hash": "0", "parameters": {} } } }""");

        Assert.Equal(["a.md:1 error PG4003"], app.Check("prompts/a.md").Diagnostics);
        Assert.Equal(["prompts.lock.json:1 error PG4003", "a.md:1 error PG4003", "b.md:1 error PG4003"], app.Check("prompts").Diagnostics);
        app.Check("-p", "PromptGenLocked=false").Succeeded();

        app.Write("prompts/b.md", "{{ broken");
        Assert.Equal(["b.md:1 error PG1006"], app.Check().Diagnostics);
    }

    [Theory]
    [InlineData("ContinuousIntegrationBuild")]
    [InlineData("NoWarn=PG3002;PG3006")]
    public void A_property_that_MSBuild_would_refuse_is_a_usage_error(string property)
    {
        using var app = new UserProject();

        var outcome = app.Check("-p", property);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("-p NAME=VALUE", outcome.Messages, StringComparison.Ordinal);
    }
}

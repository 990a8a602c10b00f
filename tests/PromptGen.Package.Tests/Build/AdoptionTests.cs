namespace PromptGen.Package.Tests.Build;

public class AdoptionTests
{
    private const string Locked = "-p:PromptGenLocked=true";

    [Fact]
    public void A_strict_and_locked_project_of_the_first_release_still_builds()
    {
        const string Strict = "<TreatWarningsAsErrors>true</TreatWarningsAsErrors><WarningsNotAsErrors>CS0168</WarningsNotAsErrors>";
        using var app = new UserProject("new App.Prompts.Joke.SkpromptPrompt().Render() + new App.Prompts.AskPrompt()", properties: Strict);
        app.Write("prompts/ask.md", "Markdown");
        app.Write("prompts/ask.yaml", "template: Kernel");
        app.Write("prompts/Joke/skprompt.txt", "About {{$input}}");
        app.Write(
            "prompts/Joke/config.json",
            "{ \"token_budget\": 1, \"examples\": [{ \"name\": \"e\", \"values\": { \"input\": \"a b\" } }] }"
        );
        app.Write("prompts/Odd/skprompt.txt", "Odd");
        File.WriteAllBytes(app["prompts/Odd/config.json"], [.. "{ \"description\": \"caf"u8, 0xE9, .. "\" }"u8]);
        app.Write("prompts/note.txt", "# Note\n{{$text}}");
        app.Write("prompts/other.hbs", "{{#if a}}b{{/if}}");
        File.Copy(Repository.PathTo("tests/PromptGen.Package.Tests/Build/adopting-lock-v1.json"), app["prompts.lock.json"]);

        var built = app.BuildAndCheck(Locked, "-warnaserror");

        Assert.True(built.ExitCode == 0, built.Output);
        Assert.Equal(
            [
                "ask.yaml:1 warning PG2103",
                "config.json:1 warning PG2101",
                "config.json:1 warning PG2102",
                "note.txt:1 warning PG2104",
                "other.hbs:1 warning PG2105",
                "skprompt.txt:1 warning PG2104",
            ],
            built.Diagnostics.Order(StringComparer.Ordinal)
        );
        Assert.Equal("About {{$input}}Markdown", app.Dotnet("bin/Debug/net10.0/App.dll").Output);

        // Once it is in the lock, a prompt is held to it, and its config is part of it.
        app.Build("-t:UpdatePromptLock");
        app.Write("prompts/Joke/config.json", "{ \"execution_settings\": { \"default\": { \"temperature\": 1 } } }");
        Assert.Contains("skprompt.txt:1 error PG4003", app.BuildAndCheck(Locked).Diagnostics);
    }
}

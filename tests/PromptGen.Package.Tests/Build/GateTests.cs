namespace PromptGen.Package.Tests.Build;

public class GateTests
{
    private const string Ci = "-p:ContinuousIntegrationBuild=true";

    // As version 1 of the format is stored. Every later release must read it, and give these prompts these hashes.
    private static readonly string StoredLock = File.ReadAllText(
            Repository.PathTo("tests/PromptGen.Package.Tests/Build/stored-lock-v1.json")
        )
        .ReplaceLineEndings("\n");

    [Fact]
    public void The_lock_shows_each_prompt_that_an_edit_changed_and_fails_the_build_in_CI()
    {
        using var app = WithLockedPrompts();
        Assert.Equal(["prompts.lock.json:1 error PG4004"], app.BuildAndCheck("-p:PromptGenLocked=true").Diagnostics);

        app.Build("-t:UpdatePromptLock").Succeeded();
        Assert.Equal(StoredLock, File.ReadAllText(app["prompts.lock.json"]));
        app.BuildAndCheck(Ci).Succeeded();

        app.Write("prompts/_tone.md", "Be curt.\n");
        File.Delete(app["prompts/list.mg"]);
        app.BuildAndCheck().Succeeded();
        var failed = app.BuildAndCheck(Ci);
        Assert.Equal(
            ["prompts.lock.json:1 error PG4003", "ask.md:1 error PG4003", "system.md:1 error PG4003", "system.md:1 error PG4003"],
            failed.Diagnostics
        );
        Assert.Contains("dotnet build -t:UpdatePromptLock", failed.Output, StringComparison.Ordinal);
        Assert.NotEqual(0, app.Build(Ci).ExitCode);
    }

    [Fact]
    public void A_damaged_or_newer_lock_is_an_error_and_only_a_damaged_one_is_replaced()
    {
        using var app = WithLockedPrompts();
        const string Newer = """{ "version": 2, "prompts": [] }""";
        app.Write("prompts.lock.json", Newer);
        Assert.Equal(["prompts.lock.json:1 error PG4004"], app.BuildAndCheck(Ci).Diagnostics);
        Assert.Equal(["prompts.lock.json:1 error PG4004"], app.Build("-t:UpdatePromptLock").Diagnostics);
        Assert.Equal(Newer, File.ReadAllText(app["prompts.lock.json"]));

        app.Write("prompts.lock.json", "{\n<<<<<<< ours\n}");
        Assert.Equal(["prompts.lock.json:2 error PG4004"], app.BuildAndCheck().Diagnostics);
        app.Build("-t:UpdatePromptLock").Succeeded();

        app.Write("prompts/ask.md", "{{ broken");
        Assert.Equal(["ask.md:1 error PG1006"], app.Build("-t:UpdatePromptLock").Diagnostics);
        Assert.Equal(StoredLock, File.ReadAllText(app["prompts.lock.json"]));
    }

    [Fact]
    public void An_embedded_file_that_grows_breaks_the_budget()
    {
        using var app = new UserProject();
        app.Write("prompts/p.md", "---\ntoken_budget: 10\n---\nRead:\n@embed [docs/a.txt]\n");
        app.Write("docs/a.txt", "one two");
        app.Build().Succeeded();

        app.Write("docs/a.txt", "one two three four five six seven eight nine ten");
        var failed = app.Build();

        Assert.Equal(["p.md:2 error PG4002"], failed.Diagnostics);
        Assert.Contains(
            "has 13 tokens, over the token budget of 10. The largest contributor is 'docs/a.txt', with 11.",
            failed.Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Warnings_obey_the_projects_settings_and_errors_obey_none()
    {
        using var app = new UserProject();
        app.Write("prompts/p.md", "---\nparameters: { unused: x }\n---\n");
        IEnumerable<string> Build(params string[] arguments) => app.BuildAndCheck(["--no-incremental", .. arguments]).Diagnostics;

        Assert.Equal(["p.md:2 warning PG3002"], Build("-p:ErrorLog=log.sarif"));
        Assert.Contains("PG3002", File.ReadAllText(app["log.sarif"]), StringComparison.Ordinal);
        Assert.Empty(Build("-p:NoWarn=PG3002"));
        Assert.Equal(["p.md:2 error PG3002"], Build("-p:TreatWarningsAsErrors=true"));

        app.Write(
            ".globalconfig",
            "is_global = true\ndotnet_diagnostic.PG3002.severity = error\ndotnet_diagnostic.PG1006.severity = none\n"
        );
        app.Write("prompts/q.md", "{{ broken");
        Assert.Equal(["p.md:2 error PG3002", "q.md:1 error PG1006"], Build("-p:NoWarn=PG1006", "-p:RunAnalyzers=false"));
    }

    private static UserProject WithLockedPrompts()
    {
        var app = new UserProject();
        app.Write("prompts/_tone.md", "Be kind.\n");
        app.Write(
            "prompts/ask.md",
            "---\ntemperature: 0.5\nparameters:\n  tone: { enum: [a, b], default: a }\n  n: { type: 'int?', format: N0 }\n  rows: null\n---\n@include('_tone')\n"
                + "@if($n > 1 && !($tone == 'a'))\n{{ n ?? 'é' }}\n@endif\n@user\n@foreach($rows as $row)\n@break($loop->last || count($row->tags) || 'x' in $row->tags)\n{{ row.title }}\n@endforeach\n"
        );
        app.Write("prompts/list.mg", "for i in range(n):\n  if note:\n    << ${i} ${note} >>\n@messages(history)");
        app.Write("prompts/triage/v1/system.md", "@include('_tone')");
        return app;
    }
}

using System.Text.Json.Nodes;

namespace PromptGen.Package.Tests.Build;

public class RebuildTests
{
    private static readonly DateTime LongAgo = new(2001, 1, 1);

    [Fact]
    public void Each_kind_of_change_reaches_the_next_build_and_no_change_compiles_nothing()
    {
        using var app = new UserProject(
            "string.Join(\",\", App.PromptCatalog.All) + \" \" + new App.Prompts.PPrompt()",
            """<PromptFile Include="../prompts/**" />"""
        );
        string Old(string path, string text)
        {
            File.SetLastWriteTimeUtc(app.Write(path, text), LongAgo);
            return app.Run();
        }

        app.Write("../prompts/p.m6r", "Context:\n    Include: rules.txt\n    Embed: docs/**/*.log\n");
        app.Write("docs/a.log", "A1");
        Assert.Equal("p Context:\n    R1\n    File: docs/a.log\n    ```plaintext\n    A1\n    ```\n", Old("rules.txt", "R1"));

        var compiled = File.GetLastWriteTimeUtc(app["obj/Debug/net10.0/App.dll"]);
        app.Write("unrelated.txt", "x");
        app.Run();
        Assert.Equal(compiled, File.GetLastWriteTimeUtc(app["obj/Debug/net10.0/App.dll"]));

        Assert.Contains("R2", Old("rules.txt", "R2"), StringComparison.Ordinal); // The same size and the same date.
        Assert.Contains("R3", Old("../prompts/rules.txt", "R3"), StringComparison.Ordinal); // Earlier in the lookup order.
        Assert.Contains("B1", Old("docs/new/b.log", "B1"), StringComparison.Ordinal);
        File.Move(app["docs/new/b.log"], app["docs/new/c.log"]);
        Assert.Contains("docs/new/c.log", app.Run(), StringComparison.Ordinal);
        File.Delete(app["docs/a.log"]);
        File.Delete(app["../prompts/rules.txt"]);
        Assert.StartsWith("p Context:\n    R2\n    File: docs/new/c.log", app.Run(), StringComparison.Ordinal);

        Assert.StartsWith("p,q ", Old("../prompts/q.md", "Q"), StringComparison.Ordinal);
        File.Move(app["../prompts/q.md"], app["../prompts/r.md"]);
        Assert.StartsWith("p,r ", app.Run(), StringComparison.Ordinal);

        File.Move(app["rules.txt"], app["rule.txt"]);
        var broken = app.Build();
        Assert.Equal(["p.m6r:2 error PG2001"], broken.Diagnostics);
        Assert.Contains("Did you mean 'rule.txt'?", broken.Output, StringComparison.Ordinal);
        Assert.Equal("p,r Action:\n    New\n", Old("../prompts/p.m6r", "Action:\n    New\n"));

        app.Dotnet("clean").Succeeded();
        Assert.Empty(Directory.GetFiles(app["obj/Debug/net10.0/promptgen"]));
        Assert.Equal("p,r Action:\n    New\n", app.Run());
    }

    [Fact]
    public void Under_the_watcher_a_broken_prompt_has_an_error_that_stops_hot_reload()
    {
        using var app = new UserProject(properties: "<EmitCompilerGeneratedFiles>true</EmitCompilerGeneratedFiles>");
        app.Write("prompts/p.md", "{{ broken");
        bool HasCompilerError(string watched) =>
            app.Build($"-p:DotNetWatchBuild={watched}").ExitCode != 0
            && File.ReadAllText(Directory.GetFiles(app["obj"], "*PPrompt.g.cs", SearchOption.AllDirectories).Single())
                .Contains("#error", StringComparison.Ordinal);

        Assert.Equal((false, true), (HasCompilerError("false"), HasCompilerError("true")));
    }

    [Fact]
    public void The_watcher_and_the_IDE_are_told_of_every_file()
    {
        using var app = new UserProject();
        app.Write("prompts/p.m6r", "Context:\n    Embed: docs/*.log\n");
        app.Write("docs/a.log", "A");
        app.Write("Directory.Build.targets", """<Project><Target Name="CollectUpToDateCheckInputDesignTime" /></Project>""");
        app.Dotnet("restore").Succeeded();

        var watched = app.Dotnet("watch", "--list").Succeeded().Output;
        var items = JsonNode
            .Parse(
                app.Dotnet(
                        "msbuild",
                        "-t:CollectUpToDateCheckInputDesignTime",
                        "-p:DesignTimeBuild=true",
                        "-getItem:UpToDateCheckInput,PropertyPageSchema"
                    )
                    .Succeeded()
                    .Output
            )
            ?["Items"];
        IEnumerable<string> Paths(string type) => items?[type]?.AsArray().Select(item => $"{item?["FullPath"]}") ?? [];

        Assert.All(["p.m6r", "a.log"], name => Assert.Contains(name, watched, StringComparison.Ordinal));
        Assert.Equal(["a.log", "p.m6r", "a-prompt-has-a-glob"], Paths("UpToDateCheckInput").Select(Path.GetFileName));
        Assert.Contains(Paths("PropertyPageSchema").Where(File.Exists), path =>
            System
                .Xml.Linq.XDocument.Load(path)
                .Descendants()
                .Any(e => e.Name.LocalName == "ItemType" && (string?)e.Attribute("Name") == "PromptFile")
        );
    }
}

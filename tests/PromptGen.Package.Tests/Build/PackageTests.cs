using System.Xml.Linq;

namespace PromptGen.Package.Tests.Build;

public class PackageTests
{
    private const string Greeting = "new App.Prompts.GreetingPrompt { UserName = \"Alice\" }.Render()";

    // Brackets pin a package whose internal members are called.
    [Theory]
    [InlineData("PromptGen", "")]
    [InlineData("PromptGen.Extensions.AI", "Microsoft.Extensions.AI PromptGen System.ClientModel")]
    [InlineData("PromptGen.Agents", "[PromptGen.Extensions.AI]")]
    [InlineData("PromptGen.Templates", "Markdig Microsoft.ML.Tokenizers Microsoft.ML.Tokenizers.Data.O200kBase YamlDotNet [PromptGen]")]
    [InlineData(
        "PromptGen.Store",
        "Microsoft.Data.Sqlite Microsoft.Extensions.Diagnostics.HealthChecks [PromptGen.Extensions.AI] [PromptGen.Templates] [PromptGen]"
    )]
    [InlineData("PromptGen.Panel", "DiffPlex [PromptGen.Store]")]
    public void A_package_has_only_these_dependencies(string id, string expected)
    {
        using var package = new PackedPackage(id);

        var dependencies = XDocument
            .Parse(package.Text($"{id}.nuspec"))
            .Descendants()
            .Where(element => element.Name.LocalName == "dependency");
        var names = dependencies.Select(dependency =>
        {
            var name = dependency.Attribute("id")?.Value;
            return dependency.Attribute("version")?.Value is ['[', ..] ? $"[{name}]" : name;
        });

        Assert.Equal(expected, string.Join(' ', names.Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void Each_target_of_a_project_builds_and_runs_and_they_share_one_lock()
    {
        using var app = new UserProject(
            Greeting,
            properties: "<TargetFramework /><TargetFrameworks>net8.0;net10.0</TargetFrameworks><PromptGenLocked>true</PromptGenLocked>"
        );
        app.Write("prompts/greeting.mg", "<< Hello, ${user_name}! >>");

        app.Build("-t:UpdatePromptLock").Succeeded();

        Assert.Equal("Hello, Alice!\n", app.Run("net8.0"));
        Assert.Equal("Hello, Alice!\n", app.Dotnet("bin/Debug/net10.0/App.dll").Output);
    }

    [Theory]
    [InlineData("<TargetFramework>netstandard2.1</TargetFramework>", "PG0002")]
    [InlineData(
        "<TargetFramework>net6.0</TargetFramework><CheckEolTargetFramework>false</CheckEolTargetFramework><UseAppHost>false</UseAppHost>",
        "PG0002"
    )]
    [InlineData("<LangVersion>10.0</LangVersion>", "PG0003")]
    public void An_older_target_gets_one_clear_error(string properties, string id)
    {
        using var app = new UserProject(Greeting, properties: properties);
        app.Write("prompts/greeting.mg", "<< Hello, ${user_name}! >>");

        Assert.Equal([$"App.csproj: error {id}"], app.Build().Diagnostics);
    }

    [Fact]
    public void A_package_shares_fragments_and_a_library_shares_public_prompts()
    {
        using var app = new UserProject(
            "$\"{new App.Prompts.ReviewPrompt { Guides = [new Lib.Prompts.GuidePrompt()] }}\"",
            UserProject.Prompts + """<ProjectReference Include="../lib/Lib.csproj" />""",
            package: "Acme.Fragments"
        );
        app.WriteProject(
            "fragments/Acme.Fragments.csproj",
            """<None Include="fragments/**" Pack="true" PackagePath="fragments" /><None Include="build/*" Pack="true" PackagePath="build" />""",
            "<IncludeBuildOutput>false</IncludeBuildOutput><NoWarn>NU5128</NoWarn>"
        );
        app.Outer.Write(
            "fragments/build/Acme.Fragments.props",
            """<Project><ItemGroup><PromptIncludeDir Include="$(MSBuildThisFileDirectory)../fragments" /></ItemGroup></Project>"""
        );
        app.Outer.Write("fragments/fragments/acme/rules.txt", "Be kind.");
        Shell.Dotnet(app.Outer["fragments"], "pack", "-o", Packages.Feed, $"-p:PackageVersion={Packages.Version}").Succeeded();
        app.WriteProject(
            "lib/Lib.csproj",
            UserProject.Prompts + UserProject.Reference("PromptGen"),
            "<PromptGenAccessibility>public</PromptGenAccessibility><GenerateDocumentationFile>true</GenerateDocumentationFile>"
        );
        app.Outer.Write("lib/prompts/guide.md", "From the library.");
        app.Write("prompts/review.m6r", "Context:\n    Include: acme/rules.txt\n    Embed: acme/*.txt\n    Include: $guides\n");

        Assert.Equal(
            "Context:\n    Be kind.\n    File: acme/rules.txt\n    ```plaintext\n    Be kind.\n    ```\n    From the library.\n",
            app.Run()
        );
    }

    [UnixFact]
    public void Neither_a_code_page_nor_a_quote_in_a_path_changes_a_prompt()
    {
        using var app = new UserProject(
            "System.Uri.EscapeDataString($\"{new App.Prompts.Caf\\u00e9Prompt()}{new App.Prompts.ABPrompt()}\")",
            properties: "<CodePage>1252</CodePage>"
        );
        app.Write("prompts/café.md", "“é”");
        app.Write("prompts/a\"b.md", "100%\t\n");

        Assert.Equal("“é”100%\t\n", Uri.UnescapeDataString(app.Run()));
    }

    [Fact]
    public void The_same_project_in_two_folders_with_other_line_ends_gives_the_same_text_hashes_and_lock()
    {
        var results = new[] { "\n", "\r\n" }
            .Select(lineEnd =>
            {
                using var app = new UserProject("new App.Prompts.PPrompt { A = \"a\" } + App.Prompts.PPrompt.PromptInfo.Hash");
                app.Write(
                    "prompts/p.m6r",
                    "---\ndescription: |\n  One\n  Two\n---\nContext:\n    {{ a }}\n    Embed: docs/*\n".ReplaceLineEndings(lineEnd)
                );
                app.Write("docs/a; #1 (é) 100%41.txt", "one\ntwo\n".ReplaceLineEndings(lineEnd));
                app.Build("-t:UpdatePromptLock").Succeeded();
                return (Text: app.Run(), Lock: File.ReadAllText(app["prompts.lock.json"]));
            })
            .ToList();

        Assert.Equal(results[0], results[1]);
        Assert.Contains("File: docs/a; #1 (é) 100%41.txt", results[0].Text, StringComparison.Ordinal);
        Assert.Contains(results[0].Text[^64..], results[0].Lock, StringComparison.Ordinal);
    }
}

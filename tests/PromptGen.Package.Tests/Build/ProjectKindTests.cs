namespace PromptGen.Package.Tests.Build;

public class ProjectKindTests
{
    [Fact]
    public void A_file_based_app_runs_the_new_text_after_a_prompt_is_edited()
    {
        using var folder = new TempFolder();
        folder.Write(
            "Directory.Build.props",
            $"""
            <Project>
              <PropertyGroup>{Packages.RestoreProperties}</PropertyGroup>
              <ItemGroup>{UserProject.Prompts}</ItemGroup>
            </Project>
            """
        );
        folder.Write(
            "app.cs",
            $"""
            #:package PromptGen@{Packages.Version}
            #:property PublishAot=false
            Console.Write(new app.Prompts.PPrompt());
            """
        );

        // The SDK builds such an app under the user's data folder.
        var data = Directory.CreateDirectory(folder["data"]).FullName;
        string Run(string guide)
        {
            folder.Write("guide.md", $"# Tone\n{guide}\n# Other\nLeft out.\n");
            return Shell.Run("dotnet", ["run", "app.cs"], folder.Path, "", ("XDG_DATA_HOME", data)).Succeeded().Output;
        }

        // Finding a heading loads each of the renamed libraries into the compiler.
        folder.Write("prompts/p.md", "---\ndescription: A test\n---\n@embed [guide.md # Tone]\n");

        Assert.Equal("# Tone\nOld.\n", Run("Old."));
        Assert.Equal("# Tone\nNew.\n", Run("New."));
    }

    [Fact]
    public void The_web_and_worker_SDKs_publish_the_programs_own_JSON_and_none_of_the_prompts()
    {
        using var app = new UserProject();
        app.WriteProject(
            "app/App.csproj",
            UserProject.Prompts
                + UserProject.Reference("PromptGen")
                + """
                <PromptFile Include="appsettings.json" Fragment="true" />
                <Content Update="prompts/kept/metadata.json" CopyToPublishDirectory="Always" />
                <ProjectReference Include="../jobs/Jobs.csproj" />
                """,
            sdk: "Microsoft.NET.Sdk.Web"
        );
        app.WriteProject(
            "jobs/Jobs.csproj",
            """<PromptFile Include="texts/**/*.md;texts/*.txt" />""" + UserProject.Reference("PromptGen"),
            "<OutputType>Library</OutputType>",
            sdk: "Microsoft.NET.Sdk.Worker"
        );
        string[] ofPrompts =
        [
            "app/prompts/triage/metadata.json",
            "app/prompts/triage/v1/metadata.json",
            "app/prompts/order; 100%41.json",
            "app/prompts/ask.json",
            "app/prompts/_data/shots.json",
            "jobs/texts/sort/metadata.json",
            "jobs/texts/mail.json",
        ];
        string[] own =
        [
            "app/appsettings.json",
            "app/data/metadata.json",
            "app/data/rates.json",
            "app/prompts/kept/metadata.json",
            "app/prompts/unread.json",
            "jobs/texts/schedule.json",
        ];
        string[] prompts = ["app/prompts/triage/v1/system.md", "app/prompts/kept/v1/system.md", "jobs/texts/sort/v1/system.md"];
        Array.ForEach([.. ofPrompts, .. own], path => app.Outer.Write(path, "{}"));
        Array.ForEach([.. prompts, "app/prompts/order; 100%41.txt", "jobs/texts/mail.txt"], path => app.Outer.Write(path, "Hi"));
        app.Write("prompts/ask.md", "@embed [_data/shots.json]\n@embed [data/rates.json]\n@embed [appsettings.json]\n");
        app.Write("prompts.lock.json", """{ "version": 1, "prompts": {} }""");
        app.Outer.Write("jobs/prompts.lock.json", """{ "version": 1, "prompts": {} }""");

        app.Dotnet("publish", "-tl:off", "-o", "../out").Succeeded();

        var expected = own.Select(path => path[(path.IndexOf('/') + 1)..]).Order();
        Assert.Equal(expected, CopiedJson(app.Outer["out"]));
        Assert.Equal(expected, CopiedJson(app["bin/Release/net10.0"]));
    }

    private static IEnumerable<string> CopiedJson(string folder) =>
        Directory
            .GetFiles(folder, "*.json", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
            .Where(path => !path.StartsWith("App.", StringComparison.Ordinal) && !path.StartsWith("Jobs.", StringComparison.Ordinal))
            .Order();
}

using PromptGen.Cli.Projects;
using PromptGen.Cli.Projects.Caching;

namespace PromptGen.Cli.Tests.Caching;

public sealed class EvaluationCacheTests(CachedProject project) : IClassFixture<CachedProject>
{
    private bool IsKept => project.Cache.Recall(project.Query) is { Length: > 0 };

    [Fact]
    public void The_kept_answer_is_that_of_MSBuild()
    {
        string[] prompts = ["repo/app/prompts/a.md", "repo/app/prompts/deep/b.md", "repo/common/tone.md"];

        var kept = Evaluation.Parse(project.Cache.Recall(project.Query) ?? "");

        Assert.Equal(prompts.Select(path => project.Folder[path]), project.First?.FullPaths("PromptFile"));
        Assert.Equal(project.First?.FullPaths("PromptFile"), kept?.FullPaths("PromptFile"));
    }

    [Theory]
    [InlineData("repo/app/prompts/new.md")]
    [InlineData("repo/app/prompts/deep/new.md")]
    [InlineData("repo/common/new.md")]
    [InlineData("repo/later/new.mg")]
    [InlineData("repo/app/trusted")]
    [InlineData("repo/local.xml")]
    [InlineData("repo/app/eng/own.targets")]
    [InlineData("repo/parts/two.props")]
    [InlineData("repo/app/Directory.Build.props")]
    [InlineData("Directory.Build.targets")]
    [InlineData("repo/Directory.Build.rsp")]
    [InlineData("repo/global.json")]
    [InlineData("repo/app/App.csproj.user")]
    [InlineData("repo/app/obj/App.csproj.nuget.g.props")]
    public void A_new_file_that_MSBuild_would_find_outdates_it(string path)
    {
        var added = project.Folder.Write(path, "<Project />");
        var isKeptWithIt = IsKept;
        File.Delete(added);

        Assert.False(isKeptWithIt);
        Assert.True(IsKept);
    }

    [Theory]
    [InlineData("repo/app/prompts/deep/b.md")]
    [InlineData("repo/common/tone.md")]
    [InlineData("repo/parts/one.props")]
    public void A_file_that_is_gone_outdates_it(string path)
    {
        File.Move(project.Folder[path], project.Folder["aside"]);
        var isKeptWithoutIt = IsKept;
        File.Move(project.Folder["aside"], project.Folder[path]);

        Assert.False(isKeptWithoutIt);
        Assert.True(IsKept);
    }

    [Theory]
    [InlineData("repo/app/App.csproj")]
    [InlineData("repo/Directory.Build.props")]
    [InlineData("repo/parts/one.props")]
    public void An_edit_that_keeps_the_size_and_the_date_outdates_it(string path)
    {
        var text = project.Folder.Read(path);
        var date = File.GetLastWriteTimeUtc(project.Folder[path]);
        File.SetLastWriteTimeUtc(project.Folder.Write(path, text.Replace("Project", "Projekt")), date);
        var isKeptAfterIt = IsKept;
        project.Folder.Write(path, text);

        Assert.False(isKeptAfterIt);
        Assert.True(IsKept);
    }

    [Theory]
    [InlineData(CachedProject.Variable, false)]
    [InlineData("PROMPTGEN_TEST_UNREAD", true)]
    public void Only_an_environment_variable_that_the_project_reads_outdates_it(string name, bool isKept)
    {
        Environment.SetEnvironmentVariable(name, "x");
        var isKeptWithIt = IsKept;
        Environment.SetEnvironmentVariable(name, null);

        Assert.Equal(isKept, isKeptWithIt);
    }

    [Theory]
    [InlineData("repo/app/prompts/a.md")]
    [InlineData("repo/app/Program.cs")]
    [InlineData("repo/app/bin/App.dll")]
    public void Work_on_prompts_and_code_does_not_outdate_it(string path)
    {
        project.Folder.Write(path, "Edited");

        Assert.True(IsKept);
    }

    [Fact]
    public void A_damaged_entry_is_no_answer()
    {
        var entry = Assert.Single(Directory.GetFiles(project.Folder["cache"]));
        var text = File.ReadAllText(entry);
        foreach (var damaged in new[] { "", text[..200], "9\tx\ty\n" + text, "\0\n" + text })
        {
            File.WriteAllText(entry, damaged);
            Assert.False(IsKept);
        }

        File.WriteAllText(entry, text);
    }

    [Fact]
    public void A_file_that_is_newer_than_the_start_of_MSBuild_may_be_newer_than_its_answer()
    {
        using var folder = new TempFolder();
        var start = DateTime.UtcNow;
        folder.Write("prompts/deep/a.md", "A");
        var probe = new Probe(ProbeKind.Tree, folder["prompts"]);

        Assert.True(probe.MayHaveChangedSince(start));
        CachedProject.Age(folder);
        Assert.False(probe.MayHaveChangedSince(start));
    }

    [Theory]
    [InlineData("app")]
    [InlineData("app/obj")]
    public void So_may_an_old_file_that_is_moved_in_meanwhile(string into)
    {
        using var folder = new TempFolder();
        folder.Write("aside", "<Project />");
        folder.Write("app/obj/other", "");
        var file = folder.Write("app/App.csproj", "<Project />");
        CachedProject.Age(folder);
        var probe = new Probe(ProbeKind.BuildFiles, folder[into]);
        var outset = new Outset(file);

        Assert.False(outset.MayDiffer(probe, probe.Observe()));
        File.Move(folder["aside"], folder[$"{into}/Directory.Build.props"]);
        Assert.True(outset.MayDiffer(probe, probe.Observe()));
    }
}

namespace PromptGen.Package.Tests.Build;

public class NoticeTests
{
    private static readonly string[] Ours =
    [
        "PromptGen",
        "PromptGen.Agents",
        "PromptGen.Build",
        "PromptGen.Cli",
        "PromptGen.Compiler",
        "PromptGen.Extensions.AI",
        "PromptGen.Generator",
        "PromptGen.Store",
        "PromptGen.Templates",
    ];

    // A phrase that tells each licence's text from the others'.
    private static readonly Dictionary<string, string> Phrases = new()
    {
        ["MIT"] = "Permission is hereby granted",
        ["BSD-2-Clause"] = "2. Redistributions in binary form",
        ["BSD-3-Clause"] = "Neither the name of",
        ["Apache-2.0"] = "Apache License",
        ["PostgreSQL"] = "without a written agreement",
    };

    [Theory]
    [InlineData("PromptGen")]
    [InlineData("PromptGen.Cli")]
    public void Each_library_in_a_package_has_its_notice_and_its_licence_file_and_no_other_has(string id)
    {
        using var package = new PackedPackage(id);
        var names = package.AssemblyPaths.Select(path => Path.GetFileNameWithoutExtension(path)).Except(Ours);
        var libraries = names.Select(name => name.Replace("PromptGen.", "", StringComparison.Ordinal)).Distinct().Order().ToList();
        var folders = package.Paths.Select(path => path.Split('/')).Where(parts => parts[0] == "licenses").Select(parts => parts[1]);
        var rows = NoticesFor(id, package.Text("THIRD-PARTY-NOTICES.md"));

        Assert.Contains("YamlDotNet", libraries);
        Assert.Equal(libraries, folders.Distinct().Order());
        Assert.Equal(libraries, rows.Select(row => row.Library).Order());
        Assert.All(rows, row =>
        {
            var licence = package.Text($"licenses/{row.Library}/LICENSE.txt");
            Assert.StartsWith("Copyright ", row.Copyright, StringComparison.Ordinal);
            Assert.Contains(Phrases[row.Spdx], licence, StringComparison.Ordinal);

            // Apache's text names no holder.
            Assert.True(row.Spdx == "Apache-2.0" || licence.Contains(row.Copyright, StringComparison.Ordinal), row.Copyright);
        });
    }

    [Theory]
    [InlineData("PromptGen")]
    [InlineData("PromptGen.Cli")]
    [InlineData("PromptGen.Extensions.AI")]
    [InlineData("PromptGen.Agents")]
    [InlineData("PromptGen.Panel")]
    [InlineData("PromptGen.Store")]
    [InlineData("PromptGen.Templates")]
    public void A_packages_README_has_no_link_that_its_page_cannot_follow(string id)
    {
        using var package = new PackedPackage(id);
        var readme = package.Text("README.md");

        Assert.Contains("<readme>README.md</readme>", package.Text($"{id}.nuspec"), StringComparison.Ordinal);
        Assert.Matches($@"(add package|--global) {id}\r?\n", readme);
        Assert.DoesNotMatch(@"\](\(|: )(?!https://)", readme);
    }

    private static List<Notice> NoticesFor(string id, string notices)
    {
        string[] headings = ["In both packages", $"In {id} only"];
        var lines = notices.ReplaceLineEndings("\n").Split("\n## ").Select(section => section.Split('\n'));
        var rows = lines
            .Where(section => headings.Contains(section[0]))
            .SelectMany(section => section.Where(line => line.StartsWith('|')).Skip(2))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries));
        return [.. rows.Select(cells => new Notice(cells[1], cells[2], cells[3]))];
    }

    private sealed record Notice(string Library, string Copyright, string Spdx);
}

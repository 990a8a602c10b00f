using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;

namespace PromptGen.Package.Tests.Cli;

/// <summary>What <c>check</c> writes for GitHub's annotations and its code scanning.</summary>
public sealed partial class AnnotationTests : IDisposable
{
    private const string Broken = "Hi\n{{ broken";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("repo/.git/HEAD", "repo/src/app", "", "src/app/prompts/p.md")]
    [InlineData("repo/.git/HEAD", "repo/src/app/prompts", "p.md", "src/app/prompts/p.md")]
    [InlineData("repo/.git/HEAD", ".", "repo/src/app/prompts", "src/app/prompts/p.md")]
    [InlineData("repo/src/.git", "repo/src/app", "", "app/prompts/p.md")]
    [InlineData("no-repository", "repo/src/app", "", "prompts/p.md")]
    public void Files_are_named_from_the_root_of_their_repository(string marker, string folder, string path, string expected)
    {
        _folder.Write(marker, "");
        _folder.Write("repo/src/app/prompts/p.md", Broken);

        Assert.StartsWith($"::error file={expected},line=2,", Check(folder, $"--format github {path}"), StringComparison.Ordinal);
        Assert.Equal(expected, (string?)ArtifactOf(Check(folder, $"--format sarif {path}"))["uri"]);
    }

    [Fact]
    public void A_checkout_with_no_git_is_named_from_GitHubs_workspace()
    {
        _folder.Write("work/app/prompts/p.md", Broken);

        var output = Check("work/app", "--format github", workspace: _folder["work"]);

        Assert.StartsWith("::error file=app/prompts/p.md,", output, StringComparison.Ordinal);
    }

    [UnixFact]
    public void A_linked_file_is_named_by_where_it_really_is()
    {
        _folder.Write(".git/HEAD", "");
        _folder.Write("texts/p.md", Broken);
        Directory.CreateSymbolicLink(_folder["prompts"], "texts");

        Assert.Equal("texts/p.md", (string?)ArtifactOf(Check(".", "--format sarif"))["uri"]);
    }

    [Fact]
    public void A_file_outside_the_repository_has_an_absolute_URI()
    {
        _folder.Write("repo/.git/HEAD", "");
        _folder.Write("repo/prompts/p.md", "@include('part')");
        _folder.Write("shared/part.md", Broken);

        var artifact = ArtifactOf(Check("repo", "--format sarif -I ../shared"));

        Assert.Equal(new Uri(_folder["shared/part.md"]).AbsoluteUri, (string?)artifact["uri"]);
        Assert.Null(artifact["uriBaseId"]);
    }

    [Fact]
    public void The_log_fits_the_schema_and_has_what_code_scanning_requires()
    {
        _folder.Write("prompts/a é#.md", Broken);
        _folder.Write("prompts/b.md", "---\nparameters: { unused: x }\n---\n");
        _folder.Write("prompts/c.md", [0, 1, 2, 0xFF]);
        var schema = JsonSchema.FromFile(Path.Combine(AppContext.BaseDirectory, "data/sarif-2.1.0.json"));

        var text = Check(".", "--format sarif");

        var verdict = schema.Evaluate(JsonElement.Parse(text), new() { OutputFormat = OutputFormat.List, RequireFormatValidation = true });
        Assert.True(verdict.IsValid, JsonSerializer.Serialize(verdict.Details?.Where(detail => !detail.IsValid)));
        Assert.EndsWith("/sarif-schema-2.1.0.json", (string?)At(text, "$schema"), StringComparison.Ordinal);
        Assert.Equal(["error", "warning", "error"], Each(text, "runs.0.results", "level"));
        Assert.All(Each(text, "runs.0.results", "partialFingerprints.primaryLocationLineHash"), Assert.NotEmpty);
        Assert.All(["startLine", "startColumn", "endLine", "endColumn"], name =>
            Assert.All(Each(text, "runs.0.results", $"locations.0.physicalLocation.region.{name}"), Assert.NotEmpty)
        );
        Assert.EndsWith("/", (string?)At(text, $"runs.0.originalUriBaseIds.{ArtifactOf(text)["uriBaseId"]}.uri"), StringComparison.Ordinal);
    }

    [Fact]
    public void Braces_in_a_message_are_doubled_in_SARIF_alone()
    {
        _folder.Write("prompts/p.md", Broken);

        var plain = $"{At(Check(".", "--format json"), "0.message")}";
        var doubled = $"{At(Check(".", "--format sarif"), "runs.0.results.0.message.text")}";

        Assert.Contains("'{{'", plain, StringComparison.Ordinal);
        Assert.Equal(string.Concat(plain.Select(c => c is '{' or '}' ? $"{c}{c}" : $"{c}")), doubled);
    }

    // DiagnosticListTests holds the page to the compiler's registry of rules.
    [Fact]
    public void Every_rule_has_its_description_and_its_help_from_the_manual()
    {
        const string Rules = "runs.0.tool.driver.rules";
        _folder.Write("prompts/p.md", "Fine.");
        var listed = Heading().Matches(File.ReadAllText(Repository.PathTo("docs/diagnostics.md"))).Select(match => match.Groups[1].Value);

        var text = Check(".", "--format sarif");

        var ids = Each(text, Rules, "id");
        var meanings = Each(text, Rules, "fullDescription.text");
        var cures = Each(text, Rules, "help.text");
        Assert.Equal(listed, ids);
        Assert.All([.. Each(text, Rules, "shortDescription.text"), .. meanings, .. cures], words => Assert.InRange(words.Length, 1, 1024));
        Assert.All([.. meanings, .. cures], words => Assert.DoesNotMatch(@"```|\]\(\S*(\.md|#)", words));
        Assert.All(meanings.Zip(cures), pair => Assert.NotEqual(pair.First, pair.Second));
        Assert.Equal("The prompt is past one of the limits.", meanings[ids.IndexOf("PG0008")]);
        Assert.Equal("Shorten the text, or raise the budget.", cures[ids.IndexOf("PG4002")]);
    }

    // GitHub's upload action gives this hash for the last line, if empty, of any file.
    [Fact]
    public void A_fingerprint_is_GitHubs_own_and_outlasts_an_edit_above_its_line()
    {
        const string Fingerprint = "runs.0.results.0.partialFingerprints.primaryLocationLineHash";
        string? Of(string file, string text)
        {
            _folder.Write(file, text);
            return (string?)At(Check(".", $"--format sarif {file}"), Fingerprint);
        }

        Assert.Equal("c129715d7a2bc9a3:1", Of("prompts/other.hbs", ""));
        Assert.Equal(Of("prompts/p.md", Broken), Of("prompts/p.md", "More\r\n" + Broken));
    }

    private static JsonNode? At(string json, string path) => At(JsonNode.Parse(json), path);

    private static JsonNode? At(JsonNode? node, string path) =>
        path.Split('.').Aggregate(node, (owner, key) => int.TryParse(key, out var index) ? owner?[index] : owner?[key]);

    private static List<string> Each(string json, string list, string path) =>
        [.. Assert.IsType<JsonArray>(At(json, list)).Select(entry => $"{At(entry, path)}")];

    private static JsonObject ArtifactOf(string sarif) =>
        Assert.IsType<JsonObject>(At(sarif, "runs.0.results.0.locations.0.physicalLocation.artifactLocation"));

    [GeneratedRegex(@"^### (PG\d{4})", RegexOptions.Multiline)]
    private static partial Regex Heading();

    private string Check(string folder, string arguments, string workspace = "")
    {
        var words = arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Shell.Run(Packages.Tool, ["check", .. words], _folder[folder], "", ("GITHUB_WORKSPACE", workspace)).Output;
    }
}

using System.Text.Json.Nodes;
using Npgsql;
using static PromptGen.Store.Tests.Samples;

namespace PromptGen.Store.Tests;

[Trait("Category", "Slow")]
public sealed class ToolTests : IDisposable
{
    private readonly TempFolder _folder = new();

    /// <summary>The tool runs in a copy of the prompts that this assembly was compiled from.</summary>
    public ToolTests()
    {
        var project = Repository.PathTo("tests/PromptGen.Store.Tests");
        foreach (var file in Directory.EnumerateFiles($"{project}/prompts", "*", SearchOption.AllDirectories))
        {
            _folder.Write(Path.GetRelativePath(project, file), File.ReadAllBytes(file));
        }
    }

    public void Dispose() => _folder.Dispose();

    [SkippableTheory, OnBothEngines]
    public async Task A_pipeline_pushes_splits_activates_and_resets(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        Edit("prompts/hello.md", "Hello", "Hi");

        var pushed = await RunAsync(database, "push", "--note", "abc123", "--author", "ci");
        (await RunAsync(database, "activate", "hello", "latest", "--percent", "10")).Ends(0).Says("revision 1 (10%), compiled (90%)");
        (await RunAsync(database, "activate", "hello", "compiled", "--percent", "60")).Ends(0).Says("revision 1 (40%), compiled (60%)");
        (await RunAsync(database, "activate", "hello", "1")).Ends(0);
        (await RunAsync(database, "activate", "triage", "v1")).Ends(0);

        Assert.Equal(
            ["ask  compiled", "hello  revision 1", "order  compiled", "rate  compiled", "triage  compiled"],
            pushed.Ends(0).Lines.Order()
        );
        Assert.Equal("", pushed.Errors);
        await store.RefreshAsync();
        Assert.Equal("Be warm.\nHi Kim!\n", store.Resolve(Hello).Render());
        Assert.Empty(store.Health.Behind);
        Assert.Matches(@"^1 \(live\) .*Z  ci  abc123$", Assert.Single((await RunAsync(database, "list", "hello")).Ends(0).Lines));
        (await RunAsync(database, "reset", "hello")).Ends(0);
        await store.RefreshAsync();
        Assert.Same(Hello, store.Resolve(Hello));
    }

    [Fact]
    public async Task A_push_is_checked_against_what_is_deployed_and_saves_all_or_nothing()
    {
        await using var database = new TestDatabase(DatabaseKind.Sqlite);
        var store = await database.OpenAsync();
        Edit("prompts/ask.md", "Answer", "Explain");
        Edit("prompts/hello.md", "customer.name", "customer.password");

        (await RunAsync(database, "push", "--activate")).Ends(2).Says("prompts/hello.md(10,");

        Assert.Equal(0, (await store.GetLogAsync()).Total);
        Edit("prompts/hello.md", "customer.password", "customer.name");
        Edit("prompts/_tone.md", "warm", "cold");
        (await RunAsync(database, "push", "hello")).Ends(0).Says("'prompts/_tone.md' as deployed");
    }

    [SkippableTheory, OnBothEngines]
    public async Task A_pull_writes_the_live_revision_with_its_inherited_keys_and_loses_no_local_edit(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        await store.GoLiveAsync("hello", "Hi {{ customer.name }}\r\n");
        await store.GoLiveAsync("rate", "Judge {{ product }}.\n");
        var header = _folder.Read("prompts/hello.md").Split("@include")[0];
        Edit("prompts/rate.md", "Rate", "Grade");

        (await RunAsync(database, "pull")).Ends(4).Says("rate.md");
        Assert.Contains("Hello", _folder.Read("prompts/hello.md"), StringComparison.Ordinal);
        Assert.Equal(["prompts/hello.md"], (await RunAsync(database, "pull", "hello")).Ends(0).Lines);
        Assert.Equal(header + "Hi {{ customer.name }}\n", _folder.Read("prompts/hello.md"));

        await store.GoLiveAsync("hello", "Hey\n");
        (await RunAsync(database, "pull", "hello")).Ends(0);
        Assert.Equal(["prompts/rate.md"], (await RunAsync(database, "pull", "--force")).Ends(0).Lines);
        Assert.Equal(header + "Hey\n", _folder.Read("prompts/hello.md"));
        Assert.Equal(
            "Hi {{ customer.name }}\r\n",
            (await RunAsync(database, "pull", "hello", "--revision", "1", "-o", "-")).Ends(0).Output
        );
    }

    [Fact]
    public async Task A_prompt_with_no_file_is_made_and_pulled_and_its_name_cannot_leave_the_root()
    {
        await using var database = new TestDatabase(DatabaseKind.Sqlite);
        _folder.Write("draft.txt", "Hi {{ name | upcase }}");

        (await RunAsync(database, "push", "mail/welcome", "-f", "draft.txt")).Ends(3).Says("--new");
        (await RunAsync(database, "push", "mail/welcome", "-f", "draft.txt", "--new", "liquid", "--activate")).Ends(0);
        (await RunAsync(database, "pull", "mail/welcome")).Ends(0);

        Assert.Equal("Hi {{ name | upcase }}", _folder.Read("prompts/mail/welcome.liquid"));
        database.Execute("UPDATE promptgen_revisions SET name = '../out'; UPDATE promptgen_live SET name = '../out'");
        (await RunAsync(database, "pull", "../out")).Ends(1);
        Assert.False(File.Exists(_folder["out.liquid"]));
    }

    [Fact]
    public async Task The_list_shows_what_a_deployment_made_unfit()
    {
        await using var database = new TestDatabase(DatabaseKind.Sqlite);
        await (await database.OpenAsync()).GoLiveAsync("ask", "{{ question }}{{ $urgent ? '!' : '?' }}");
        await database.OpenAsync(catalog: NextCatalog);

        var listed = JsonNode.Parse((await RunAsync(database, "list", "--search", "ask", "--json")).Ends(0).Output)?[0];

        Assert.Equal("ask true 1", $"{listed?["name"]} {listed?["unfit"]} {listed?["live"]?[0]?["revision"]}");
        (await RunAsync(database, "activate", "ask", "1")).Ends(2).Says("urgent");
    }

    [SkippableTheory, OnBothEngines]
    public async Task The_tool_reads_the_deployed_prompts_of_a_database_of_version_1(DatabaseKind kind)
    {
        await using var database = StoredSchemaTests.Load(kind);
        _folder.Write("draft.txt", "Hi\n{{ customer.password }}");

        (await RunAsync(database, "push", "hello", "-f", "draft.txt")).Ends(2).Says("draft.txt(2,");

        Assert.Equal(6, (await RunAsync(database, "list")).Ends(0).Lines.Length);
    }

    [SkippableTheory, OnBothEngines]
    public async Task Only_a_push_adds_tables_to_a_database_and_with_no_deployment_it_checks_against_the_files(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        database.Execute("CREATE TABLE theirs (name TEXT)");
        Edit("prompts/hello.md", "Hello", "Hi");

        (await RunAsync(database, "list")).Ends(3).Says("holds no prompt store");
        (await RunAsync(database, "push", "prompts/hello.md")).Ends(0).Says("checked only by itself");
        (await RunAsync(database, "activate", "hello", "1")).Ends(0);

        Assert.Equal("Be warm.\nHi Kim!\n", (await database.OpenAsync()).Resolve(Hello).Render());
    }

    [Fact]
    public async Task A_slip_makes_no_database_and_prints_no_password()
    {
        (string[] Arguments, int Code)[] slips =
        [
            (["list"], 3),
            (["activate", "hello", "1", "--percent", "hunter2"], 1),
            (["list", "Host=127.0.0.1;Password=hunter2"], 1),
            (["list", "--dbb=Host=127.0.0.1;Password=hunter2"], 1),
            (["reset", "hello", "--db", "Host=127.0.0.1;", "Password=hunter2"], 1),
            (["list", "--db", "Host=127.0.0.1;Password=a;hunter2=b"], 1),
            (["push", "--db", "mysql://kim:hunter2@127.0.0.1/x"], 1),
            (["push", "--db", "kim:hunter2@127.0.0.1/x"], 3),
        ];

        foreach (var (arguments, code) in slips)
        {
            Assert.DoesNotContain("hunter2", (await RunAsync(address: null, arguments)).Ends(code).Errors, StringComparison.Ordinal);
        }

        Assert.Equal([_folder["prompts"]], Directory.GetFileSystemEntries(_folder.Path).Select(path => path.Replace('\\', '/')));
    }

    [SkippableFact]
    public async Task A_server_is_named_by_a_URL_too_and_a_wrong_password_is_not_printed()
    {
        await using var database = new TestDatabase(DatabaseKind.PostgreSql);
        await database.OpenAsync();
        var server = new NpgsqlConnectionStringBuilder(database.Address);
        string UrlWith(string? password) =>
            $"postgres://{server.Username}:{Uri.EscapeDataString(password ?? "")}@{server.Host}:{server.Port}/{server.Database}"
            + $"?sslmode=prefer&search_path={server.SearchPath}";

        var listed = await RunAsync(address: null, "list", "--db", UrlWith(server.Password));
        var refused = await RunAsync(address: null, "list", "--db", UrlWith("hunter2"));

        Assert.Equal(5, listed.Ends(0).Lines.Length);
        Assert.DoesNotContain("hunter2", refused.Ends(3).Errors, StringComparison.Ordinal);
    }

    private void Edit(string path, string before, string after) =>
        _folder.Write(path, _folder.Read(path).Replace(before, after, StringComparison.Ordinal));

    private Task<Outcome> RunAsync(TestDatabase database, params string[] arguments) => RunAsync(database.Address, arguments);

    private async Task<Outcome> RunAsync(string? address, params string[] arguments)
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent?.Name;
        var tool = Repository.PathTo($"src/PromptGen.Cli/bin/{configuration}/net8.0/PromptGen.Cli.dll");
        using var child = new Child("dotnet", [tool, "store", .. arguments], start =>
        {
            start.WorkingDirectory = _folder.Path;
            start.Environment["PROMPTGEN_STORE"] = address;
        });
        child.Send("");
        return await child.EndAsync();
    }
}

using static PromptGen.PromptVariant;

namespace PromptGen.Store.Tests;

/// <summary>The databases in Stored/ were written by <see cref="FillAsync"/> in schema version 1. Never write them again.</summary>
public class StoredSchemaTests
{
    private static readonly DateTimeOffset Noon = new(2025, 3, 1, 12, 0, 0, TimeSpan.Zero);

    [SkippableTheory, OnBothEngines]
    public async Task A_database_of_version_1_opens_with_all_that_it_holds(DatabaseKind kind)
    {
        await using var database = Load(kind);

        var store = await database.OpenAsync();

        var first = await store.GetRevisionAsync("hello", 1);
        Assert.Equal(
            ("Grüß {{ customer.name }} 😀\r\n", "kim", "warmer", "markdown"),
            (first?.Text, first?.Author, first?.Note, first?.Syntax)
        );
        Assert.Equal("Grüß Kim 😀\n", store.Resolve(Samples.Hello).Render());
        Assert.Equal(
            [(Compiled, 9), (OfVersion("1"), 1)],
            (await store.StatusAsync("triage")).Live.Select(share => (share.Variant, share.Weight))
        );
        Assert.Equal("Hi KIM", store.FindTemplate("mail/welcome")?.Bind(new Dictionary<string, object?> { ["name"] = "Kim" }).Render());
        Assert.Equal(
            "Activated Saved Split Reset Activated Deleted Activated Saved Saved",
            string.Join(' ', (await store.GetLogAsync()).Items.Select(change => change.Kind))
        );

        var result = Assert.Single(await store.GetResultsAsync("hello", Noon, Noon.AddHours(1)));
        Assert.Equal(
            (OfRevision(1), 3, 1, 60, 6, 0.006m, 4),
            (result.Variant, result.Calls, result.Errors, result.InputTokens, result.OutputTokens, result.Cost, result.Rating)
        );
        Assert.Equal((200, 300), (result.Median.TotalMilliseconds, result.Percentile95.TotalMilliseconds));
        var last = (await store.GetExecutionsAsync("hello"))[0];
        Assert.Equal((Noon.AddMinutes(3), "m", "answer 3", "good"), (last.StartedAt, last.Model, last.Output, last.Feedback[0].Comment));

        store.Record(
            new()
            {
                Name = "hello",
                Variant = OfRevision(1),
                StartedAt = Noon,
            }
        );
        Assert.Equal(4, await store.CountCallsAsync("hello"));
        Assert.Equal(3, (await store.SaveAsync("hello", "Next")).Number);
    }

    [SkippableTheory, OnBothEngines]
    public async Task A_database_of_version_1_is_migrated_to_the_tables_of_a_new_one(DatabaseKind kind)
    {
        await using var stored = Load(kind);
        await using var fresh = new TestDatabase(kind);
        await stored.OpenAsync();
        await fresh.OpenAsync();

        var sql =
            kind == DatabaseKind.Sqlite
                ? "SELECT replace(sql, char(13), '') FROM sqlite_master ORDER BY name"
                : """
                    SELECT concat_ws(' ', table_name, ordinal_position, column_name, data_type, is_nullable, collation_name, column_default)
                    FROM information_schema.columns WHERE table_schema = current_schema()
                    UNION ALL SELECT replace(indexdef, schemaname, '') FROM pg_indexes WHERE schemaname = current_schema() ORDER BY 1
                    """;

        Assert.NotEmpty(fresh.Query(sql));
        Assert.Equal(fresh.Query(sql), stored.Query(sql));
    }

    internal static async Task FillAsync(PromptStore store)
    {
        await store.SaveAsync("hello", "Grüß {{ customer.name }} 😀\r\n", "kim", "warmer");
        await store.SaveAsync("hello", "Deleted");
        await store.ActivateAsync("hello", 1, "kim");
        await store.DeleteAsync("hello", 2);
        await store.ActivateAsync("triage", OfVersion("1"));
        await store.ResetAsync("triage");
        await store.SplitAsync("triage", Compiled, 9, OfVersion("1"), 1);
        await store.CreateAsync("mail/welcome", "Hi {{ name | upcase }}", "liquid");
        await store.ActivateAsync("mail/welcome", 1);
        var ids = Enumerable.Range(1, 3).Select(i => store.Record(Execution(i))).ToList();
        await store.AddFeedbackAsync(ids[2], 4, "good", "kim");
    }

    internal static TestDatabase Load(DatabaseKind kind)
    {
        var database = new TestDatabase(kind);
        var folder = Repository.PathTo("tests/PromptGen.Store.Tests/Stored");
        if (kind == DatabaseKind.Sqlite)
        {
            File.Copy($"{folder}/sqlite-v1.db", database.Address);
        }
        else
        {
            database.Execute(File.ReadAllText($"{folder}/postgresql-v1.sql"));
        }

        return database;
    }

    private static PromptExecution Execution(int i) =>
        new()
        {
            Name = "hello",
            Variant = OfRevision(1),
            StartedAt = Noon.AddMinutes(i),
            Duration = TimeSpan.FromMilliseconds(100 * i),
            Model = "m",
            InputTokens = 10 * i,
            OutputTokens = i,
            Cost = 0.001m * i,
            Error = i == 1 ? "System.TimeoutException" : null,
            Output = $"answer {i}",
        };
}

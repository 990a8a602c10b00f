using Npgsql;

namespace PromptGen.Store.Benchmarks;

/// <summary>
/// A store in an empty database, which is deleted afterwards: a schema on the server of PROMPTGEN_POSTGRES, or else a file.
/// </summary>
internal sealed class Scratch(PromptStore store, Func<Task> delete) : IAsyncDisposable
{
    public static string? Server { get; } = Environment.GetEnvironmentVariable("PROMPTGEN_POSTGRES");

    public PromptStore Store => store;

    public static async Task<Scratch> OpenAsync()
    {
        var options = new PromptStoreOptions { QueueCapacity = 100_000, Prices = { ["small"] = new(input: 1, output: 4) } };
        if (Server is null)
        {
            var folder = Directory.CreateTempSubdirectory("promptgen-");
            var store = await PromptStore.OpenAsync(Path.Combine(folder.FullName, "prompts.db"), PromptCatalog.All, options);
            return new(store, () => Task.Run(() => folder.Delete(recursive: true)));
        }

        var schema = $"benchmark_{Guid.NewGuid():N}";
        var source = NpgsqlDataSource.Create($"{Server};Search Path={schema}");
        await ExecuteAsync(source, $"CREATE SCHEMA {schema}");
        return new(await PromptStore.OpenAsync(source, PromptCatalog.All, options), () =>
            ExecuteAsync(source, $"DROP SCHEMA {schema} CASCADE")
        );
    }

    public async ValueTask DisposeAsync()
    {
        await store.DisposeAsync();
        await delete();
    }

    private static async Task ExecuteAsync(NpgsqlDataSource source, string sql)
    {
        await using var command = source.CreateCommand(sql);
        await command.ExecuteNonQueryAsync();
    }
}

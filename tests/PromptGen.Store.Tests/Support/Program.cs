using System.Globalization;
using Npgsql;

namespace PromptGen.Store.Tests;

/// <summary>The other process: <c>write DATABASE AUTHOR COUNT</c>, or <c>fill DATABASE</c> to make a stored database.</summary>
internal static class Program
{
    public static string TextOf(string author, int turn) => $"{author} {turn} {{{{ question }}}} {new string('x', turn % 7 * 1_000)}";

    private static async Task Main(string[] arguments)
    {
        await using var server = arguments[1].StartsWith("Host=", StringComparison.Ordinal) ? NpgsqlDataSource.Create(arguments[1]) : null;

        // All wait for the word, so that they open the database together.
        Console.WriteLine("ready");
        Console.In.ReadToEnd();
        await using var store = server is null
            ? await PromptStore.OpenAsync(arguments[1], Samples.Catalog, TestDatabase.Options())
            : await PromptStore.OpenAsync(server, Samples.Catalog, TestDatabase.Options());
        if (store.Health.Problem is { } problem)
        {
            throw new InvalidOperationException(problem);
        }

        await (
            arguments is ["write", _, var author, var count]
                ? WriteAsync(store, author, int.Parse(count, CultureInfo.InvariantCulture))
                : StoredSchemaTests.FillAsync(store)
        );
    }

    private static async Task WriteAsync(PromptStore store, string author, int count)
    {
        for (var turn = 0; turn < count; turn++)
        {
            var saved = await store.SaveAsync("ask", TextOf(author, turn), author);
            Console.WriteLine($"saved {saved.Number} {turn}");
            await store.ActivateAsync("ask", saved.Number, author);
            Console.WriteLine($"activated {saved.Number} {turn}");
            store.Record(new() { Name = "ask" });
            await store.FlushAsync();
        }
    }
}

using System.Globalization;

namespace PromptGen.Store.Tests;

[Trait("Category", "Slow")]
public class ProcessTests
{
    [SkippableTheory, OnBothEngines]
    public async Task All_that_a_killed_writer_acknowledged_is_there_afterwards_and_nothing_is_half_done(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var random = new Random(17);
        for (var round = 0; round < 12; round++)
        {
            var acknowledged = await KillAsync(database, $"writer{round}", random);

            await using var store = await database.OpenAsync();
            await AssertKeptAsync(store, $"writer{round}", acknowledged);
            var log = (await store.GetLogAsync(take: int.MaxValue)).Items;
            var lastActivation = log.FirstOrDefault(change => change.Kind == PromptChangeKind.Activated);
            var status = await store.StatusAsync("ask");
            Assert.Equal(lastActivation?.Live[0].Variant ?? PromptVariant.Compiled, status.Live[0].Variant);
            Assert.Equal(status.LatestRevision, log.Count(change => change.Kind == PromptChangeKind.Saved));
            Assert.Equal(status.LatestRevision, (await store.GetRevisionsAsync("ask", take: 0)).Total);
            Assert.Equal([$"{await store.CountCallsAsync("ask")}"], database.Query("SELECT count(*) FROM promptgen_executions"));
        }

        if (kind == DatabaseKind.Sqlite)
        {
            Assert.Equal(["ok"], database.Query("PRAGMA integrity_check"));
        }
    }

    [SkippableTheory, OnBothEngines]
    public async Task Four_processes_that_start_migrate_and_save_at_once_lose_nothing(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var children = Enumerable.Range(0, 4).Select(i => Child.OfThis("write", database.Address, $"writer{i}", "15")).ToList();
        try
        {
            await Task.WhenAll(children.Select(child => child.ReadLineAsync()));
            children.ForEach(child => child.Send(""));
            var outcomes = await Task.WhenAll(children.Select(child => child.EndAsync()));

            var store = await database.OpenAsync();
            for (var i = 0; i < outcomes.Length; i++)
            {
                await AssertKeptAsync(store, $"writer{i}", outcomes[i].Ends(0).Lines);
            }

            var revisions = await store.GetRevisionsAsync("ask", take: 100);
            Assert.Equal(Enumerable.Range(1, 60).Reverse(), revisions.Items.Select(revision => revision.Number));
            Assert.Equal(60, await store.CountCallsAsync("ask"));
        }
        finally
        {
            children.ForEach(child => child.Dispose());
        }
    }

    private static async Task<List<string>> KillAsync(TestDatabase database, string author, Random random)
    {
        using var child = Child.OfThis("write", database.Address, author, $"{int.MaxValue}");
        child.Send("");
        await child.ReadLineAsync();
        var lines = new List<string>();
        for (var left = random.Next(1, 12); left > 0; left--)
        {
            lines.Add(await child.ReadLineAsync());
        }

        await Task.Delay(random.Next(10));
        child.Kill();
        return [.. lines, .. (await child.EndAsync()).Lines];
    }

    private static async Task AssertKeptAsync(PromptStore store, string author, IEnumerable<string> acknowledged)
    {
        var log = (await store.GetLogAsync(take: int.MaxValue)).Items;
        foreach (var words in acknowledged.Select(line => line.Split(' ')))
        {
            var number = int.Parse(words[1], CultureInfo.InvariantCulture);
            var text = Program.TextOf(author, int.Parse(words[2], CultureInfo.InvariantCulture));
            Assert.Equal(text, (await store.GetRevisionAsync("ask", number))?.Text);
            if (words[0] == "activated")
            {
                Assert.Contains(log, change => change.Author == author && change.Live.Any(share => share.Variant.Revision == number));
            }
        }
    }
}

using static PromptGen.PromptVariant;
using static PromptGen.Store.Tests.Samples;

namespace PromptGen.Store.Tests;

public class LiveTests
{
    [SkippableTheory, OnBothEngines]
    public async Task A_change_is_live_here_at_once_and_elsewhere_after_a_refresh_or_a_poll(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        var other = await database.OpenAsync();
        var polling = await database.OpenAsync(options => options.PollInterval = TimeSpan.FromMilliseconds(20));

        await store.GoLiveAsync("hello", "@include('_tone')\r\nHi {{ upper(customer.name) }}\r\n");

        Assert.Equal("Be warm.\nHi KIM\n", store.Resolve(Hello).Render());
        Assert.Same(Hello, other.Resolve(Hello));
        await other.RefreshAsync();
        Assert.Equal("Be warm.\nHi KIM\n", other.Resolve(Hello).Render());
        await Wait.UntilAsync(() => polling.Resolve(Hello) != Hello);
        await other.ResetAsync("hello");
        await Wait.UntilAsync(() => polling.Resolve(Hello) == Hello);
    }

    [Fact]
    public async Task A_prompt_with_nothing_live_is_resolved_with_no_allocation()
    {
        await using var database = new TestDatabase(DatabaseKind.Sqlite);
        var store = await database.OpenAsync();
        var typed = new RatePrompt { Product = "tea" };
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            store.Resolve(Hello);
            store.Resolve(typed, "kim");
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
        await store.GoLiveAsync("order", "Another prompt's.");
        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public async Task A_typed_prompt_stays_one_on_either_side_of_a_split()
    {
        await using var database = new TestDatabase(DatabaseKind.Sqlite);
        var store = await database.OpenAsync();
        await store.SplitAsync("rate", await store.GoLiveAsync("rate", "Judge {{ product }}."), 1, Compiled, 1);
        var prompt = new RatePrompt { Product = "tea" };

        var resolved = Enumerable
            .Range(0, 20)
            .SelectMany(i => new[] { store.Resolve(prompt, $"{i}"), store.Resolve((IPrompt)prompt, $"{i}") });

        Assert.All(resolved, each => Assert.IsAssignableFrom<IPrompt<Rating>>(each));
        Assert.Equal(["Judge tea.", "Rate tea.\n"], resolved.Select(each => each.Render()).Distinct().Order());
    }

    // The sides are those of SHA-256("hello\0" + key), worked out apart from this code. They may never change.
    [SkippableTheory, OnBothEngines]
    public async Task A_key_has_the_same_side_of_a_split_in_every_process_and_version(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        await store.SaveAsync("hello", "A");
        await store.SaveAsync("hello", "B");
        await store.SplitAsync("hello", OfRevision(1), 30, OfRevision(2), 70);

        var other = await database.OpenAsync();

        Assert.Equal(
            "BBAABBAABABBABBBBABABBABBAABABBAAABABBAB",
            string.Concat(Enumerable.Range(0, 40).Select(i => other.Resolve(Hello, $"user-{i}").Render()))
        );
    }

    [Fact]
    public async Task A_split_follows_its_weights_and_a_side_that_grows_keeps_its_keys()
    {
        await using var database = new TestDatabase(DatabaseKind.Sqlite);
        var store = await database.OpenAsync();
        var revision = await store.GoLiveAsync("hello", "New");
        HashSet<int> KeysOfRevision() =>
            [.. Enumerable.Range(0, 10_000).Where(i => store.VariantOf(store.Resolve(Hello, $"{i}")) == revision)];

        await store.SplitAsync("hello", revision, 1, Compiled, 9);
        var few = KeysOfRevision();
        await store.SplitAsync("hello", revision, int.MaxValue, Compiled, int.MaxValue);
        var half = KeysOfRevision();

        Assert.InRange(few.Count, 900, 1_100);
        Assert.InRange(half.Count, 4_800, 5_200);
        Assert.Subset(half, few);
        Assert.InRange(Enumerable.Range(0, 10_000).Count(_ => store.Resolve(Hello).Render() == "New"), 4_000, 6_000);
        await Assert.ThrowsAsync<ArgumentException>(() => store.SplitAsync("hello", revision, 1, revision, 1));
        await Assert.ThrowsAsync<ArgumentOutOfRangeException>(() => store.SplitAsync("hello", revision, 0, Compiled, 1));
    }

    [SkippableTheory, OnBothEngines]
    public async Task Another_compiled_version_can_be_live_if_its_parameters_fit(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        var pinned = new TriageV3Prompt { Ticket = "T", Team = "us" };

        await store.ActivateAsync("triage", OfVersion("1"));

        Assert.Equal(new TriageV1Prompt { Ticket = "T" }.Render(), store.Resolve(new TriagePrompt { Ticket = "T" }).Render());
        Assert.Same(pinned, store.Resolve(pinned));
        Assert.Equal(OfVersion("3"), store.VariantOf(pinned));
        await Assert.ThrowsAsync<PromptCheckException>(() => store.ActivateAsync("triage", OfVersion("3")));
        await Assert.ThrowsAsync<KeyNotFoundException>(() => store.ActivateAsync("triage", OfVersion("4")));
    }

    [SkippableTheory, OnBothEngines]
    public async Task After_a_deployment_a_revision_that_no_longer_fits_gives_way_and_is_logged_and_shown(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var before = await database.OpenAsync();
        await before.GoLiveAsync("ask", "{{ question }}\n{{ $urgent ? '!' : '?' }}");
        using var log = new LogBook();

        var after = await database.OpenAsync(options => options.LoggerFactory = log, NextCatalog);

        Assert.Equal("Reply to why\n", after.Resolve(new Next.AskPrompt { Question = "why" }).Render());
        Assert.Contains("urgent", Assert.Single((await after.StatusAsync("ask")).Live).Misfit, StringComparison.Ordinal);
        Assert.Equal(["ask"], after.Health.Unfit);
        Assert.Single(log.With("does not fit"));
        await Assert.ThrowsAsync<PromptCheckException>(() => after.ActivateAsync("ask", 1));
        Assert.False((await before.StatusAsync("ask")).IsUnfit);
    }

    [SkippableTheory, OnBothEngines]
    public async Task After_a_deployment_a_revision_is_behind_unless_the_file_has_taken_its_text(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var before = await database.OpenAsync();
        await before.GoLiveAsync("ask", "Tell me {{ question }}");
        using var log = new LogBook();

        var after = await database.OpenAsync(options => options.LoggerFactory = log, NextCatalog);

        Assert.Equal("Tell me why", after.Resolve(new Next.AskPrompt { Question = "why" }).Render());
        Assert.True((await after.StatusAsync("ask")).IsBehind);
        Assert.Single(log.With("is behind"));
        Assert.False((await before.StatusAsync("ask")).IsBehind);
        await before.GoLiveAsync("ask", "Reply to {{ question }}\r\n");
        Assert.False((await after.StatusAsync("ask")).IsBehind);
    }

    [SkippableTheory, OnBothEngines]
    public async Task A_text_that_was_put_into_the_database_by_hand_is_checked_before_it_is_used(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        await store.GoLiveAsync("hello", "Hi");

        database.Execute("UPDATE promptgen_revisions SET text = '{{ customer.password }}'; UPDATE promptgen_store SET stamp = 'x'");
        await store.RefreshAsync();

        Assert.Equal(HelloText, store.Resolve(Hello).Render());
    }

    [SkippableTheory, OnBothEngines]
    public async Task Each_change_is_logged_with_who_made_it(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        await store.SaveAsync("hello", "Hi", "a");
        await store.ActivateAsync("hello", 1, "b");
        await store.ActivateAsync("hello", 1, "nothing changes");
        await store.SplitAsync("triage", Compiled, 9, OfVersion("1"), 1, "c");
        await store.ResetAsync("hello", "d");
        await store.DeleteAsync("hello", 1, "e");

        var log = await store.GetLogAsync();

        static string Live(PromptChange change) => string.Concat(change.Live.Select(share => $"[{share.Variant}, {share.Weight}]"));
        Assert.Equal(
            [
                "e Deleted hello 1",
                "d Reset hello ",
                "c Split triage [compiled, 9][version 1, 1]",
                "b Activated hello [revision 1, 1]",
                "a Saved hello 1",
            ],
            log.Items.Select(change => $"{change.Author} {change.Kind} {change.Name} {change.Revision}{Live(change)}")
        );
        var page = await store.GetLogAsync("hello", skip: 2, take: 1);
        Assert.Equal((4, "b"), (page.Total, Assert.Single(page.Items).Author));
    }
}

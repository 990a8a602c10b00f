namespace PromptGen.Store.Tests;

public class RevisionTests
{
    [SkippableTheory, OnBothEngines]
    public async Task A_save_is_numbered_from_one_for_its_prompt_and_keeps_who_why_and_its_base(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        await store.SaveAsync("hello", "One");
        var saved = await store.SaveAsync("hello", "Two", "kim", "shorter");
        var other = await store.SaveAsync("rate", "Three");

        var read = await store.GetRevisionAsync("hello", 2);

        Assert.Equal((2, 1), (saved.Number, other.Number));
        Assert.Equivalent(saved, read, strict: true);
        Assert.Equal(("Two", "kim", "shorter", HelloPrompt.PromptInfo.Hash), (saved.Text, saved.Author, saved.Note, saved.BaseHash));
        Assert.Same(Samples.Hello, store.Resolve(Samples.Hello));
    }

    [SkippableTheory, OnBothEngines]
    public async Task Only_the_latest_text_is_not_saved_again(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        var numbers = new List<int>();

        foreach (var text in new[] { "a", "a", "A", "a", "a " })
        {
            numbers.Add((await store.SaveAsync("hello", text)).Number);
        }

        Assert.Equal([1, 1, 2, 3, 4], numbers);
        var page = await store.GetRevisionsAsync("hello", skip: 1, take: 2);
        Assert.Equal(4, page.Total);
        Assert.Equal([3, 2], page.Items.Select(revision => revision.Number));
    }

    [SkippableTheory, OnBothEngines]
    public async Task Text_comes_back_as_it_was_saved(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        string[] texts =
        [
            "",
            "007",
            "1e3",
            "\uFEFFa\r\nb\rc\n\n  \t",
            "é e\u0301 日本語 😀 \u202E \uFFFD \uFFFF \u2028 \u0001",
            "'); DROP TABLE promptgen_revisions; -- \\x00 $1 @p0 {0} %",
            string.Concat(Enumerable.Repeat("A long line of prose.\n", 5_000)),
        ];

        foreach (var text in texts)
        {
            var remark = text[..Math.Min(text.Length, 100)];
            var saved = await store.SaveAsync("hello", text, remark, remark);
            var read = await store.GetRevisionAsync("hello", saved.Number);
            Assert.Equal((text, remark, remark), (read?.Text, read?.Author, read?.Note));
        }
    }

    [SkippableTheory, OnBothEngines]
    public async Task Text_that_a_database_cannot_hold_is_refused_at_its_line(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();

        foreach (var (fault, code) in new[] { ("\0", "U+0000"), ("\uD83D", "U+D83D"), ("\uDE00\uD83D", "U+DE00") })
        {
            var refusal = await Assert.ThrowsAsync<PromptCheckException>(() => store.SaveAsync("hello", $"😀\r\nab{fault}"));
            var diagnostic = Assert.Single(refusal.Diagnostics);
            Assert.Equal(2, diagnostic.Line);
            Assert.Contains(code, diagnostic.Message, StringComparison.Ordinal);
            await Assert.ThrowsAsync<ArgumentException>("note", () => store.SaveAsync("hello", "Hi", note: fault));
            await Assert.ThrowsAsync<ArgumentException>("author", () => store.ResetAsync("hello", fault));
            Assert.Null(await store.GetStatusAsync(fault));
        }

        Assert.Equal(0, (await store.GetLogAsync()).Total);
    }

    [SkippableTheory, OnBothEngines]
    public async Task A_text_that_reaches_beyond_the_compiled_prompt_is_not_saved(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        (string Name, string Text)[] edits =
        [
            ("hello", "{{ custmer.name }}"),
            ("hello", "{{ customer.password }}"),
            ("hello", "@embed [ask.md]"),
            ("hello", "@run [echo hi]"),
            ("ask", "This fails the example."),
            ("rate", "---\noutput: PromptGen.Store.Tests.Customer\n---\nRate."),
        ];

        foreach (var (name, text) in edits)
        {
            await Assert.ThrowsAsync<PromptCheckException>(() => store.SaveAsync(name, text));
        }

        Assert.Empty(database.Query("SELECT name FROM promptgen_revisions"));
    }

    [SkippableTheory, OnBothEngines]
    public async Task Of_editors_who_save_over_one_revision_one_wins_and_the_others_are_told_of_it(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var stores = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => database.OpenAsync()));

        var failures = await Task.WhenAll(
            stores.Select((store, i) => Record.ExceptionAsync(() => store.SaveAsync("hello", $"Text {i}", knownLatest: 0)))
        );

        var winner = Assert.Single((await stores[0].GetRevisionsAsync("hello")).Items);
        Assert.Equal(Enumerable.Repeat(winner.Text, 3), failures.OfType<PromptConflictException>().Select(failure => failure.Latest.Text));
        Assert.Equal(2, (await stores[0].SaveAsync("hello", "Merged", knownLatest: 1)).Number);
    }

    [SkippableTheory, OnBothEngines]
    public async Task Only_a_revision_that_is_not_live_is_deleted_and_its_number_is_never_used_again(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        await store.GoLiveAsync("hello", "One");
        await store.SaveAsync("hello", "Two");

        await store.DeleteAsync("hello", 2);

        await Assert.ThrowsAsync<InvalidOperationException>(() => store.DeleteAsync("hello", 1));
        await Assert.ThrowsAsync<KeyNotFoundException>(() => store.DeleteAsync("hello", 2));
        await Assert.ThrowsAsync<KeyNotFoundException>(() => store.ActivateAsync("hello", 2));
        Assert.Equal(3, (await store.SaveAsync("hello", "Three")).Number);
        var restored = await store.RestoreAsync("hello", 1, "kim");
        Assert.Equal((4, "One"), (restored.Number, restored.Text));
    }

    [SkippableTheory, OnBothEngines]
    public async Task A_misspelt_name_makes_no_prompt(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();

        var refusal = await Assert.ThrowsAsync<KeyNotFoundException>(() => store.SaveAsync("Hello", "Hi"));

        Assert.Contains("Did you mean 'hello'?", refusal.Message, StringComparison.Ordinal);
        await Assert.ThrowsAsync<KeyNotFoundException>(() => store.ActivateAsync("helo", 1));
        await Assert.ThrowsAsync<KeyNotFoundException>(() => store.ResetAsync("helo"));
    }

    [SkippableTheory, OnBothEngines]
    public async Task A_prompt_with_no_file_is_reached_by_name_once_it_is_live(DatabaseKind kind)
    {
        const string Name = "mail/bienvenue été";
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        await store.CreateAsync(Name, "Hi {{ name }}", "liquid");
        Assert.Null(store.FindTemplate(Name));

        var revision = await store.GoLiveAsync(Name, "Hi {{ name | upcase }}");

        var reader = await database.OpenAsync(catalog: []);
        var prompt = Assert.IsType<PromptTemplate>(reader.FindTemplate(Name)).Bind(new Dictionary<string, object?> { ["name"] = "Kim" });
        Assert.Equal(("Hi KIM", Name, revision), (prompt.Render(), prompt.Info.Name, reader.VariantOf(reader.Resolve(prompt))));
        Assert.Equal(PromptOrigin.Database, (await reader.StatusAsync(Name)).Origin);
        await reader.ResetAsync(Name);
        Assert.Null(reader.FindTemplate(Name));
    }

    [SkippableTheory, OnBothEngines]
    public async Task A_new_prompt_needs_a_free_name_that_could_be_a_path_and_reads_no_file(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        await store.CreateAsync("taken", "Hi");

        foreach (var name in new[] { "", "hello", "../up", "a//b", "/a", "a\\b", "c:a", " a", "a\nb", new string('a', 401) })
        {
            await Assert.ThrowsAsync<ArgumentException>("name", () => store.CreateAsync(name, "Hi"));
        }

        await Assert.ThrowsAsync<PromptConflictException>(() => store.CreateAsync("taken", "Other"));
        await Assert.ThrowsAsync<ArgumentException>("syntax", () => store.CreateAsync("new", "Hi", "cobol"));
        await Assert.ThrowsAsync<PromptCheckException>(() => store.CreateAsync("new", "@include('_tone')"));
    }
}

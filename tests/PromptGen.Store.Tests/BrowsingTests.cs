namespace PromptGen.Store.Tests;

public class BrowsingTests
{
    [SkippableTheory, OnBothEngines]
    public async Task The_list_has_compiled_and_stored_prompts_and_is_searched_and_paged(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        await store.CreateAsync("Mail", "Hi");
        await store.GoLiveAsync("rate", "Judge {{ product }}.");
        async Task<string> NamesAsync(string? search) => string.Join(' ', (await store.ListAsync(search)).Items.Select(item => item.Name));

        var page = await store.ListAsync(skip: 4, take: 9);

        Assert.Equal("ask hello Mail order rate triage", await NamesAsync(null));
        Assert.Equal(
            ["Mail", "hello", "hello", "rate", ""],
            await Task.WhenAll(new[] { "mAI", "GREETS", "customer.name", "judge", "%" }.Select(NamesAsync))
        );
        Assert.Equal(6, page.Total);
        Assert.Equal(
            ["1 revision 1", "0 compiled"],
            page.Items.Select(item => $"{item.LatestRevision} {Assert.Single(item.Live).Variant}")
        );
        Assert.Equal("2", page.Items[1].Version);
        Assert.Equal(["1", "3"], page.Items[1].OtherVersions);
    }

    [SkippableTheory, OnBothEngines]
    public async Task A_prompt_that_this_program_lacks_is_listed_and_can_be_reset_but_not_edited(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        await (await database.OpenAsync()).GoLiveAsync("hello", "Hi");

        var store = await database.OpenAsync(catalog: Samples.NextCatalog);

        Assert.Equal(PromptOrigin.Absent, (await store.StatusAsync("hello")).Origin);
        Assert.Null(store.FindTemplate("hello"));
        Assert.Empty(store.Health.Unfit);
        await Assert.ThrowsAsync<KeyNotFoundException>(() => store.SaveAsync("hello", "Unchecked"));
        await store.ResetAsync("hello");
        Assert.Empty((await store.StatusAsync("hello")).Live);
    }

    [Fact]
    public async Task A_check_gives_diagnostics_or_a_preview_and_saves_nothing()
    {
        await using var database = new TestDatabase(DatabaseKind.Sqlite);
        var store = await database.OpenAsync();

        var good = await store.CheckAsync("ask", "@system\nBe brief.\n@user\n{{ question }}");
        var bad = await store.CheckAsync("ask", "{{ question }}\n{{ qestion }}");

        Assert.Equal((true, "sky"), (good.IsValid, good.Example));
        Assert.Equal(["system: Be brief.", "user: Why blue?"], good.Preview.Select(message => $"{message.Role}: {message.Content.Trim()}"));
        Assert.Equal((false, 2), (bad.IsValid, bad.Diagnostics[0].Line));
        Assert.False(PromptStore.CheckNew("@if($x)").IsValid);
        Assert.Equal(0, (await store.GetRevisionsAsync("ask")).Total);
    }

    [Fact]
    public async Task The_source_has_the_compiled_text_and_what_a_revision_may_use()
    {
        await using var database = new TestDatabase(DatabaseKind.Sqlite);
        var store = await database.OpenAsync();
        await store.CreateAsync("mail/welcome", "Hi {{ name }}", "liquid");

        var compiled = Assert.IsType<PromptSource>(await store.GetSourceAsync("hello"));
        var stored = Assert.IsType<PromptSource>(await store.GetSourceAsync("mail/welcome"));

        var file = File.ReadAllText(Repository.PathTo("tests/PromptGen.Store.Tests/prompts/hello.md")).ReplaceLineEndings("\n");
        Assert.Equal((file, "hello.md"), (compiled.Text, compiled.FileName));
        Assert.Equal(
            ["customer name", "vip "],
            compiled.Parameters.Select(input => $"{input.Name} {input.Members.SingleOrDefault()?.Name}")
        );
        Assert.Equal(["prompts/_tone.md"], compiled.Includes);
        Assert.Equal(("welcome.liquid", "name"), (stored.FileName, Assert.Single(stored.Parameters).Name));
        Assert.Contains("Sort", (await store.GetSourceAsync("triage", "1"))?.Text, StringComparison.Ordinal);
        Assert.Null(await store.GetSourceAsync("nothing"));
    }
}

namespace PromptGen.Panel.BrowserTests;

public class KeepingTextTests(Chromium chromium) : BrowserTest(chromium)
{
    private const string Mine = "Mine, {{ name }}";

    [Fact]
    public async Task Of_two_people_who_edit_one_prompt_neither_loses_text()
    {
        var kim = await OpenAsync("edit?name=hello");
        var bo = await OpenAsync("edit?name=hello", "bo");
        await kim.Editor().FillAsync(Mine);
        await bo.FollowAsync(() => bo.SaveAsync("Theirs, {{ name }}"));

        await kim.Button("Save revision").ClickAsync();

        await kim.SaysAsync("bo saved revision 1 while you were editing");
        await Expect(kim.Locator("#refusal mark")).ToHaveTextAsync(["Theirs", "Mine"]);
        await Expect(kim.Editor()).ToHaveValueAsync(Mine);

        // Enter in the note is a plain save, which is refused again.
        await kim.Field("Note").PressAsync("Enter");
        await Expect(kim.Locator("#refusal")).ToBeFocusedAsync();
        Assert.Equal(1, (await Store.GetRevisionsAsync("hello")).Total);

        await kim.Button("Save mine after revision 1").FollowAsync();
        var revisions = await Store.GetRevisionsAsync("hello");
        Assert.Equal([("kim", Mine), ("bo", "Theirs, {{ name }}")], revisions.Items.Select(revision => (revision.Author, revision.Text)));
    }

    [Fact]
    public async Task The_text_stays_while_the_database_is_away_and_is_saved_once_it_is_back()
    {
        var page = await OpenAsync("edit?name=hello");
        App.Database.IsAway = true;

        await page.SaveAsync(Mine);

        await page.SaysAsync("Not saved. The database cannot be reached.");
        await Expect(page.Editor()).ToHaveValueAsync(Mine);
        await Expect(page.Locator(".turn")).ToContainTextAsync("Mine, Ada");
        App.Database.IsAway = false;
        await page.Button("Save revision").FollowAsync();
        Assert.Equal(Mine, (await Store.GetRevisionAsync("hello", 1))?.Text);
    }

    [Fact]
    public async Task The_text_stays_when_the_server_has_stopped()
    {
        ExpectedFault = "Failed to load resource";
        var page = await OpenAsync("edit?name=hello");
        await App.StopAsync();

        await page.SaveAsync(Mine);

        await page.SaysAsync("The server cannot be reached.");
        await Expect(page.Locator("#verdict")).ToContainTextAsync("Not checked.");
        await Expect(page.Editor()).ToHaveValueAsync(Mine);
        await Expect(page.Editor()).ToBeEditableAsync();
    }

    [Fact]
    public async Task The_text_stays_when_the_sign_in_has_ended_and_is_saved_after_a_new_one()
    {
        ExpectedFault = "401";
        var page = await OpenAsync("edit?name=hello");
        await page.Context.ClearCookiesAsync(new() { Name = ".AspNetCore.Cookies" });

        await page.SaveAsync(Mine);

        await page.SaysAsync("You are signed out");
        await page.Context.APIRequest.GetAsync(App.SignInAddress("kim"));
        await page.Button("Save revision").FollowAsync();
        Assert.Equal(Mine, (await Store.GetRevisionAsync("hello", 1))?.Text);
    }

    [Fact]
    public async Task An_oversized_text_is_refused_and_stays()
    {
        var page = await OpenAsync("edit?name=hello");

        // A hidden editor spares the browser the layout of so much text.
        await page.Editor().EvaluateAsync("text => { text.hidden = true; text.value = 'a'.repeat(5e6); }");
        await page.Button("Save revision").ClickAsync();

        await page.SaysAsync("That is too much text");
        Assert.Equal(5_000_000, await page.Locator("textarea").EvaluateAsync<int>("text => text.value.length"));
    }

    [Fact]
    public async Task A_draft_outlives_a_visit_to_another_page_and_still_meets_a_newer_revision()
    {
        var page = await OpenAsync("edit?name=hello");
        await page.Editor().FillAsync(Mine);
        await page.Link("Results").FollowAsync();
        await Store.SaveAsync("hello", "Theirs", "bo");

        await page.Link("Editor").FollowAsync();

        await Expect(page.Editor()).ToHaveValueAsync(Mine);
        await page.Button("Save revision").ClickAsync();
        await page.SaysAsync("bo saved revision 1");
        await page.Link("Editor").FollowAsync();
        await page.Button("Discard them").FollowAsync();
        await Expect(page.Editor()).ToHaveValueAsync("Theirs");
    }

    [Fact]
    public async Task Closing_the_tab_on_unsaved_text_asks_first()
    {
        ExpectedFault = "beforeunload";
        var page = await OpenAsync("edit?name=hello");
        var asked = new TaskCompletionSource<string>();
        page.Dialog += (_, dialog) => asked.TrySetResult(dialog.Type);
        await page.Editor().ClickAsync();
        await page.Keyboard.TypeAsync("More");

        await page.CloseAsync(new() { RunBeforeUnload = true });

        Assert.Equal("beforeunload", await asked.Task.WaitAsync(TimeSpan.FromMilliseconds(Chromium.Patience)));
    }

    [Fact]
    public async Task A_text_comes_back_from_the_editor_character_for_character()
    {
        const string Text = "\n\n  a\t&amp; </textarea> \u0085\u0092\u00A0\u2028 😀 e\u0301 שלום {{ name }}  \n\n";
        await Store.SaveAsync("hello", Text);
        var page = await OpenAsync("edit?name=hello");

        await page.Button("Save revision").FollowAsync();

        await page.SaysAsync("Revision 1 has this text already");
    }
}

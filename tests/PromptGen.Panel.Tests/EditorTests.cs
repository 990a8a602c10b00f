namespace PromptGen.Panel.Tests;

public class EditorTests : PanelTest
{
    [Fact]
    public async Task A_save_has_the_user_as_its_author_and_is_not_live()
    {
        var answer = await Kim.PostAsync("save?name=hello", ("text", "Hi\r\n{{ name }}"), ("note", " Shorter "), ("known", "0"));

        var saved = await Store.GetRevisionAsync("hello", 1);
        Assert.Equal(("Hi\n{{ name }}", "kim", "Shorter"), (saved?.Text, saved?.Author, saved?.Note));
        Assert.StartsWith("Saved as revision 1. It is not live yet", answer.Text(".notice"), StringComparison.Ordinal);
        Assert.EndsWith("Say hello to Kim.", await App.GreetAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Saving_the_newest_text_again_says_that_nothing_was_added()
    {
        await SaveAsync("Hi");

        var answer = await Kim.PostAsync("save?name=hello", ("text", "Hi"), ("known", "1"));

        Assert.Equal("Revision 1 has this text already, so no new one was saved.", answer.Text(".notice"));
    }

    [Fact]
    public async Task The_preview_has_the_chosen_example_and_the_parameters_are_listed()
    {
        var answer = await Kim.PostAsync("check?name=hello", ("text", "@system\nBe brief.\n@user\nHi {{ name }}"), ("example", "bo"));

        Assert.Equal(["system", "Be brief.", "user", "Hi Bo"], answer.Texts(".turn > *"));
        Assert.Equal(("name", "No problems"), (answer.Text(".inputs code"), answer.Text("#verdict")));
        Assert.Equal(0, (await Store.GetLogAsync()).Total);
    }

    [Fact]
    public async Task A_text_with_an_error_stays_in_the_editor_with_the_line()
    {
        const string Text = "\nHi\n{{ nmae }}";

        var answer = await Kim.PostAsync("save?name=hello", ("text", Text));

        Assert.Equal((HttpStatusCode.UnprocessableEntity, Text, "Line 3"), (answer.Status, answer.Editor, answer.Text(".problem .place")));
        Assert.Equal(0, (await Store.GetLogAsync()).Total);
    }

    [Fact]
    public async Task A_newer_revision_refuses_the_save_until_the_editor_has_seen_it()
    {
        await SaveAsync("Theirs");

        var refused = await Kim.PostAsync("save?name=hello", ("text", "Mine"), ("known", "0"));
        await SaveAsync("Theirs again");
        var stale = await Kim.PostAsync("save?name=hello", ("text", "Mine"), ("known", "0"), ("after", "1"));
        await Kim.PostAsync("save?name=hello", ("text", "Mine"), ("known", "0"), ("after", "2"));

        Assert.Equal((HttpStatusCode.Conflict, "Mine", "Theirs"), (refused.Status, refused.Editor, refused.Text("del")));
        Assert.Equal("Save mine after revision 2", stale.Text("[name=after]"));
        Assert.Equal(["Mine", "Theirs again", "Theirs"], (await Store.GetRevisionsAsync("hello")).Items.Select(revision => revision.Text));
    }

    [Theory]
    [InlineData("hello")]
    [InlineData("mail")]
    [InlineData("")]
    public async Task A_save_while_the_database_is_away_leaves_the_text_and_the_note_in_the_editor(string name)
    {
        await Store.CreateAsync("mail", "Dear reader");
        var token = await Kim.GetTokenAsync();
        App.Database.IsAway = true;

        var answer = await Kim.PostOnlyAsync($"save?name={name}", token, ("text", "Mine"), ("note", "Why"), ("new-name", "fresh"));

        Assert.Equal((HttpStatusCode.ServiceUnavailable, "Mine"), (answer.Status, answer.Editor));
        Assert.Equal("Why", answer.Page.QuerySelector("[name=note]")?.GetAttribute("value"));
    }

    [Theory]
    [InlineData("hello", "", "There is a compiled prompt named 'hello'")]
    [InlineData("mail", "", "There is a prompt named 'mail' already")]
    [InlineData("../up", "", "A name is like 'mail/welcome'")]
    [InlineData("fresh", "long", "The note has 12000 characters, and the store takes at most 10000. Your text")]
    public async Task A_new_prompt_that_is_refused_keeps_its_text(string name, string note, string reason)
    {
        await Store.CreateAsync("mail", "Dear reader");

        var answer = await Kim.PostAsync(
            "save",
            ("new-name", name),
            ("text", "Mine"),
            ("note", string.Concat(Enumerable.Repeat(note, 3_000)))
        );

        Assert.Equal("Mine", answer.Editor);
        Assert.Contains(reason, answer.Text("#refusal"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_editor_opens_a_new_revision_but_not_one_that_was_rolled_back()
    {
        await SaveAsync("One", "Two");
        Assert.Equal("Two", (await Kim.GetAsync("edit?name=hello")).Editor);

        await Store.ActivateAsync("hello", 2);
        await Store.ActivateAsync("hello", 1);
        var answer = await Kim.GetAsync("edit?name=hello");

        Assert.Equal(("One", "2"), (answer.Editor, answer.Page.QuerySelector("[name=known]")?.GetAttribute("value")));
        Assert.Equal(["revision 2", "compiled text"], answer.Texts(".starts a"));
        Assert.Equal("Two", (await Kim.GetAsync("edit?name=hello&from=r2")).Editor);
    }
}

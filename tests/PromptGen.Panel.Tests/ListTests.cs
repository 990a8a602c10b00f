namespace PromptGen.Panel.Tests;

public class ListTests : PanelTest
{
    [Fact]
    public async Task The_list_is_searched_filtered_and_paged()
    {
        for (var i = 10; i < 70; i++)
        {
            await Store.CreateAsync($"mail/{i}", "Dear reader");
        }

        await Store.SplitAsync("triage", PromptVariant.OfVersion("1"), 1, PromptVariant.Compiled, 3);

        var first = await Kim.GetAsync("?q=MAIL");
        var second = await Kim.GetAsync(first.Page.QuerySelector("[rel=next]")?.GetAttribute("href") ?? "");
        Assert.Equal((50, "1–50 of 60"), (first.Texts(".name").Length, first.Text(".pager span")));
        Assert.Equal(Enumerable.Range(60, 10).Select(i => $"mail/{i}"), second.Texts(".name"));
        Assert.Equal(second.Texts(".name"), (await Kim.GetAsync("?q=mail&page=9")).Texts(".name"));
        Assert.Equal(["hello"], (await Kim.GetAsync("?q=be+kind")).Texts(".name"));
        Assert.Equal(["Version 1 · 25%", "Compiled text · 75%"], (await Kim.GetAsync("?show=split")).Texts("tbody .badge"));
        Assert.Equal(["51–61 of 61"], (await Kim.GetAsync("log?page=7")).Texts(".pager span"));
    }

    [Fact]
    public async Task After_a_deployment_the_pages_show_what_is_behind_or_unfit()
    {
        await SaveAsync("Hi {{ name }}");
        await Store.SaveAsync("triage", "{{ message }}?");
        await Store.ActivateAsync("hello", 1);
        await Store.ActivateAsync("triage", 1);
        App.Database.Execute("UPDATE promptgen_revisions SET base_hash = 'earlier', text = replace(text, 'message', 'body')");
        await using var next = await PanelApp.StartAsync(new() { Beside = App });
        using var visitor = await Visitor.SignInAsync(next);

        var list = await visitor.GetAsync("?show=warnings");
        var behind = await visitor.GetAsync("edit?name=hello");
        var unfit = await visitor.GetAsync("revisions?name=triage");

        Assert.Equal(["Revision 1", "Behind", "Revision 1", "Unfit"], list.Texts("tbody .badge"));
        Assert.Equal("Revision 1 is behind its file.", behind.Text(".notice strong"));
        Assert.Contains("'body'", unfit.Text(".notice .verbatim"), StringComparison.Ordinal);
        Assert.Equal(
            ("All calls fall back to the compiled text", "Roll back to the compiled text"),
            (unfit.Text("#live-title"), unfit.Text(".live header button"))
        );
    }

    [Fact]
    public async Task A_prompt_of_another_application_can_be_read_and_turned_off_but_not_edited()
    {
        await SaveAsync("Hi {{ name }}");
        await Store.ActivateAsync("hello", 1);
        await using var other = await PanelApp.StartAsync(new() { Beside = App, Catalog = [] });
        using var visitor = await Visitor.SignInAsync(other);

        var revisions = await visitor.GetAsync("revisions?name=hello");

        Assert.Equal("Not in this application", (await visitor.GetAsync("")).Text(".tag"));
        Assert.Equal("This application has no such prompt", (await visitor.GetAsync("edit?name=hello")).Text(".empty h2"));
        Assert.Equal(("Hi {{ name }}", "Turn off"), (revisions.Text(".line > .same"), revisions.Text("button")));
    }

    [Fact]
    public async Task Each_empty_page_leads_to_a_next_step()
    {
        await using var bare = await PanelApp.StartAsync(new() { Catalog = [] });
        using var visitor = await Visitor.SignInAsync(bare);
        (string Address, string Step)[] pages =
        [
            ("?q=nothing", "Show all prompts"),
            ("?show=edited", "Show all prompts"),
            ("log", "Choose a prompt"),
            ("revisions?name=hello", "Open the editor"),
            ("results?name=hello", "Open the editor"),
            ("executions?name=hello", "Open the editor"),
            ("executions?name=hello&only=errors", "Show all executions"),
        ];

        Assert.Equal("Write a prompt", (await visitor.GetAsync("")).Text(".empty a"));
        foreach (var page in pages)
        {
            Assert.Equal(page, (page.Address, (await Kim.GetAsync(page.Address)).Text(".empty a")));
        }
    }
}

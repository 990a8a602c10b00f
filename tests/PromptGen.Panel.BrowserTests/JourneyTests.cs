namespace PromptGen.Panel.BrowserTests;

public class JourneyTests(Chromium chromium) : BrowserTest(chromium)
{
    private const string Compiled = "Be kind.\nSay hello to Kim.";

    [Fact]
    public async Task A_prompt_goes_from_a_slip_through_a_split_to_a_roll_back()
    {
        var page = await OpenAsync();
        await page.Field("Search").FillAsync("greets");
        await Expect(page.Locator(".name")).ToHaveTextAsync(["hello"]);
        await page.Link("hello").FollowAsync();
        await Expect(page.Locator(".turn")).ToContainTextAsync("Say hello to Ada.");

        await page.Editor().FillAsync("Be brief.\n\nWelcome {{ nmae }}!\nThanks.");
        await Expect(page.Locator("#mirror > div:nth-child(3).error")).ToHaveTextAsync("Welcome {{ nmae }}!");
        await Expect(page.Locator("#mirror .fault")).ToHaveTextAsync("nmae");
        await Expect(page.Locator(".problem")).ToContainTextAsync("Did you mean 'name'?");
        await Expect(page.Locator("#stale")).ToBeVisibleAsync();
        await page.Button("Save revision").ClickAsync();
        await page.SaysAsync("Not saved. The text has errors.");

        await page.Locator(".problem").ClickAsync();
        await page.Keyboard.PressAsync("Control+Delete");
        await page.Keyboard.TypeAsync("name");
        await Expect(page.Locator(".turn")).ToContainTextAsync("Welcome Ada!");
        await Expect(page.Locator("#mirror .error")).ToHaveCountAsync(0);
        await page.Field("Example").SelectOptionAsync("bo");
        await Expect(page.Locator(".turn")).ToContainTextAsync("Welcome Bo!");

        await page.Field("Note").FillAsync("Warmer");
        await page.Button("Save revision").FollowAsync();
        await page.SaysAsync("Saved as revision 1");
        await Expect(page.Locator(".note")).ToContainTextAsync("Warmer kim");
        Assert.Equal(Compiled, await App.GreetAsync());

        await page.Button("Activate").FollowAsync();
        Assert.Equal("Be brief.\n\nWelcome Kim!\nThanks.", await App.GreetAsync());

        await page.Field("Percent of the calls").FillAsync("50");
        await page.Button("Split").FollowAsync();
        await page.SaysAsync("Now live: the compiled text (50%) and revision 1 (50%).");
        var sent = new HashSet<string>();
        for (var i = 0; i < 40; i++)
        {
            sent.Add(await App.GreetAsync());
        }

        Assert.Equal(2, sent.Count);
        await page.Link("See which does better").FollowAsync();
        await Expect(page.Locator("#verdict-title")).ToHaveTextAsync("It is too early to tell whether revision 1 is better");
        await Store.RecordAsync(new(null, 30) { Ratings = Calls.Repeat(15, 4, 5) }, new(1, 30) { Ratings = Calls.Repeat(15, 2, 3) });
        await page.Button("Compare").FollowAsync();
        await Expect(page.Locator("#verdict-title")).ToHaveTextAsync("Revision 1 is rated lower than the compiled text");

        await page.Link("Revisions").FollowAsync();
        await page.Button("Send all to revision 1").FollowAsync();
        await page.Button("Roll back to the compiled text").FollowAsync();
        Assert.Equal(Compiled, await App.GreetAsync());
    }

    [Fact]
    public async Task The_keyboard_alone_finds_edits_activates_splits_and_deletes()
    {
        var page = await OpenAsync();
        var keys = page.Keyboard;
        await keys.PressAsync("Tab");
        await Expect(page.Link("Skip to the content")).ToBeFocusedAsync();
        await keys.TypeAsync("/hello");
        await Expect(page.Locator(".name")).ToHaveCountAsync(1);
        await keys.PressAsync("ArrowDown");
        await page.FollowAsync(() => keys.PressAsync("Enter"));

        await page.Editor().TabToAsync();
        await keys.PressAsync("Control+A");
        await keys.TypeAsync("Hi\n{{ who }}");
        await Expect(page.Locator(".problem")).ToContainTextAsync("'who'");
        await page.Locator(".problem").TabToAsync();
        await keys.PressAsync("Enter");
        await keys.PressAsync("Shift+End");
        await keys.TypeAsync("name }}");
        await page.FollowAsync(() => keys.PressAsync("Control+s"));
        await page.Button("Activate").EnterAsync();
        Assert.Equal("Hi\nKim", await App.GreetAsync());

        await page.Button("Split").EnterAsync();
        await page.Link("See which does better").EnterAsync();
        await page.Locator("a:has(time)").EnterAsync();
        await Expect(page.Locator(".passage").Last).ToHaveTextAsync("Hello!");
        await page.Link("Revisions").EnterAsync();
        await page.Button("Send all to the compiled text").EnterAsync();

        await page.Locator(".confirm summary").TabToAsync();
        await keys.PressAsync("Enter");
        await keys.PressAsync("Escape");
        await Expect(page.Button("Delete revision 1")).ToBeHiddenAsync();
        await keys.PressAsync("Enter");
        await page.Button("Delete revision 1").EnterAsync();
        await page.SaysAsync("Revision 1 is deleted.");
    }

    [Fact]
    public async Task A_prompt_is_previewed_saved_and_activated_with_no_script()
    {
        var page = await OpenAsync("edit?name=hello", options: new() { JavaScriptEnabled = false });

        await page.Editor().FillAsync("Hi\n{{ name }}");
        await page.Button("Preview").FollowAsync();
        await Expect(page.Locator(".turn p")).ToHaveTextAsync("Hi Ada");
        await page.Button("Save revision").FollowAsync();
        await page.Button("Activate").FollowAsync();

        Assert.Equal("Hi\n{{ name }}", (await Store.GetRevisionAsync("hello", 1))?.Text);
        Assert.Equal("Hi\nKim", await App.GreetAsync());
    }

    [Theory]
    [InlineData("café/menu du jour", false, "menu du jour.md")]
    [InlineData("é/a b+c&d=e#f%2F/ü", true, "ü.md")]
    public async Task A_name_with_slashes_spaces_and_accents_works_on_every_page(string name, bool isNew, string file)
    {
        var page = await OpenAsync();
        await page.Link(isNew ? "New prompt" : name).FollowAsync();
        if (isNew)
        {
            await page.Field("Name").FillAsync(name);
        }

        await page.Editor().FillAsync("Goûtez {{ plat }}");
        await Expect(page.Locator(".turn")).ToContainTextAsync("Goûtez");
        await page.Button("Save revision").FollowAsync();
        await page.Button("Activate").FollowAsync();
        var download = await page.RunAndWaitForDownloadAsync(() => page.Link("Download").ClickAsync());
        Store.Record(new() { Name = name, Variant = PromptVariant.OfRevision(1) });

        Assert.Equal((file, "Goûtez {{ plat }}"), (download.SuggestedFilename, await File.ReadAllTextAsync(await download.PathAsync())));
        ILocator[] steps =
        [
            page.Link("Editor"),
            page.Link("Results"),
            page.Link("Executions"),
            page.Button("Show"),
            page.Locator("a:has(time)"),
        ];
        foreach (var step in steps)
        {
            await step.FollowAsync();
            await Expect(page.Locator("h1")).ToHaveTextAsync(name);
            await Expect(page.Locator(".heading .badge")).ToHaveTextAsync("Revision 1");
        }
    }
}

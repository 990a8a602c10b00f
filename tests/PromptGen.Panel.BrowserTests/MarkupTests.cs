namespace PromptGen.Panel.BrowserTests;

public class MarkupTests(Chromium chromium) : BrowserTest(chromium)
{
    private const string Markup = "\"'></textarea></title><img class=injected src=x onerror=alert(1)><script>alert(2)</script>&lt;";

    [Fact]
    public async Task Markup_in_a_prompt_a_name_a_note_an_author_feedback_and_output_stays_text_on_every_page()
    {
        var page = await OpenAsync("new", user: Markup);
        await page.Field("Name").FillAsync(Markup);
        await page.Field("Note").FillAsync(Markup);
        await page.Editor().FillAsync(Markup);
        await AssertTextAsync(page, ".turn p", "#mirror", ".user");
        await page.Button("Save revision").FollowAsync();
        await AssertTextAsync(page, "h1", ".note .verbatim", ".line > .same", ".log strong");

        await page.Link("Editor").FollowAsync();
        await Expect(page.Editor()).ToHaveValueAsync(Markup);
        await Store.SaveAsync(Markup, $"Theirs {Markup}", Markup, Markup);
        await page.SaveAsync($"Mine {Markup}");
        await AssertTextAsync(page, "#refusal strong", "#refusal del", "#refusal ins");
        await page.Button("Save mine after revision 2").FollowAsync();

        var id = Store.Record(
            new()
            {
                Name = Markup,
                Variant = PromptVariant.OfVersion(Markup),
                Provider = Markup,
                Model = Markup,
                Input = Markup,
                Output = Markup,
                Error = Markup,
            }
        );
        await Store.AddFeedbackAsync(id, 1, Markup, Markup);
        await page.Link("Results").FollowAsync();
        await AssertTextAsync(page, "#verdict-title", ".outcome", "svg title");
        await page.Link("Executions").FollowAsync();
        await page.Locator("a:has(time)").FollowAsync();
        await AssertTextAsync(page, "[aria-label=Sent]", "[aria-label=Answered]", "[aria-label=Error]", ".note .verbatim", ".facts");

        await page.Link("Log").FollowAsync();
        await AssertTextAsync(page, ".log a");
        await page.Link("Prompts").FollowAsync();
        await AssertTextAsync(page, "tbody");
        await page.Field("Search").FillAsync($"{Markup}?");
        await AssertTextAsync(page, ".empty h2");
    }

    [Fact]
    public async Task Markup_that_a_diagnostic_quotes_stays_text()
    {
        const string Image = "<img class=injected>";
        var page = await OpenAsync("edit?name=hello");

        await page.SaveAsync($"---\ntemperature: {Image}\n---\nHi");

        await page.SaysAsync(Image);
        await Expect(page.Locator(".problem")).ToContainTextAsync(Image);
        Assert.Contains(Image, await page.Locator(".lens").GetAttributeAsync("data-message"), StringComparison.Ordinal);
        await Expect(page.Locator(".injected")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_policy_stops_a_script_that_got_into_a_page()
    {
        ExpectedFault = "Content Security Policy";
        var page = await OpenAsync();

        var violated = await page.EvaluateAsync<string>(
            """
            () => new Promise(resolve => {
                document.addEventListener("securitypolicyviolation", event => resolve(event.effectiveDirective));
                document.body.append(Object.assign(document.createElement("script"), { textContent: "alert(1)" }));
            })
            """
        );

        Assert.Equal("script-src-elem", violated);
    }

    [Fact]
    public async Task The_export_keeps_a_formula_as_text()
    {
        Store.Record(new() { Name = "hello", Output = "=SUM(A1:A9)" });
        var page = await OpenAsync("executions?name=hello");

        var download = await page.RunAndWaitForDownloadAsync(() => page.Link("Export as CSV").ClickAsync());

        Assert.Equal("hello-executions.csv", download.SuggestedFilename);
        Assert.EndsWith(",\"'=SUM(A1:A9)\"\r\n", await File.ReadAllTextAsync(await download.PathAsync()), StringComparison.Ordinal);
    }

    private static async Task AssertTextAsync(IPage page, params string[] places)
    {
        foreach (var place in places)
        {
            await Expect(page.Locator(place).First).ToContainTextAsync(Markup);
        }

        await Expect(page.Locator(".injected, body script")).ToHaveCountAsync(0);
    }
}

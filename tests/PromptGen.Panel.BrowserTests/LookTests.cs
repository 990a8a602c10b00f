using Deque.AxeCore.Playwright;

namespace PromptGen.Panel.BrowserTests;

public class LookTests(Chromium chromium) : BrowserTest(chromium)
{
    /// <summary>With PROMPTGEN_SCREENSHOTS, it leaves a picture of each page in that folder.</summary>
    [Theory]
    [InlineData(ColorScheme.Light, 1360)]
    [InlineData(ColorScheme.Dark, 1360)]
    [InlineData(ColorScheme.Light, 360)]
    [InlineData(ColorScheme.Dark, 360)]
    public async Task Every_page_fits_its_window_and_passes_the_accessibility_rules(ColorScheme scheme, int width)
    {
        var execution = await FillAsync();
        var page = await OpenAsync(
            options: new()
            {
                ColorScheme = scheme,
                ViewportSize = new() { Width = width, Height = 860 },
            }
        );
        (string Name, string Address)[] pages =
        [
            ("list", ""),
            ("log", "log"),
            ("new", "new"),
            ("revisions", "revisions?name=hello&to=r1"),
            ("results", "results?name=hello"),
            ("no-results", "results?name=triage"),
            ("executions", "executions?name=hello&only=errors"),
            ("execution", $"execution?id={execution}"),
            ("editor", "edit?name=hello"),
        ];

        foreach (var (name, address) in pages)
        {
            await page.GotoAsync(App.Root + address);
            await InspectAsync(page, $"{name}-{scheme}-{width}");
        }

        await Store.SaveAsync("hello", "Theirs, {{ name }}", "bo", "Shorter");
        await page.SaveAsync("Mine, {{ name }}");
        await page.SaysAsync("bo saved");
        await page.Editor().FillAsync("Mine,\n{{ nmae }}");
        await Expect(page.Locator("#mirror .error")).ToBeVisibleAsync();
        await InspectAsync(page, $"conflict-{scheme}-{width}");
        var red = await page.EvaluateAsync<int>("parseInt(getComputedStyle(document.body).backgroundColor.slice('rgb('.length))");
        Assert.Equal(scheme == ColorScheme.Dark, red < 128);
    }

    [Fact]
    public async Task The_line_numbers_stay_beside_their_lines_as_long_ones_wrap_and_change()
    {
        var page = await OpenAsync("edit?name=hello");
        string[] lines =
        [
            .. Enumerable
                .Range(0, 60)
                .Select(i => string.Concat(Enumerable.Repeat("a-word {{ name }}\tü ", i % 17)) + new string('x', i * 3)),
        ];
        await page.Editor().FillAsync(string.Join('\n', lines));
        await page.Keyboard.PressAsync("Control+Home");
        await page.Keyboard.TypeAsync("{{ nmae }} first\n\n");
        await page.Keyboard.PressAsync("Backspace");
        await Expect(page.Locator("#mirror > div:first-child.error")).ToBeVisibleAsync();

        var shown = await page.Locator("#mirror > div").AllTextContentsAsync();
        var mirrorHeight = await page.Locator("#mirror").EvaluateAsync<int>("mirror => mirror.offsetHeight");
        var textHeight = await page.Editor().EvaluateAsync<int>("text => { text.style.height = '0'; return text.scrollHeight; }");

        Assert.Equal(["{{ nmae }} first", .. lines], shown);
        Assert.Equal(textHeight, mirrorHeight);
    }

    private static async Task InspectAsync(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("PROMPTGEN_SCREENSHOTS") is { Length: > 0 } folder)
        {
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name.ToLowerInvariant()}.png"), FullPage = true });
        }

        Assert.False(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth"), $"{name} is too wide.");
        var result = await page.RunAxe();
        var faults = result.Violations.SelectMany(rule => rule.Nodes.Select(node => $"{name}: {rule.Help}: {node.Html}")).ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private async Task<Guid> FillAsync()
    {
        await Store.SaveAsync("hello", "Be warm.\nSay hello to {{ name }}.", "bo", "Warmer");
        await Store.SaveAsync("hello", "Be warm and brief.\nSay hello to {{ name }}.", "kim", new string('W', 90));
        await Store.SplitAsync("hello", PromptVariant.OfRevision(2), 1, PromptVariant.Compiled, 1, "kim");
        await Store.CreateAsync($"mail/{new string('w', 90)}", "Dear reader");
        await Store.RecordAsync(
            new(null, 60)
            {
                Ratings = Calls.Repeat(10, 4, 5, 3),
                HoursAgo = i => i * 2,
                Errors = 3,
            },
            new(1, 5) { HoursAgo = i => 100 + i },
            new(2, 60)
            {
                Ratings = Calls.Repeat(10, 2, 4, 3),
                HoursAgo = i => i * 2,
                Cost = 0.001m,
            }
        );
        await App.GreetAsync();
        var latest = await Store.GetExecutionsAsync("hello", new() { Take = 1 });
        await Store.AddFeedbackAsync(latest[0].Id, 4, "Friendly", "ada");
        return latest[0].Id;
    }
}

namespace PromptGen.Panel.BrowserTests;

/// <summary>Finds controls as a person does, by their role and name.</summary>
internal static class Pages
{
    public static ILocator Button(this IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator Link(this IPage page, string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public static ILocator Field(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    public static ILocator Editor(this IPage page) => page.GetByRole(AriaRole.Textbox, new() { Name = "Text", Exact = true });

    /// <summary>Waits also for the next page's script.</summary>
    public static async Task FollowAsync(this IPage page, Func<Task> action)
    {
        var loaded = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        void OnLoad(object? sender, IPage _) => loaded.TrySetResult();
        page.Load += OnLoad;
        await action();
        await loaded.Task.WaitAsync(TimeSpan.FromMilliseconds(Chromium.Patience));
        page.Load -= OnLoad;
    }

    public static Task FollowAsync(this ILocator control) => control.Page.FollowAsync(() => control.ClickAsync());

    public static Task SaysAsync(this IPage page, string text) => Expect(page.Locator("main .notice").First).ToContainTextAsync(text);

    public static async Task SaveAsync(this IPage page, string text)
    {
        await page.Editor().FillAsync(text);
        await page.Button("Save revision").ClickAsync();
    }

    /// <summary>Presses Tab until a control has the focus, which must be visible there.</summary>
    public static async Task TabToAsync(this ILocator control)
    {
        const int MostStops = 60;
        for (var stops = 0; !await control.EvaluateAsync<bool>("element => element === document.activeElement"); stops++)
        {
            Assert.True(stops < MostStops, $"Tab never reaches {control}.");
            await control.Page.Keyboard.PressAsync("Tab");
        }

        const string Outline = "element => getComputedStyle(element.matches('textarea') ? element.closest('.card') : element).outlineStyle";
        Assert.Equal("solid", await control.EvaluateAsync<string>(Outline));
    }

    public static async Task EnterAsync(this ILocator control)
    {
        await control.TabToAsync();
        await control.Page.FollowAsync(() => control.Page.Keyboard.PressAsync("Enter"));
    }
}

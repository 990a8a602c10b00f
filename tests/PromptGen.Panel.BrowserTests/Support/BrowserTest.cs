using System.Collections.Concurrent;

namespace PromptGen.Panel.BrowserTests;

/// <summary>
/// A test with an application of its own, under a path base. It fails if a page logs an error, opens a dialog,
/// or asks for anything outside the path base.
/// </summary>
[Collection(nameof(Chromium))]
public abstract class BrowserTest(Chromium chromium) : IAsyncLifetime
{
    private const string PathBase = "/shop";

    private readonly List<IBrowserContext> _contexts = [];
    private readonly ConcurrentQueue<string> _faults = [];
    private PanelApp? _app;

    private protected PanelApp App => _app ?? throw new InvalidOperationException("The test has not begun.");

    private protected PromptStore Store => App.Store;

    /// <summary>A part of the fault that this test brings about.</summary>
    protected string? ExpectedFault { get; set; }

    public async Task InitializeAsync() => _app = await PanelApp.StartAsync(new() { PathBase = PathBase });

    public async Task DisposeAsync()
    {
        foreach (var context in _contexts)
        {
            await context.CloseAsync();
        }

        await App.DisposeAsync();
        Assert.DoesNotContain(_faults, fault => ExpectedFault is null || !fault.Contains(ExpectedFault, StringComparison.Ordinal));
    }

    /// <summary>Signs someone in, in a browser of their own, and opens a page of the panel.</summary>
    protected async Task<IPage> OpenAsync(string address = "", string user = "kim", BrowserNewContextOptions? options = null)
    {
        var context = await chromium.Browser.NewContextAsync(options);
        _contexts.Add(context);
        context.SetDefaultTimeout(Chromium.Patience);
        var home = $"{App.Origin}{PathBase}/";
        context.Console += (_, message) => Note(message.Type is "error" or "warning", message.Text);
        context.WebError += (_, error) => Note(true, error.Error);
        context.Request += (_, request) => Note(!request.Url.StartsWith(home, StringComparison.Ordinal), request.Url);
        context.Dialog += async (_, dialog) =>
        {
            Note(true, $"A dialog: {dialog.Type}");
            await dialog.AcceptAsync();
        };

        await context.APIRequest.GetAsync(App.SignInAddress(user));
        var page = await context.NewPageAsync();
        await page.GotoAsync(App.Root + address);
        return page;
    }

    private void Note(bool isFault, string text)
    {
        if (isFault)
        {
            _faults.Enqueue(text);
        }
    }
}

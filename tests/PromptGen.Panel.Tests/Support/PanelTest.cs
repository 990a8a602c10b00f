namespace PromptGen.Panel.Tests;

/// <summary>A test with an application of its own, at which Kim is signed in as an editor.</summary>
public abstract class PanelTest : IAsyncLifetime
{
    private (PanelApp App, Visitor Kim)? _started;

    private protected PanelApp App => Started.App;

    private protected Visitor Kim => Started.Kim;

    private protected PromptStore Store => App.Store;

    private (PanelApp App, Visitor Kim) Started => _started ?? throw new InvalidOperationException("The test has not begun.");

    public async Task InitializeAsync()
    {
        var app = await PanelApp.StartAsync();
        _started = (app, await Visitor.SignInAsync(app));
    }

    public async Task DisposeAsync()
    {
        Kim.Dispose();
        await App.DisposeAsync();
    }

    private protected async Task SaveAsync(params string[] texts)
    {
        foreach (var text in texts)
        {
            await Store.SaveAsync("hello", text, "bo");
        }
    }
}

using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.AI;
using Microsoft.Extensions.DependencyInjection;
using PromptGen.Panel.Tests.Prompts;

namespace PromptGen.Panel.Tests;

/// <summary>How an application differs from the usual one, which has the panel at <c>/_prompts</c> for the role <c>editor</c>.</summary>
internal sealed record Setup
{
    public Action<WebApplication> Map { get; init; } = app => app.MapPromptPanel().RequireAuthorization("editors");

    public Action<IServiceCollection>? Services { get; init; }

    public string PathBase { get; init; } = "";

    public IEnumerable<PromptInfo> Catalog { get; init; } = PromptCatalog.All;

    /// <summary>The application whose database this one shares.</summary>
    public PanelApp? Beside { get; init; }
}

/// <summary>A real server on loopback, with cookies for signing in and a SQLite file.</summary>
internal sealed class PanelApp : IAsyncDisposable
{
    // The panel's cookies and tokens are real, but making a key for each application would be most of a test's time.
    private static readonly EphemeralDataProtectionProvider Keys = new();

    private readonly TempFolder _folder = new();
    private readonly WebApplication _app;
    private readonly string _pathBase;

    private PanelApp(Setup setup)
    {
        _pathBase = setup.PathBase;
        Database = setup.Beside?.Database ?? new(_folder["prompts.db"]);
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting().AddSingleton<IDataProtectionProvider>(Keys);
        builder.Services.AddDataProtection().PersistKeysToFileSystem(new(_folder.Path));
        builder.Services.AddAuthentication().AddCookie();
        builder.Services.AddAuthorizationBuilder().AddPolicy("editors", policy => policy.RequireRole("editor"));
        builder.Services.AddPromptStore(Database, setup.Catalog, Patient);
        builder.Services.AddPromptPanel(panel => panel.Currency = "$");
        setup.Services?.Invoke(builder.Services);

        _app = builder.Build();
        _app.UsePathBase(setup.PathBase).UseRouting().UseAuthentication().UseAuthorization();
        _app.MapGet("/sign-in", SignInAsync).AllowAnonymous();
        setup.Map(_app);
    }

    public MountedFile Database { get; }

    public PromptStore Store => _app.Services.GetRequiredService<PromptStore>();

    public string Origin => _app.Urls.Single();

    public string Root => $"{Origin}{_pathBase}/_prompts/";

    public IEnumerable<RouteEndpoint> Endpoints => _app.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>();

    public static async Task<PanelApp> StartAsync(Setup? setup = null)
    {
        var app = new PanelApp(setup ?? new());
        await app._app.StartAsync();
        return app;
    }

    public string SignInAddress(string user, string role = "editor") =>
        $"{Origin}{_pathBase}/sign-in?user={Uri.EscapeDataString(user)}&role={role}";

    /// <summary>Calls the fake as the application would, and gives what it was sent.</summary>
    public async Task<string> GreetAsync(string name = "Kim")
    {
        var fake = new FakeChatClient("Hello!");
        using var client = fake.AsBuilder().UsePromptStore(Store).Build();
        await client.GetResponseAsync(new HelloPrompt { Name = name });
        return fake.Calls[0].Messages[0].Text.Trim();
    }

    public Task StopAsync() => _app.StopAsync();

    public async ValueTask DisposeAsync()
    {
        Database.IsAway = false;
        await _app.StopAsync();
        await _app.DisposeAsync();
        _folder.Dispose();
    }

    private static void Patient(PromptStoreOptions options)
    {
        options.StartTimeout = TimeSpan.FromMinutes(2);
        options.KeepText = true;
    }

    private static async Task SignInAsync(HttpContext http)
    {
        Claim[] claims = [new(ClaimTypes.Name, $"{http.Request.Query["user"]}"), new(ClaimTypes.Role, $"{http.Request.Query["role"]}")];
        await http.SignInAsync(new(new ClaimsIdentity(claims, "test")));
    }
}

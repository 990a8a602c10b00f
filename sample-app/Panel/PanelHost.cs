using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PromptGen;

namespace SampleApp;

/// <summary>Serves the panel on loopback, with a database that lasts as long as the program.</summary>
internal static class PanelHost
{
    public const string Usage = "sample-app panel [PORT]";

    public static async Task<int> RunAsync(string[] args)
    {
        ushort port = 0;
        if (args.Length > 1 || (args is [var given] && !ushort.TryParse(given, CultureInfo.InvariantCulture, out port)))
        {
            Console.Error.WriteLine($"Usage: {Usage}");
            return 1;
        }

        var folder = Directory.CreateTempSubdirectory("promptgen-sample-");
        try
        {
            await using var app = Build(folder, port);
            var shop = new FakeShop(app.Services.GetRequiredService<PromptStore>());
            await app.StartAsync();
            await shop.MakeHistoryAsync();
            Console.WriteLine($"The panel is at {app.Urls.Single()}/_prompts/");
            Console.WriteLine("Its results come from calls to a fake model. Ctrl+C stops it, and discards your changes.");
            await shop.KeepCallingAsync(app.Lifetime.ApplicationStopping);
            await app.StopAsync();
            return 0;
        }
        catch (IOException e)
        {
            Console.Error.WriteLine(e.Message);
            return 1;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static WebApplication Build(DirectoryInfo folder, int port)
    {
        // An empty builder reads no setting, so none can open the panel to another address.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = folder.FullName });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, port));
        builder.Logging.AddConsole().SetMinimumLevel(LogLevel.Error).AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        builder.Services.AddRouting().AddHostFiltering(filter => filter.AllowedHosts = ["127.0.0.1", "localhost"]);
        builder.Services.AddDataProtection().PersistKeysToFileSystem(folder);

        builder.Services.AddPromptStore(Path.Combine(folder.FullName, "prompts.db"), PromptCatalog.All, store =>
        {
            store.KeepText = true;
            store.Prices[FakeModel.Name] = new(input: 2, output: 8);
        });
        builder.Services.AddPromptPanel(panel =>
        {
            panel.Notice = "Sample data: these results come from calls to a fake model. Its times, prices and ratings are made up.";
            panel.Currency = "$";
            panel.GetAuthor = _ => "You";
        });

        var app = builder.Build();
        app.UseHostFiltering();
        app.MapGet("/", () => Results.Redirect("/_prompts/"));

        // Only this machine can reach it. In your own application, use RequireAuthorization.
        app.MapPromptPanel("/_prompts").AllowAnonymous();
        return app;
    }
}

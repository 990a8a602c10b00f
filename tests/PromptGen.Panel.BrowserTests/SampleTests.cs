using System.Diagnostics;
using System.Globalization;

namespace PromptGen.Panel.BrowserTests;

[Collection(nameof(Chromium))]
public class SampleTests(Chromium chromium)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    [UnixFact]
    public async Task The_sample_prints_its_address_shows_labelled_results_and_leaves_no_file()
    {
        using var folder = new TempFolder();
        var sample = Repository.PathTo($"sample-app/bin/{new DirectoryInfo(AppContext.BaseDirectory).Parent?.Name}/net10.0/SampleApp.dll");
        var start = new ProcessStartInfo("dotnet", [sample, "panel"])
        {
            WorkingDirectory = folder.Path,
            RedirectStandardOutput = true,
            Environment = { ["TMPDIR"] = folder.Path, ["HOME"] = folder.Path },
        };
        using var process = Process.Start(start) ?? throw new InvalidOperationException("The sample did not start.");
        try
        {
            var line = await process.StandardOutput.ReadLineAsync().WaitAsync(Patience) ?? "";
            Assert.StartsWith("The panel is at http://127.0.0.1:", line, StringComparison.Ordinal);
            await VisitAsync(line.Split(' ')[^1]);

            using var signal = Process.Start("sh", ["-c", "kill -TERM $0", process.Id.ToString(CultureInfo.InvariantCulture)]);
            await process.WaitForExitAsync().WaitAsync(Patience);
            Assert.Equal(0, process.ExitCode);
            Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
        }
        finally
        {
            process.Kill();
        }
    }

    private async Task VisitAsync(string address)
    {
        await using var context = await chromium.Browser.NewContextAsync();
        context.SetDefaultTimeout(Chromium.Patience);
        var page = await context.NewPageAsync();
        await page.GotoAsync(address);
        foreach (var name in await page.Locator(".name").AllTextContentsAsync())
        {
            await page.Link(name).FollowAsync();
            await Expect(page.Locator("#verdict, .empty h2")).Not.ToContainTextAsync("error");
            await page.Link("Prompts").FollowAsync();
        }

        await page.Link("Results of answer").FollowAsync();
        await Expect(page.Locator("#verdict-title")).ToHaveTextAsync("Revision 2 is rated higher than the compiled text");
        await Expect(page.Locator(".banner")).ToContainTextAsync("calls to a fake model");
    }
}

using Microsoft.VisualBasic.FileIO;

namespace PromptGen.Panel.Tests;

public class ExecutionTests : PanelTest
{
    [Fact]
    public async Task Executions_are_filtered_and_paged_and_each_has_a_page()
    {
        await Store.RecordAsync(
            new Calls(1, 60)
            {
                HoursAgo = i => 1 + i,
                Errors = 2,
                Ratings = [4],
            }
        );
        await App.GreetAsync("Ada");

        var first = await Kim.GetAsync("executions?name=hello");
        var second = await Kim.GetAsync(first.Page.QuerySelector("[rel=next]")?.GetAttribute("href") ?? "");
        var single = await Kim.GetAsync(first.Page.QuerySelector("tbody a")?.GetAttribute("href") ?? "");

        Assert.Equal((50, 11), (first.Texts("tbody tr").Length, second.Texts("tbody tr").Length));
        Assert.Equal(["Be kind. Say hello to Ada.", "Hello!"], single.Texts(".passage"));
        Assert.Equal(2, (await Kim.GetAsync("executions?name=hello&only=errors")).Texts(".outcome.bad").Length);
        Assert.Equal("4", (await Kim.GetAsync("executions?name=hello&only=feedback")).Text("td:last-child"));
        Assert.Equal("Hello!", (await Kim.GetAsync("executions?name=hello&variant=compiled")).Text(".outcome"));
    }

    [Fact]
    public async Task An_export_has_every_execution_of_the_filter_once()
    {
        await Store.RecordAsync(new(1, 1_100), new(2, 3));

        var rows = await ExportAsync("&variant=r1");

        Assert.Equal(1_100, rows.DistinctBy(row => row["id"]).Count());
        Assert.Equal((1_100, "revision 1", "800", "0.002"), (rows.Count, rows[0]["text"], rows[0]["milliseconds"], rows[0]["cost"]));
    }

    [Fact]
    public async Task An_export_keeps_formulas_as_text_in_every_column()
    {
        string[] formulas = ["=1+1", "+1", "-1+2", "@SUM(A1)", "\t=1", "  =1", "＝1", "=\"a\",\"b\"\n=2"];
        foreach (var formula in formulas)
        {
            var id = Store.Record(
                new()
                {
                    Name = "hello",
                    Provider = formula,
                    Model = formula,
                    Error = formula,
                    Input = formula,
                    Output = formula,
                }
            );
            await Store.AddFeedbackAsync(id, -1, formula);
        }

        var rows = await ExportAsync("");

        foreach (var column in new[] { "provider", "model", "error", "comments", "input", "output" })
        {
            Assert.Equivalent(formulas.Select(formula => $"'{formula}"), rows.Select(row => row[column]), strict: true);
        }

        Assert.All(rows, row => Assert.Equal("-1", row["rating"]));
    }

    private async Task<List<Dictionary<string, string>>> ExportAsync(string filter)
    {
        using var parser = new TextFieldParser(new MemoryStream(await Kim.Client.GetByteArrayAsync($"export?name=hello{filter}")));
        parser.Delimiters = [","];
        parser.TrimWhiteSpace = false;
        var header = parser.ReadFields() ?? [];
        var rows = new List<Dictionary<string, string>>();
        while (parser.ReadFields() is { } fields)
        {
            Assert.Equal(header.Length, fields.Length);
            rows.Add(header.Zip(fields).ToDictionary());
        }

        return rows;
    }
}

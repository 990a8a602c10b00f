using System.Globalization;
using Microsoft.AspNetCore.Builder;
using static PromptGen.Panel.Tests.Calls;

namespace PromptGen.Panel.Tests;

public class ResultTests : PanelTest
{
    [Fact]
    public async Task The_verdict_says_which_is_better_and_what_it_costs()
    {
        await Store.RecordAsync(
            new(null, 40) { Ratings = Repeat(15, 2, 4), Errors = 1 },
            new(1, 50)
            {
                Ratings = Repeat(15, 4, 5),
                Cost = 0.003m,
                Milliseconds = i => i < 40 ? 700 : 2_000,
            }
        );

        var page = await Kim.GetAsync("results?name=hello");

        Assert.Equal(
            ["Revision 1 is rated higher than the compiled text", "A call costs 50% more and shows no clear difference in time."],
            page.Texts(".verdict.good header :is(h2, p)")
        );
        Assert.Equal(["1.50 higher", "50% more", "No clear difference", "No clear difference"], page.Texts(".summary"));
        Assert.Equal(
            ["50", "4.50 from 30", "0%", "700 ms", "2 s", "120", "30", "$3.00", "$0.15"],
            page.Texts("[aria-label='Results of each text'] tbody tr:first-child td")
        );
        Assert.Equal((6, 5), (page.Texts("figure").Length, page.Texts(".outcome").Length));
        Assert.Empty(page.Texts(".verdict .caveat"));
    }

    [Fact]
    public async Task A_few_ratings_claim_nothing_however_far_apart()
    {
        await Store.RecordAsync(new(null, 5) { Ratings = Repeat(5, 1) }, new(1, 5) { Ratings = Repeat(5, 5), Cost = 1 });

        var page = await Kim.GetAsync("results?name=hello");

        Assert.Equal("It is too early to tell whether revision 1 is better", page.Text(".verdict.level h2"));
        Assert.Equal(Enumerable.Repeat("Too few to tell", 4), page.Texts(".summary"));
    }

    [Fact]
    public async Task A_difference_within_chance_is_none()
    {
        await Store.RecordAsync(
            new(null, 30) { Ratings = Repeat(10, 0, 1, 0) },
            new(1, 30) { Ratings = Repeat(15, 0, 1), Milliseconds = _ => 400 }
        );

        var page = await Kim.GetAsync("results?name=hello");

        Assert.Equal("Revision 1 and the compiled text show no clear difference in rating", page.Text("#verdict-title"));
        Assert.Equal(["No clear difference", "About the same", "50% less", "No clear difference"], page.Texts(".summary"));
    }

    [Fact]
    public async Task More_errors_are_the_verdict_and_what_is_not_measured_says_how_to_get_it()
    {
        await Store.RecordAsync(new(1, 100) { Cost = null, HoursAgo = _ => 72 }, new(2, 100) { Cost = null, Errors = 20 });

        var page = await Kim.GetAsync("results?name=hello");

        Assert.Equal("Revision 2 fails more often than revision 1", page.Text(".verdict.bad h2"));
        Assert.Equal(["store.AddFeedbackAsync", "Prices"], page.Texts(".verdict .caveat code"));
        Assert.StartsWith("They mostly ran at different times", page.Texts(".verdict .caveat")[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_live_texts_are_compared_unless_the_reader_chooses_others_or_another_period()
    {
        await SaveAsync("One", "Two", "Three");
        await Store.SplitAsync("hello", PromptVariant.Compiled, 1, PromptVariant.OfRevision(1), 1);
        await Store.RecordAsync(
            new(null, 1),
            new(1, 1) { HoursAgo = _ => 48 },
            new(2, 1) { HoursAgo = _ => 48 },
            new(3, 1) { HoursAgo = _ => 480 }
        );
        const string Compared = ".finding:first-child dt";

        Assert.Equal(["Revision 1", "Compiled text"], (await Kim.GetAsync("results?name=hello")).Texts(Compared));
        var chosen = await Kim.GetAsync("results?name=hello&period=30d&candidate=r2&baseline=r3");
        Assert.Equal(["Revision 2", "Revision 3"], chosen.Texts(Compared));
        var today = await Kim.GetAsync("results?name=hello&period=24h");
        Assert.Equal("Only the compiled text has calls in this period", today.Text("#verdict-title"));
        Assert.Equal("Revision 1 is live, with no calls in this period yet.", today.Text(".notice"));
    }

    [Fact]
    public async Task Every_point_lies_within_its_chart_whatever_the_ratings_and_the_hosts_culture()
    {
        static void Map(WebApplication host)
        {
            var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
            commas.NumberFormat.NumberDecimalSeparator = ",";
            host.Use(next =>
                async http =>
                {
                    CultureInfo.CurrentCulture = commas;
                    await next(http);
                }
            );
            host.MapPromptPanel().AllowAnonymous();
        }

        await Store.RecordAsync(
            new Calls(null, 14)
            {
                Ratings = [-1, 0.3, -7.5],
                HoursAgo = i => i * 12,
                Milliseconds = i => i * 0.7,
            }
        );
        await using var german = await PanelApp.StartAsync(new() { Beside = App, Map = Map });
        using var visitor = new Visitor(german);

        var page = await visitor.GetAsync("results?name=hello");

        var places = page
            .Page.QuerySelectorAll("circle")
            .SelectMany(point => new[] { point.GetAttribute("cx"), point.GetAttribute("cy") })
            .ToList();
        Assert.NotEmpty(places);
        Assert.All(places, place =>
            Assert.InRange(double.Parse($"{place}".TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture), 0, 100)
        );
        Assert.Equal("-2.73 from 3", page.Text("[aria-label='Results of each text'] td:nth-of-type(2)"));
    }
}

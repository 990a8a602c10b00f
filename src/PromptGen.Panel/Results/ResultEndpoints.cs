using PromptGen.Panel.Http;
using PromptGen.Panel.Text;
using PromptGen.Panel.Views;

namespace PromptGen.Panel.Results;

/// <summary>The results page. It reads the store's hourly sums and a bounded number of executions, however many there are.</summary>
internal static class ResultEndpoints
{
    private const int LatestShown = 5;
    private const int RatingsRead = 200;

    public static async Task<IResult> ShowAsync(Visit visit)
    {
        var status = await visit.GetStatusAsync();
        var key = visit.Query.Text("period") ?? Period.Default.Key;
        var period = Period.All.FirstOrDefault(each => each.Key == key) ?? throw Fields.Invalid("period");
        var now = DateTimeOffset.UtcNow;
        var start = period.StartAt(now);
        var found = await visit.Store.GetResultsAsync(status.Name, start, now, period.Step, visit.Cancellation);
        var results = Arrange(visit, status, [.. found.Where(result => result.Calls > 0)]);
        var view = new ResultsView(status, period, start, results)
        {
            Comparison = results is [var candidate, var baseline, ..] ? await CompareAsync(visit, candidate, baseline, start) : null,
            Latest = await visit.Store.GetExecutionsAsync(status.Name, new() { Take = LatestShown }, visit.Cancellation),
        };
        return new Html(ResultsPage.Of(visit, view));
    }

    /// <summary>Unless the reader chose, the two to compare are those that are live or ran last, and the newer is the candidate.</summary>
    private static List<PromptResult> Arrange(Visit visit, PromptStatus status, List<PromptResult> results)
    {
        var byVariant = results.ToDictionary(result => result.Variant);
        var newestFirst = byVariant.Keys.NewestFirst().ToList();
        var current = newestFirst
            .OrderByDescending(variant => status.ShareOf(variant) is not null)
            .ThenByDescending(variant => byVariant[variant].Series[^1].Start)
            .Take(2)
            .NewestFirst();
        var chosen = new[] { visit.Query.Variant("candidate"), visit.Query.Variant("baseline") }.OfType<PromptVariant>();
        return [.. chosen.Where(byVariant.ContainsKey).Union(current).Union(newestFirst).Select(variant => byVariant[variant])];
    }

    private static async Task<Comparison> CompareAsync(Visit visit, PromptResult candidate, PromptResult baseline, DateTimeOffset start)
    {
        Interval? ratings = null;
        if (Math.Min(candidate.Ratings, baseline.Ratings) >= Statistics.Fewest)
        {
            ratings = Statistics.OfRatings(await ReadRatingsAsync(visit, candidate, start), await ReadRatingsAsync(visit, baseline, start));
        }

        return new(candidate, baseline, ratings, visit.Options.Currency);
    }

    // The sums give the mean, but not the spread.
    private static async Task<Ratings> ReadRatingsAsync(Visit visit, PromptResult result, DateTimeOffset start)
    {
        var query = new PromptExecutionQuery
        {
            Variant = result.Variant,
            OnlyWithFeedback = true,
            From = start,
            Take = RatingsRead,
        };
        var executions = await visit.Store.GetExecutionsAsync(visit.Name, query, visit.Cancellation);
        var sample = executions.SelectMany(execution => execution.Feedback).Select(feedback => feedback.Rating).OfType<double>();
        return new(result.Rating ?? 0, result.Ratings, [.. sample]);
    }
}

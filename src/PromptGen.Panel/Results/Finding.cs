using PromptGen.Panel.Text;

namespace PromptGen.Panel.Results;

internal enum Standing
{
    Unmeasured,
    TooFew,
    Level,
    Better,
    Worse,
}

/// <summary>How the candidate stands to the baseline in one measure: in a word or two, and with what that rests on.</summary>
internal sealed record Finding(Measure Measure, Standing Standing, string Summary, string Basis)
{
    private const string Unclear = "No clear difference";

    public static Finding OfRating(PromptResult candidate, PromptResult baseline, Interval? interval)
    {
        var measure = Measure.Rating;
        if (Lack(measure, candidate, baseline) is { } lack)
        {
            return lack;
        }

        var counts = Counts(measure, candidate, baseline);
        if (interval is not { } range)
        {
            return new(measure, Standing.Level, Unclear, counts);
        }

        var basis = $"{counts}. The difference is likely between {Signed(range.Low)} and {Signed(range.High)}";
        return range switch
        {
            { IsClear: false } => new(measure, Standing.Level, Unclear, basis),
            { Difference: > 0 } => new(measure, Standing.Better, $"{Figures.Rating(range.Difference)} higher", basis),
            _ => new(measure, Standing.Worse, $"{Figures.Rating(-range.Difference)} lower", basis),
        };
    }

    public static Finding OfErrors(PromptResult candidate, PromptResult baseline)
    {
        var measure = Measure.Errors;
        if (Lack(measure, candidate, baseline) is { } lack)
        {
            return lack;
        }

        string Failed(PromptResult result) => $"{Figures.Count(result.Errors)} of {Figures.Count(result.Calls)}";
        var basis = $"{Failed(candidate)} and {Failed(baseline)} calls failed";
        return Statistics.OfErrors(candidate.Errors, candidate.Calls, baseline.Errors, baseline.Calls) switch
        {
            { IsClear: false } => new(measure, Standing.Level, Unclear, basis),
            { Difference: > 0 } => new(measure, Standing.Worse, "Fails more often", basis),
            _ => new(measure, Standing.Better, "Fails less often", basis),
        };
    }

    public static Finding OfTime(PromptResult candidate, PromptResult baseline)
    {
        var finding = OfAmount(Measure.Median, candidate, baseline);
        var mayBeChance = finding.Standing is Standing.Better or Standing.Worse && !Statistics.OfMedians(candidate, baseline).IsClear;
        return mayBeChance ? finding with { Standing = Standing.Level, Summary = Unclear } : finding;
    }

    /// <summary>For a cost or a time, where less is better. It is what was measured, and no test.</summary>
    public static Finding OfAmount(Measure measure, PromptResult candidate, PromptResult baseline)
    {
        // The store's times are right to within this.
        const double Tolerance = 0.05;
        if (Lack(measure, candidate, baseline) is { } lack)
        {
            return lack;
        }

        var basis = Counts(measure, candidate, baseline);
        var amount = measure.Read(candidate);
        var before = measure.Read(baseline);
        if (Math.Abs(amount - before) <= before * Tolerance)
        {
            return new(measure, Standing.Level, "About the same", basis);
        }

        return amount < before
            ? new(measure, Standing.Better, $"{Figures.Percent(1 - amount / before)} less", basis)
            : new(measure, Standing.Worse, before > 0 ? $"{Figures.Percent(amount / before - 1)} more" : "More", basis);
    }

    private static Finding? Lack(Measure measure, PromptResult candidate, PromptResult baseline)
    {
        var first = measure.Count(candidate);
        var second = measure.Count(baseline);
        if (first + second == 0)
        {
            return new(measure, Standing.Unmeasured, "Not measured", $"No {measure.Noun}s in this period");
        }

        var basis = $"{Counts(measure, candidate, baseline)}. Each side needs at least {Statistics.Fewest}";
        return Math.Min(first, second) < Statistics.Fewest ? new(measure, Standing.TooFew, "Too few to tell", basis) : null;
    }

    private static string Counts(Measure measure, PromptResult candidate, PromptResult baseline) =>
        $"From {Figures.Count(measure.Count(candidate))} and {Figures.Count(measure.Count(baseline))} {measure.Noun}s";

    private static string Signed(double difference) => (difference < 0 ? "−" : "+") + Figures.Rating(Math.Abs(difference));
}

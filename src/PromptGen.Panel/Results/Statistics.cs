namespace PromptGen.Panel.Results;

/// <summary>A difference, and how far to either side its 95% interval reaches.</summary>
internal readonly record struct Interval(double Difference, double Margin)
{
    public double Low => Difference - Margin;

    public double High => Difference + Margin;

    public bool IsClear => Math.Abs(Difference) > Margin;
}

/// <summary>The mean and number of all ratings, and some of them, which show their spread.</summary>
internal sealed record Ratings(double Mean, long Count, IReadOnlyList<double> Sample);

internal static class Statistics
{
    /// <summary>With fewer calls or ratings on a side, no difference is claimed.</summary>
    public const int Fewest = 30;

    // Student's t for 95% at the fewest degrees of freedom that can occur. It is 4% too wide for large samples.
    private const double Critical = 2.045;

    /// <summary>Welch's interval, or null where no rating that was read differs from another.</summary>
    public static Interval? OfRatings(Ratings candidate, Ratings baseline)
    {
        var all = candidate.Sample.Concat(baseline.Sample).Distinct().Order().ToList();
        if (all.Count < 2)
        {
            return null;
        }

        // A side whose ratings happen to agree is not free of chance, so each also counts the lowest and the highest once.
        double SquaredError(Ratings side) => Variance([.. side.Sample, all[0], all[^1]]) / side.Count;
        return new(candidate.Mean - baseline.Mean, Critical * Math.Sqrt(SquaredError(candidate) + SquaredError(baseline)));
    }

    /// <summary>Agresti and Caffo's interval for two proportions, which holds also where a side has no error.</summary>
    public static Interval OfErrors(long candidateErrors, long candidateCalls, long baselineErrors, long baselineCalls)
    {
        var candidate = (candidateErrors + 1.0) / (candidateCalls + 2);
        var baseline = (baselineErrors + 1.0) / (baselineCalls + 2);
        var squaredError = candidate * (1 - candidate) / (candidateCalls + 2) + baseline * (1 - baseline) / (baselineCalls + 2);
        return new(candidate - baseline, Critical * Math.Sqrt(squaredError));
    }

    /// <summary>
    /// The interval for the logarithm of the ratio of two median times. It takes times for log-normal,
    /// so that their spread follows from the 95th percentile.
    /// </summary>
    public static Interval OfMedians(PromptResult candidate, PromptResult baseline)
    {
        const double DeviationsTo95 = 1.645;
        static double LogOf(TimeSpan time) => Math.Log(time.Ticks + 1.0);
        static double SquaredError(PromptResult side)
        {
            var deviation = (LogOf(side.Percentile95) - LogOf(side.Median)) / DeviationsTo95;
            return Math.PI / 2 * deviation * deviation / side.Calls;
        }

        return new(
            LogOf(candidate.Median) - LogOf(baseline.Median),
            Critical * Math.Sqrt(SquaredError(candidate) + SquaredError(baseline))
        );
    }

    private static double Variance(double[] values)
    {
        var mean = values.Average();
        return values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1);
    }
}

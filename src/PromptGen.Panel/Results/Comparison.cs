using PromptGen.Panel.Text;

namespace PromptGen.Panel.Results;

/// <summary>Whether one text is better than another, and what it costs.</summary>
internal sealed class Comparison(PromptResult candidate, PromptResult baseline, Interval? ratings, string? currency)
{
    public PromptResult Candidate => candidate;

    public PromptResult Baseline => baseline;

    public Finding Rating { get; } = Finding.OfRating(candidate, baseline, ratings);

    public Finding Cost { get; } = Finding.OfAmount(Measure.Cost(currency), candidate, baseline);

    public Finding Time { get; } = Finding.OfTime(candidate, baseline);

    public Finding Errors { get; } = Finding.OfErrors(candidate, baseline);

    /// <summary>By the ratings and the errors. Where they disagree, it is level.</summary>
    public Standing Standing =>
        (Rating.Standing, Errors.Standing) switch
        {
            (Standing.Better, Standing.Worse) or (Standing.Worse, Standing.Better) => Standing.Level,
            (_, Standing.Worse) => Standing.Worse,
            _ => Rating.Standing,
        };

    public string Headline
    {
        get
        {
            var subject = Words.Capital(Variants.Phrase(candidate.Variant));
            var other = Variants.Phrase(baseline.Variant);
            return (Rating.Standing, Errors.Standing) switch
            {
                (Standing.Better, Standing.Worse) => $"{subject} is rated higher than {other}, but fails more often",
                (Standing.Worse, Standing.Better) => $"{subject} is rated lower than {other}, but fails less often",
                (Standing.Better, _) => $"{subject} is rated higher than {other}",
                (Standing.Worse, _) => $"{subject} is rated lower than {other}",
                (_, Standing.Worse) => $"{subject} fails more often than {other}",
                (Standing.Level, _) => $"{subject} and {other} show no clear difference in rating",
                (Standing.TooFew, _) or (_, Standing.TooFew) =>
                    $"It is too early to tell whether {Variants.Phrase(candidate.Variant)} is better",
                _ => $"There are no ratings to tell whether {Variants.Phrase(candidate.Variant)} is better",
            };
        }
    }

    public string Price
    {
        get
        {
            var cost = Cost.Summary.ToLowerInvariant();
            var time =
                Time.Standing == Standing.Level ? "shows no clear difference in time" : $"takes {Time.Summary.ToLowerInvariant()} time";
            return (Cost.Standing, Time.Standing) switch
            {
                (_, <= Standing.TooFew) => "There are too few calls to compare cost and time.",
                (Standing.Unmeasured, _) => $"A call {time}. Its cost is not known.",
                (Standing.TooFew, _) => $"A call {time}. Too few have a price to compare cost.",
                _ => $"A call costs {cost} and {time}.",
            };
        }
    }

    /// <summary>Most calls of one came before the other's first or after its last, so more than the text may differ.</summary>
    public bool RanApart => SharedPart(candidate, baseline) < 0.5 || SharedPart(baseline, candidate) < 0.5;

    private static double SharedPart(PromptResult one, PromptResult other)
    {
        var shared = one.Series.Where(step => step.Start >= other.Series[0].Start && step.Start <= other.Series[^1].Start);
        return shared.Sum(step => (double)step.Calls) / one.Calls;
    }
}

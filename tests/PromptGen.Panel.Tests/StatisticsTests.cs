using PromptGen.Panel.Results;
using PromptGen.Panel.Text;

namespace PromptGen.Panel.Tests;

public class StatisticsTests
{
    private const int Trials = 1_000;

    [Theory]
    [InlineData(30, 30, 0.5)]
    [InlineData(30, 30, 0.95)]
    [InlineData(30, 1_000, 0.9)]
    [InlineData(1_000, 1_000, 0.99)]
    public void Equal_texts_are_called_different_about_one_time_in_twenty_at_most(int first, int second, double chance)
    {
        var (ratings, errors) = CountClear(first, chance, second, chance);

        Assert.InRange(ratings, 0, Trials * 0.06);
        Assert.InRange(errors, 0, Trials * 0.06);
    }

    [Fact]
    public void A_real_difference_is_found()
    {
        var (ratings, errors) = CountClear(200, 0.8, 200, 0.6);

        Assert.InRange(Math.Min(ratings, errors), Trials * 0.95, Trials);
    }

    [Fact]
    public void A_small_figure_is_not_shown_as_nothing()
    {
        string[] shown =
        [
            Figures.Percent(0.00001),
            Figures.Money(0.000001234, "€"),
            Figures.Time(0.01),
            Figures.Time(999.7),
            Figures.Money(1234.5, null),
        ];

        Assert.Equal(["<0.1%", "€0.00000123", "<0.1 ms", "1 s", "1,234.50"], shown);
    }

    private static (int Ratings, int Errors) CountClear(int firstCount, double firstChance, int secondCount, double secondChance)
    {
        var random = new Random(18);
        Ratings Draw(int count, double chance)
        {
            var all = Enumerable.Range(0, count).Select(_ => random.NextDouble() < chance ? 1.0 : 0).ToList();
            return new(all.Average(), count, [.. all.Take(200)]);
        }

        static long Zeros(Ratings side) => (long)Math.Round((1 - side.Mean) * side.Count);
        var pairs = Enumerable
            .Range(0, Trials)
            .Select(_ => (First: Draw(firstCount, firstChance), Second: Draw(secondCount, secondChance)))
            .ToList();
        return (
            pairs.Count(pair => Statistics.OfRatings(pair.First, pair.Second)?.IsClear == true),
            pairs.Count(pair => Statistics.OfErrors(Zeros(pair.First), firstCount, Zeros(pair.Second), secondCount).IsClear)
        );
    }
}

using System.Globalization;

namespace PromptGen.Panel.Results;

/// <summary>Places a measure's steps in a chart. Places are percentages, so the chart has any width and its text stays its size.</summary>
internal sealed class Chart
{
    private readonly ResultsView _view;
    private readonly double _low;
    private readonly double _high;

    public Chart(ResultsView view, Measure measure)
    {
        _view = view;
        Measure = measure;
        var steps = view.Charted.SelectMany(StepsOf).ToList();
        var values = IsStacked
            ? steps.GroupBy(step => step.Start).Select(group => group.Sum(measure.Read)).ToList()
            : steps.ConvertAll(step => measure.Read(step));
        IsEmpty = values.Count == 0;
        values.Add(0);
        _low = values.Min() < 0 ? -RoundUp(-values.Min()) : 0;
        _high = values.Max() > 0 ? RoundUp(values.Max()) : 0;
        if (_high == _low)
        {
            _high = measure == Measure.Errors ? 0.1 : 1;
        }

        if (IsStacked)
        {
            // The middle line is at a whole number of calls.
            _high += _high % 2;
        }
    }

    public Measure Measure { get; }

    public bool IsEmpty { get; }

    public bool IsStacked => Measure == Measure.Calls;

    public IEnumerable<double> Ticks => [_low, (_low + _high) / 2, _high];

    public double StepWidth => 100.0 / _view.Period.Steps;

    public static string Percent(double place) => place.ToString("0.##", CultureInfo.InvariantCulture) + "%";

    public IReadOnlyList<PromptResult> StepsOf(PromptResult result) => [.. result.Series.Where(step => Measure.Count(step) > 0)];

    /// <summary>The middle of a step.</summary>
    public double X(PromptResult step) => ((step.Start - _view.Start) / _view.Period.Step + 0.5) * StepWidth;

    public double Y(double value) => 100 * (_high - value) / (_high - _low);

    /// <summary>In a stacked chart, the calls below a text's own.</summary>
    public double Below(PromptResult result, PromptResult step) =>
        _view.Charted.TakeWhile(each => each != result).SelectMany(StepsOf).Where(each => each.Start == step.Start).Sum(Measure.Read);

    private static double RoundUp(double value)
    {
        double[] multiples = [1, 1.5, 2, 3, 4, 5, 6, 8];
        var unit = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return unit * multiples.FirstOrDefault(multiple => unit * multiple >= value, 10);
    }
}

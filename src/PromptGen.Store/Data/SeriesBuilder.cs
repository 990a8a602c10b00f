namespace PromptGen.Data;

/// <summary>Sums the hours of one variant, oldest first, into steps and a total.</summary>
internal sealed class SeriesBuilder(PromptVariant variant, long from, long step)
{
    private readonly Tally _total = new();
    private readonly Tally _step = new();
    private readonly List<PromptResult> _series = [];
    private long _stepStart;

    /// <summary>Gives the tally to add an hour to.</summary>
    public Tally MoveTo(long hour)
    {
        if (step == 0)
        {
            return _total;
        }

        var start = hour - (hour - from) % step;
        if (start != _stepStart)
        {
            EndStep();
            _stepStart = start;
        }

        return _step;
    }

    public PromptResult Finish()
    {
        EndStep();
        return _total.ToResult(variant, from, _series);
    }

    private void EndStep()
    {
        if (_step.Calls > 0)
        {
            _series.Add(_step.ToResult(variant, _stepStart, []));
        }

        _step.MoveInto(_total);
    }
}

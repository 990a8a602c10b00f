using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using PromptGen.Data;

namespace PromptGen.Live;

/// <summary>The snapshot of what is live, which a refresh replaces whole.</summary>
internal sealed class LiveState(Database database, Catalog catalog, ILogger logger)
{
    private readonly Turns _refreshes = new();
    private readonly ConditionalWeakTable<PromptInfo, Side> _templates = [];
    private volatile Dictionary<string, LiveEntry> _entries = [];
    private volatile Outcome _outcome = new("The prompt store's database has not answered yet.", RefreshedAt: null);
    private string? _stamp;

    /// <summary>It is never changed, and has no prompt whose compiled text is live.</summary>
    public IReadOnlyDictionary<string, LiveEntry> Entries => _entries;

    public string? Problem => _outcome.Problem;

    public DateTimeOffset? RefreshedAt => _outcome.RefreshedAt;

    /// <summary>The revision that a database-only prompt was bound from.</summary>
    public Side? FindTemplateSide(PromptInfo info) => _templates.TryGetValue(info, out var side) ? side : null;

    public async Task RefreshAsync(CancellationToken cancellation)
    {
        // One at a time, or a slow refresh could replace a later one's snapshot.
        using var turn = await _refreshes.TakeAsync(cancellation).ConfigureAwait(false);
        try
        {
            var (stamp, rows) = await database.ReadAsync(ReadChangesAsync, cancellation).ConfigureAwait(false);
            if (rows is not null)
            {
                Replace(rows);
                _stamp = _entries.Values.Any(entry => entry.Sides.Any(side => side.DeservesAnotherCheck)) ? null : stamp;
            }
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            NoteFailure(e);
            throw;
        }

        if (_outcome.HasFailed)
        {
            logger.PollRecovered();
        }

        _outcome = new(Problem: null, DateTimeOffset.UtcNow);
    }

    private void NoteFailure(Exception exception)
    {
        if (_outcome.Problem != exception.Message)
        {
            logger.PollFailed(exception);
        }

        _outcome = _outcome with { Problem = exception.Message, HasFailed = true };
    }

    // The stamp is read first, so a change between the two queries is read once more, and never missed.
    private async Task<(string Stamp, List<LiveRow>? Rows)> ReadChangesAsync(Session session)
    {
        var stamp = await StoreRow.ReadStampAsync(session);
        return (stamp, stamp == _stamp ? null : await LiveRows.ListAsync(session));
    }

    private void Replace(List<LiveRow> rows)
    {
        var before = _entries;
        var after = rows.GroupBy(row => row.Name)
            .ToDictionary(group => group.Key, group => new LiveEntry(group.Key, [.. group.Select(row => (SideOf(row), row.Weight))]));
        _entries = after;

        foreach (var name in before.Keys.Union(after.Keys))
        {
            var live = after.GetValueOrDefault(name)?.ToString();
            if (live != before.GetValueOrDefault(name)?.ToString())
            {
                logger.LiveChanged(name, live ?? "compiled");
            }
        }
    }

    private Side SideOf(LiveRow row)
    {
        // The text is compared too, since a database that was restored can give a number to another one.
        var known = _entries.GetValueOrDefault(row.Name)?.Sides ?? [];
        var same = known.FirstOrDefault(side => side.Variant == row.Variant && side.Revision?.Text == row.Revision?.Text);
        if (same is { DeservesAnotherCheck: false })
        {
            return same;
        }

        var side = Side.Check(row.Name, row.Variant, row.Revision, catalog.Find(row.Name), same?.Checks ?? 0);
        if (side.Template is { } template)
        {
            _templates.AddOrUpdate(template.Info, side);
        }

        if (side.Misfit is { } misfit)
        {
            logger.Unfit(side.Variant, side.Name, misfit);
        }

        if (side.IsBehind)
        {
            logger.Behind(side.Variant, side.Name);
        }

        return side;
    }

    private sealed record Outcome(string? Problem, DateTimeOffset? RefreshedAt, bool HasFailed = false);
}

using PromptGen.Data;
using PromptGen.Live;

namespace PromptGen;

public sealed partial class PromptStore
{
    /// <summary>Makes a revision live: in this process at once, and in the others at their next poll.</summary>
    /// <exception cref="PromptCheckException">It no longer fits the compiled prompt.</exception>
    /// <exception cref="KeyNotFoundException">There is no such prompt or revision.</exception>
    public Task ActivateAsync(string name, int number, string? author = null, CancellationToken cancellationToken = default) =>
        ActivateAsync(name, PromptVariant.OfRevision(number), author, cancellationToken);

    /// <summary>Makes a revision, another compiled version or the compiled text live.</summary>
    /// <exception cref="PromptCheckException">It does not fit the compiled prompt.</exception>
    /// <exception cref="KeyNotFoundException">There is no such prompt, revision or version.</exception>
    public Task ActivateAsync(string name, PromptVariant variant, string? author = null, CancellationToken cancellationToken = default) =>
        variant == PromptVariant.Compiled
            ? ResetAsync(name, author, cancellationToken)
            : CheckAndSwitchAsync(name, [new(variant, 1)], author, cancellationToken);

    /// <summary>Shares a prompt's calls between two texts, by their weights. To widen a split, give them in the same order.</summary>
    /// <exception cref="PromptCheckException">One does not fit the compiled prompt.</exception>
    /// <exception cref="KeyNotFoundException">There is no such prompt, revision or version.</exception>
    /// <exception cref="ArgumentException">The two are the same, or a weight is not above 0.</exception>
    public Task SplitAsync(
        string name,
        PromptVariant first,
        int firstWeight,
        PromptVariant second,
        int secondWeight,
        string? author = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(firstWeight);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(secondWeight);
        if (first == second)
        {
            throw new ArgumentException($"A split needs two texts, and both are '{first}'.", nameof(second));
        }

        return CheckAndSwitchAsync(name, [new(first, firstWeight), new(second, secondWeight)], author, cancellationToken);
    }

    /// <summary>Makes the compiled text live again. A prompt that exists only in the database then has nothing live.</summary>
    /// <exception cref="KeyNotFoundException">There is no such prompt.</exception>
    public async Task ResetAsync(string name, string? author = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (_catalog.Find(name) is null && await GetStatusAsync(name, cancellationToken).ConfigureAwait(false) is null)
        {
            throw NoPrompt(name);
        }

        await SwitchAsync(name, [], author, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>The changes to one prompt or to all, newest first.</summary>
    public Task<PromptPage<PromptChange>> GetLogAsync(
        string? name = null,
        int skip = 0,
        int take = 50,
        CancellationToken cancellationToken = default
    )
    {
        DemandPage(skip, take);
        var key = name is null ? null : KeyOf(name);
        return Database.ReadAsync(session => LogRows.PageAsync(session, key, skip, take), cancellationToken);
    }

    private async Task CheckAndSwitchAsync(string name, PromptShare[] shares, string? author, CancellationToken cancellation)
    {
        await TargetAsync(name, cancellation).ConfigureAwait(false);
        foreach (var share in shares)
        {
            await DemandFitAsync(name, share.Variant, cancellation).ConfigureAwait(false);
        }

        await SwitchAsync(name, shares, author, cancellation).ConfigureAwait(false);
    }

    private async Task DemandFitAsync(string name, PromptVariant variant, CancellationToken cancellation)
    {
        var compiled = _catalog.Find(name);
        PromptRevision? revision = null;
        if (variant.Revision is { } number)
        {
            revision = await GetRevisionAsync(name, number, cancellation).ConfigureAwait(false) ?? throw RevisionRows.Missing(name, number);
        }
        else if (compiled is null)
        {
            throw new KeyNotFoundException($"The prompt '{name}' exists only in the database, so it has no compiled text or version.");
        }
        else if (variant.Version is { } version && compiled.FindVersion(version) is null)
        {
            throw new KeyNotFoundException($"The prompt '{name}' has no compiled version '{version}'.");
        }

        var side = Side.Check(name, variant, revision, compiled);
        if (side.Misfit is not null)
        {
            throw new PromptCheckException(side.Errors);
        }
    }

    private async Task SwitchAsync(string name, PromptShare[] shares, string? author, CancellationToken cancellation)
    {
        StorableText.Demand(author, StorableText.LongestKey);
        await Database.EditAsync(session => LiveRows.SetAsync(session, name, shares, author), cancellation).ConfigureAwait(false);

        // The change is made, so it must not look like a failure if it cannot be read back. A poll takes it up.
        await _live.RefreshAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}

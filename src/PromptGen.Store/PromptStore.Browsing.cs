using PromptGen.Data;
using PromptGen.Live;

namespace PromptGen;

public sealed partial class PromptStore
{
    /// <summary>The syntaxes that a new prompt can have.</summary>
    internal static IReadOnlyList<string> Syntaxes => PromptTemplate.Syntaxes;

    /// <summary>The compiled prompts and those in the database, by name.</summary>
    /// <param name="search">Only those with this, in any letter case, in their name, description, compiled text or live text.</param>
    /// <param name="skip">How many to leave out at the start.</param>
    /// <param name="take">The most to give.</param>
    /// <param name="cancellationToken">Cancels the query.</param>
    public async Task<PromptPage<PromptStatus>> ListAsync(
        string? search = null,
        int skip = 0,
        int take = int.MaxValue,
        CancellationToken cancellationToken = default
    )
    {
        DemandPage(skip, take);
        await RefreshAsync(cancellationToken).ConfigureAwait(false);
        var newest = await Database.ReadAsync(RevisionRows.ListNewestAsync, cancellationToken).ConfigureAwait(false);
        var list = new PromptList(_catalog, _live.Entries, newest);
        var names = list.Names.Where(name => string.IsNullOrEmpty(search) || list.Matches(name, search)).ToList();
        return new([.. names.Skip(skip).Take(take).Select(list.Find).OfType<PromptStatus>()], names.Count);
    }

    /// <summary>One prompt of the list, or null where there is none of this name.</summary>
    public async Task<PromptStatus?> GetStatusAsync(string name, CancellationToken cancellationToken = default)
    {
        var latest = await FindLatestAsync(name, cancellationToken).ConfigureAwait(false);
        await RefreshAsync(cancellationToken).ConfigureAwait(false);
        List<Newest> newest = latest is null ? [] : [new(name, latest.Number, latest.BaseHash is not null, latest.SavedAt)];
        return new PromptList(_catalog, _live.Entries, newest).Find(name);
    }

    /// <summary>A prompt's compiled text and what a revision may use, or null where there is no such prompt or version.</summary>
    /// <param name="name">The prompt's name.</param>
    /// <param name="version">Another compiled version, to get that one's.</param>
    /// <param name="cancellationToken">Cancels the query. A compiled prompt needs none.</param>
    public async Task<PromptSource?> GetSourceAsync(string name, string? version = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (_catalog.Find(name) is { } compiled)
        {
            var contract = version is null ? compiled.Active : compiled.FindVersion(version);
            return contract is null ? null : SourceOf(contract);
        }

        var latest = version is null ? await FindLatestAsync(name, cancellationToken).ConfigureAwait(false) : null;
        return latest is null ? null : SourceOf(latest);
    }

    /// <summary>Checks and previews a text as a revision, and saves nothing. A compiled prompt needs no database for it.</summary>
    /// <param name="name">The prompt's name.</param>
    /// <param name="text">The text.</param>
    /// <param name="example">The example whose values the preview has; by default, the first.</param>
    /// <param name="cancellationToken">Cancels the check.</param>
    /// <exception cref="KeyNotFoundException">There is no such prompt.</exception>
    public async Task<PromptCheck> CheckAsync(
        string name,
        string text,
        string? example = null,
        CancellationToken cancellationToken = default
    )
    {
        var target = await TargetAsync(name, cancellationToken).ConfigureAwait(false);
        return target.Check(text, example, cancellationToken);
    }

    /// <summary>Checks and previews a text for <see cref="CreateAsync"/>.</summary>
    /// <exception cref="ArgumentException">There is no such syntax.</exception>
    internal static PromptCheck CheckNew(string text, string syntax = "markdown", CancellationToken cancellationToken = default) =>
        EditTarget.OfNew("new", syntax).Check(text, example: null, cancellationToken);

    private static PromptSource SourceOf(PromptContract contract) =>
        new(contract.Syntax, contract.FileName)
        {
            Text = contract.Text,
            Parameters = [.. contract.Parameters.Select(value => new PromptInput(value))],
            Includes = contract.Includes,
            Functions = contract.Functions,
            Examples = contract.Examples,
        };

    private static PromptSource SourceOf(PromptRevision latest)
    {
        var extension = Syntaxes.Contains(latest.Syntax) ? PromptTemplate.ExtensionOf(latest.Syntax) : ".txt";
        var template = Side.Check(latest.Name, PromptVariant.OfRevision(latest.Number), latest, compiled: null).Template;
        return new(latest.Syntax, latest.Name.Split('/')[^1] + extension)
        {
            Parameters = [.. template?.Parameters.Select(value => new PromptInput(value)) ?? []],
        };
    }

    private Task<PromptRevision?> FindLatestAsync(string name, CancellationToken cancellation)
    {
        var key = KeyOf(name);
        return Database.ReadAsync(session => RevisionRows.FindLatestAsync(session, key), cancellation);
    }
}

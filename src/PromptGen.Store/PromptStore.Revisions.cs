using PromptGen.Data;
using PromptGen.Live;

namespace PromptGen;

public sealed partial class PromptStore
{
    /// <summary>Checks a text and saves it as a revision, which is not live yet. Saving the newest text again adds none.</summary>
    /// <param name="name">The prompt's name.</param>
    /// <param name="text">In the prompt's own syntax. It inherits each key of the front matter that it leaves out.</param>
    /// <param name="author">Who saves it.</param>
    /// <param name="note">Why.</param>
    /// <param name="knownLatest">The newest revision that the editor knew of, or 0 for none. With null, a newer one is no conflict.</param>
    /// <param name="cancellationToken">Cancels the save.</param>
    /// <exception cref="PromptCheckException">The text has errors, or does not fit the compiled prompt.</exception>
    /// <exception cref="PromptConflictException">There is a revision after <paramref name="knownLatest"/>.</exception>
    /// <exception cref="KeyNotFoundException">There is no such prompt.</exception>
    public async Task<PromptRevision> SaveAsync(
        string name,
        string text,
        string? author = null,
        string? note = null,
        int? knownLatest = null,
        CancellationToken cancellationToken = default
    )
    {
        var target = await TargetAsync(name, cancellationToken).ConfigureAwait(false);
        return await SaveAsync(target, text, author, note, knownLatest, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Saves the first revision of a prompt that exists only in the database. Once it is live, <see cref="FindTemplate"/> has it.
    /// </summary>
    /// <param name="name">A name that no prompt has, such as <c>mail/welcome</c>.</param>
    /// <param name="text">The text.</param>
    /// <param name="syntax">One of <see cref="Syntaxes"/>.</param>
    /// <param name="author">Who saves it.</param>
    /// <param name="note">Why.</param>
    /// <param name="cancellationToken">Cancels the save.</param>
    /// <exception cref="PromptCheckException">The text has errors.</exception>
    /// <exception cref="PromptConflictException">The name has revisions already.</exception>
    /// <exception cref="ArgumentException">The name is a compiled prompt's or is no name, or there is no such syntax.</exception>
    public Task<PromptRevision> CreateAsync(
        string name,
        string text,
        string syntax = "markdown",
        string? author = null,
        string? note = null,
        CancellationToken cancellationToken = default
    )
    {
        EditTarget.DemandNewName(name);
        if (_catalog.Find(name) is not null)
        {
            throw new ArgumentException(
                $"There is a compiled prompt named '{name}'. Save a revision of it, or take another name.",
                nameof(name)
            );
        }

        return SaveAsync(EditTarget.OfNew(name, syntax), text, author, note, knownLatest: 0, cancellationToken);
    }

    /// <summary>Checks the text of an earlier revision, and saves it as the newest. It is not live yet.</summary>
    /// <exception cref="PromptCheckException">The text no longer fits the compiled prompt.</exception>
    /// <exception cref="KeyNotFoundException">There is no such prompt or revision.</exception>
    internal async Task<PromptRevision> RestoreAsync(
        string name,
        int number,
        string? author = null,
        CancellationToken cancellationToken = default
    )
    {
        var target = await TargetAsync(name, cancellationToken).ConfigureAwait(false);
        var earlier = await GetRevisionAsync(name, number, cancellationToken).ConfigureAwait(false)
            ?? throw RevisionRows.Missing(name, number);
        var note = $"Restores revision {number}.";
        return await SaveAsync(target, earlier.Text, author, note, knownLatest: null, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Deletes a revision for good. Its results stay, and its number is not used again.</summary>
    /// <exception cref="InvalidOperationException">It is live.</exception>
    /// <exception cref="KeyNotFoundException">There is no such revision.</exception>
    public Task DeleteAsync(string name, int number, string? author = null, CancellationToken cancellationToken = default)
    {
        StorableText.Demand(author, StorableText.LongestKey);
        var key = KeyOf(name);
        return Database.EditAsync(session => RevisionRows.DeleteAsync(session, key, number, author), cancellationToken);
    }

    /// <summary>A revision, or null where there is none with this number.</summary>
    public Task<PromptRevision?> GetRevisionAsync(string name, int number, CancellationToken cancellationToken = default)
    {
        var key = KeyOf(name);
        return Database.ReadAsync(session => RevisionRows.FindAsync(session, key, number), cancellationToken);
    }

    /// <summary>A prompt's revisions, newest first.</summary>
    public Task<PromptPage<PromptRevision>> GetRevisionsAsync(
        string name,
        int skip = 0,
        int take = 50,
        CancellationToken cancellationToken = default
    )
    {
        DemandPage(skip, take);
        var key = KeyOf(name);
        return Database.ReadAsync(session => RevisionRows.PageAsync(session, key, skip, take), cancellationToken);
    }

    // A name that cannot be stored has no rows, and asking for it would be an error of the database.
    private static string KeyOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return StorableText.Mend(name, StorableText.LongestKey + 1);
    }

    private static void DemandPage(int skip, int take)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(skip);
        ArgumentOutOfRangeException.ThrowIfNegative(take);
    }

    private async Task<PromptRevision> SaveAsync(
        EditTarget target,
        string text,
        string? author,
        string? note,
        int? knownLatest,
        CancellationToken cancellation
    )
    {
        StorableText.Demand(target.Name, StorableText.LongestKey, "name");
        StorableText.Demand(author, StorableText.LongestKey);
        StorableText.Demand(note, StorableText.LongestRemark);
        target.Demand(text, cancellation);
        var draft = new Draft(target.Name, target.Syntax, text, target.Contract?.Info.Hash, author, note);
        return await Database.EditAsync(session => RevisionRows.AddAsync(session, draft, knownLatest), cancellation).ConfigureAwait(false);
    }

    /// <summary>A compiled prompt needs no database for this, so an editor can go on checking while that is down.</summary>
    private async Task<EditTarget> TargetAsync(string name, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (_catalog.Find(name) is { } compiled)
        {
            return new(name, compiled.Active.Syntax, compiled.Active);
        }

        var latest = await FindLatestAsync(name, cancellation).ConfigureAwait(false);
        return latest switch
        {
            null => throw NoPrompt(name),
            { BaseHash: null } => new(name, latest.Syntax, Contract: null),
            _ => throw new KeyNotFoundException(
                $"The prompt '{name}' is not compiled into this program, so no text can be checked for it."
            ),
        };
    }

    private KeyNotFoundException NoPrompt(string name)
    {
        var near = _catalog.Entries.Keys.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        var advice = near is null
            ? "A name is the file's path below the prompt root, with no extension. For a prompt with no file, call CreateAsync."
            : $"Did you mean '{near}'?";
        return new($"There is no prompt named '{name}'. {advice}");
    }
}

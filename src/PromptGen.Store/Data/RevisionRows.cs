using System.Data.Common;

namespace PromptGen.Data;

/// <summary>A checked text that is to be saved.</summary>
internal sealed record Draft(string Name, string Syntax, string Text, string? BaseHash, string? Author, string? Note);

/// <summary>What the list of prompts needs of a prompt's newest revision.</summary>
internal sealed record Newest(string Name, int Number, bool HasBase, DateTimeOffset SavedAt);

/// <summary>The tables <c>promptgen_revisions</c> and <c>promptgen_prompts</c>. A change needs the editors' lock.</summary>
internal static class RevisionRows
{
    public static Raw Fields { get; } = new("r.name, r.number, r.syntax, r.text, r.base_hash, r.saved_at, r.author, r.note");

    public static PromptRevision Read(DbDataReader row) =>
        new(row.GetString(0), row.GetInt32(1), row.GetString(2), row.GetString(3))
        {
            BaseHash = row.TextOrNull(4),
            SavedAt = row.Time(5),
            Author = row.TextOrNull(6),
            Note = row.TextOrNull(7),
        };

    public static Task<PromptRevision?> FindAsync(Session session, string name, int number) =>
        session.FirstAsync($"SELECT {Fields} FROM promptgen_revisions r WHERE name = {name} AND number = {number}", Read);

    public static Task<PromptRevision?> FindLatestAsync(Session session, string name) =>
        session.FirstAsync($"SELECT {Fields} FROM promptgen_revisions r WHERE name = {name} ORDER BY number DESC LIMIT 1", Read);

    public static async Task<PromptPage<PromptRevision>> PageAsync(Session session, string name, int skip, int take)
    {
        var items = await session.ListAsync(
            $"SELECT {Fields} FROM promptgen_revisions r WHERE name = {name} ORDER BY number DESC LIMIT {take} OFFSET {skip}",
            Read
        );
        return new(items, await session.NumberAsync($"SELECT count(*) FROM promptgen_revisions WHERE name = {name}"));
    }

    public static Task<List<Newest>> ListNewestAsync(Session session) =>
        session.ListAsync(
            $"""
            SELECT r.name, r.number, r.base_hash, r.saved_at FROM promptgen_prompts p CROSS JOIN promptgen_revisions r
            WHERE r.name = p.name AND r.number = (SELECT max(number) FROM promptgen_revisions WHERE name = p.name)
            """,
            row => new Newest(row.GetString(0), row.GetInt32(1), !row.IsDBNull(2), row.Time(3))
        );

    /// <summary>Adds a revision, unless the newest has this text already.</summary>
    /// <exception cref="PromptConflictException">There is a revision after <paramref name="knownLatest"/>.</exception>
    public static async Task<PromptRevision> AddAsync(Session session, Draft draft, int? knownLatest)
    {
        var latest = await FindLatestAsync(session, draft.Name);
        if (latest?.Text == draft.Text && latest.Syntax == draft.Syntax)
        {
            return latest;
        }

        if (latest?.Number > knownLatest)
        {
            throw new PromptConflictException(latest);
        }

        var number = await session.NumberAsync(
            $"""
            INSERT INTO promptgen_prompts (name, last_number) VALUES ({draft.Name}, 1)
            ON CONFLICT (name) DO UPDATE SET last_number = promptgen_prompts.last_number + 1 RETURNING last_number
            """
        );
        var now = Columns.Now;
        await session.ExecuteAsync(
            $"""
            INSERT INTO promptgen_revisions (name, number, syntax, base_hash, saved_at, author, note, text)
            VALUES ({draft.Name}, {number}, {draft.Syntax}, {draft.BaseHash}, {now}, {draft.Author}, {draft.Note}, {draft.Text})
            """
        );
        await LogRows.AddAsync(session, draft.Name, PromptChangeKind.Saved, draft.Author, new(PromptVariant.OfRevision(number), 0));
        return new(draft.Name, number, draft.Syntax, draft.Text)
        {
            BaseHash = draft.BaseHash,
            SavedAt = DateTimeOffset.FromUnixTimeMilliseconds(now),
            Author = draft.Author,
            Note = draft.Note,
        };
    }

    public static async Task<int> DeleteAsync(Session session, string name, int number, string? author)
    {
        if (await session.NumberAsync($"SELECT count(*) FROM promptgen_live WHERE name = {name} AND revision = {number}") > 0)
        {
            throw new InvalidOperationException($"Revision {number} of '{name}' is live. Activate another text, and then delete it.");
        }

        if (await session.ExecuteAsync($"DELETE FROM promptgen_revisions WHERE name = {name} AND number = {number}") == 0)
        {
            throw Missing(name, number);
        }

        await LogRows.AddAsync(session, name, PromptChangeKind.Deleted, author, new(PromptVariant.OfRevision(number), 0));
        return number;
    }

    public static KeyNotFoundException Missing(string name, int number) => new($"The prompt '{name}' has no revision {number}.");
}

using System.Data.Common;

namespace PromptGen.Data;

/// <summary>The table <c>promptgen_log</c>. A variant with the weight 0 was not made live.</summary>
internal static class LogRows
{
    private static readonly Raw Fields = new(
        "name, kind, changed_at, author, revision, version, weight, other_revision, other_version, other_weight"
    );

    /// <summary>The editors' lock keeps the ids in the order of the changes.</summary>
    public static Task AddAsync(
        Session session,
        string name,
        PromptChangeKind kind,
        string? author,
        PromptShare? first,
        PromptShare? second = null
    ) =>
        session.ExecuteAsync(
            $"""
            INSERT INTO promptgen_log (id, {Fields}) VALUES (
                (SELECT coalesce(max(id), 0) + 1 FROM promptgen_log), {name}, {(int)kind}, {Columns.Now}, {author},
                {first?.Variant.Revision ?? 0}, {first?.Variant.Version ?? ""}, {first?.Weight ?? 0},
                {second?.Variant.Revision ?? 0}, {second?.Variant.Version ?? ""}, {second?.Weight ?? 0})
            """
        );

    public static async Task<PromptPage<PromptChange>> PageAsync(Session session, string? name, int skip, int take)
    {
        var filter = new Raw(name is null ? "'' =" : "name =");
        var items = await session.ListAsync(
            $"SELECT {Fields} FROM promptgen_log WHERE {filter} {name ?? ""} ORDER BY id DESC LIMIT {take} OFFSET {skip}",
            Read
        );
        return new(items, await session.NumberAsync($"SELECT count(*) FROM promptgen_log WHERE {filter} {name ?? ""}"));
    }

    private static PromptChange Read(DbDataReader row)
    {
        PromptShare[] shares = [new(row.Variant(4), row.GetInt32(6)), new(row.Variant(7), row.GetInt32(9))];
        return new(row.GetString(0), (PromptChangeKind)row.GetInt32(1))
        {
            At = row.Time(2),
            Author = row.TextOrNull(3),
            Revision = shares[0].Weight == 0 ? shares[0].Variant.Revision : null,
            Live = Array.FindAll(shares, share => share.Weight > 0),
        };
    }
}

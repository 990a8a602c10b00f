namespace PromptGen.Data;

/// <summary>A live text, or one side of a split, with its revision if it is one.</summary>
internal sealed record LiveRow(string Name, PromptVariant Variant, int Weight, PromptRevision? Revision);

/// <summary>The table <c>promptgen_live</c>. A prompt whose compiled text is live has no rows.</summary>
internal static class LiveRows
{
    /// <summary>One statement, so that it sees each change whole or not at all.</summary>
    public static Task<List<LiveRow>> ListAsync(Session session) =>
        session.ListAsync(
            $"""
            SELECT {RevisionRows.Fields}, l.name, l.revision, l.version, l.weight
            FROM promptgen_live l LEFT JOIN promptgen_revisions r ON r.name = l.name AND r.number = l.revision ORDER BY l.name, l.side
            """,
            row => new LiveRow(row.GetString(8), row.Variant(9), row.GetInt32(11), row.IsDBNull(0) ? null : RevisionRows.Read(row))
        );

    /// <summary>Makes these live, or with none the compiled text. It needs the editors' lock, and says whether anything changed.</summary>
    public static async Task<bool> SetAsync(Session session, string name, PromptShare[] shares, string? author)
    {
        var before = await session.ListAsync(
            $"SELECT revision, version, weight FROM promptgen_live WHERE name = {name} ORDER BY side",
            row => (row.Variant(0), row.GetInt32(2))
        );
        if (before.SequenceEqual(shares.Select(share => (share.Variant, share.Weight))))
        {
            return false;
        }

        await session.ExecuteAsync($"DELETE FROM promptgen_live WHERE name = {name}");
        for (var side = 0; side < shares.Length; side++)
        {
            await AddAsync(session, name, side, shares[side]);
        }

        var kind = shares.Length switch
        {
            0 => PromptChangeKind.Reset,
            1 => PromptChangeKind.Activated,
            _ => PromptChangeKind.Split,
        };
        await LogRows.AddAsync(session, name, kind, author, shares.ElementAtOrDefault(0), shares.ElementAtOrDefault(1));
        await StoreRow.RenewStampAsync(session);
        return true;
    }

    private static async Task AddAsync(Session session, string name, int side, PromptShare share)
    {
        // It was checked outside the lock, and someone may have deleted it since.
        if (share.Variant.Revision is { } number && await RevisionRows.FindAsync(session, name, number) is null)
        {
            throw RevisionRows.Missing(name, number);
        }

        await session.ExecuteAsync(
            $"""
            INSERT INTO promptgen_live (name, side, revision, version, weight)
            VALUES ({name}, {side}, {share.Variant.Revision ?? 0}, {share.Variant.Version ?? ""}, {share.Weight})
            """
        );
    }
}

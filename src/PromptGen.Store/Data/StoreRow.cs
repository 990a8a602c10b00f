namespace PromptGen.Data;

/// <summary>The one row of <c>promptgen_store</c>, which editors lock and which polls read.</summary>
internal static class StoreRow
{
    /// <summary>Random and not counted, so that a restored backup never passes for the state that a process has.</summary>
    public static string NewStamp() => Guid.NewGuid().ToString("N");

    /// <summary>The text that changes whenever what is live does. It also holds the database to this schema.</summary>
    public static async Task<string> ReadStampAsync(Session session)
    {
        var (version, stamp) = await session.FirstAsync($"SELECT schema_version, stamp FROM promptgen_store", row =>
            (row.GetInt32(0), row.GetString(1))
        );
        Schema.Demand(version);
        return stamp;
    }

    /// <summary>Makes all other edits wait until the transaction ends.</summary>
    public static async Task LockAsync(Session session) =>
        Schema.Demand(await session.NumberAsync($"UPDATE promptgen_store SET id = id RETURNING schema_version"));

    public static Task RenewStampAsync(Session session) => session.ExecuteAsync($"UPDATE promptgen_store SET stamp = {NewStamp()}");
}

using System.Data.Common;

namespace PromptGen.Data;

/// <summary>Reads the kinds of column that the tables have. A time is stored as milliseconds since 1970 in UTC.</summary>
internal static class Columns
{
    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public static string? TextOrNull(this DbDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    public static long? NumberOrNull(this DbDataReader row, int column) => row.IsDBNull(column) ? null : row.GetInt64(column);

    public static DateTimeOffset Time(this DbDataReader row, int column) => DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column));

    /// <summary>The variant in a column of revisions and the column of versions after it.</summary>
    public static PromptVariant Variant(this DbDataReader row, int column) =>
        PromptVariant.OfRow(row.GetInt32(column), row.GetString(column + 1));
}

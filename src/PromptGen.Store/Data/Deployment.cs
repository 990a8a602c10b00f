using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using PromptGen.Live;

namespace PromptGen.Data;

/// <summary>One compiled version of a prompt, with the table and the texts that its class carries. A stored format.</summary>
internal sealed record DeployedVersion(
    [property: JsonPropertyName("active")] bool IsActive,
    [property: JsonPropertyName("sources")] string[] Sources
);

[JsonSerializable(typeof(DeployedVersion[]))]
internal sealed partial class DeploymentJson : JsonSerializerContext;

/// <summary>
/// The table <c>promptgen_compiled</c>: each prompt as the program that started last has it. The tool has no program's classes,
/// and checks against these. A program trusts only its own catalog, and never reads them.
/// </summary>
internal static class Deployment
{
    public static async Task NoteAsync(Database database, Catalog catalog, CancellationToken cancellation)
    {
        var known = await database.ReadAsync(
            session => session.ListAsync($"SELECT name, digest FROM promptgen_compiled", row => (row.GetString(0), row.GetString(1))),
            cancellation
        );
        var digests = known.ToHashSet();
        var statements = new List<FormattableString>();
        foreach (var (name, entry) in catalog.Entries.Where(pair => StorableText.IsKey(pair.Key)))
        {
            var sources = Serialize(entry);
            var digest = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(sources)));
            if (!digests.Contains((name, digest)))
            {
                statements.Add(Upsert(name, digest, sources));
            }
        }

        if (statements.Count > 0)
        {
            await database.EditAsync(session => session.ExecuteEachAsync(statements), cancellation);
        }
    }

    /// <summary>The versions of each prompt.</summary>
    public static Task<List<DeployedVersion[]>> ReadAsync(Database database) =>
        database.ReadAsync(
            session => session.ListAsync($"SELECT sources FROM promptgen_compiled", row => Deserialize(row.GetString(0))),
            CancellationToken.None
        );

    private static FormattableString Upsert(string name, string digest, string sources) =>
        $"""
            INSERT INTO promptgen_compiled (name, digest, deployed_at, sources) VALUES ({name}, {digest}, {Columns.Now}, {sources})
            ON CONFLICT (name) DO UPDATE SET digest = excluded.digest, deployed_at = excluded.deployed_at, sources = excluded.sources
            """;

    private static string Serialize(CatalogEntry entry)
    {
        var contracts = entry.Others.Prepend(entry.Active);
        DeployedVersion[] versions =
        [
            .. contracts.Select(each => new DeployedVersion(each.IsActive, each.Info.Editable?.Invoke().Sources() ?? [])),
        ];
        return JsonSerializer.Serialize(versions, DeploymentJson.Default.DeployedVersionArray);
    }

    private static DeployedVersion[] Deserialize(string json)
    {
        try
        {
            return JsonSerializer.Deserialize(json, DeploymentJson.Default.DeployedVersionArray) ?? [];
        }
        catch (JsonException e)
        {
            throw new InvalidDataException("A row of promptgen_compiled cannot be read.", e);
        }
    }
}

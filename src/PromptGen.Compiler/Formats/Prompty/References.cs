using PromptGen.Compiler.Data;

namespace PromptGen.Compiler.Formats.Prompty;

/// <summary><c>${env:…}</c> and <c>${file:…}</c> are never resolved, since they hold keys. A value with one counts as absent.</summary>
internal static class References
{
    public static bool AreIn(DataNode node) =>
        node switch
        {
            DataScalar scalar => AreIn(scalar.Text.ToLowerInvariant()),
            DataMap map => map.Entries.Any(entry => AreIn(entry.Value)),
            _ => node.AsItems().Any(AreIn),
        };

    public static DataNode? Without(DataNode? node) => node is null || AreIn(node) ? null : node;

    private static bool AreIn(string text) => text.Contains("${env:") || text.Contains("${file:");
}

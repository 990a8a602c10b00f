using System.Text.Json;

namespace PromptGen.Cli.Lsp.Protocol;

/// <summary>What a client says that it can do. Whatever it leaves out, or gives in another shape, it cannot.</summary>
internal sealed class ClientAbilities(JsonElement? capabilities = null, JsonElement? options = null)
{
    public bool ReadsMarkdown { get; } = Lists(capabilities, "textDocument.hover.contentFormat", "markdown");

    public bool PreparesRenames { get; } = IsTrue(capabilities, "textDocument.rename.prepareSupport");

    public bool TakesVersionedEdits { get; } = IsTrue(capabilities, "workspace.workspaceEdit.documentChanges");

    public bool MovesFiles { get; } = Lists(capabilities, "workspace.workspaceEdit.resourceOperations", "rename");

    public bool WatchesFiles { get; } = IsTrue(capabilities, "workspace.didChangeWatchedFiles.dynamicRegistration");

    public bool RefreshesLenses { get; } = IsTrue(capabilities, "workspace.codeLens.refreshSupport");

    public bool RefreshesTokens { get; } = IsTrue(capabilities, "workspace.semanticTokens.refreshSupport");

    /// <summary>The client's command that shows a preview. A client that has one is told when to ask for it again.</summary>
    public string? PreviewCommand { get; } =
        At(options, "previewCommand") is { ValueKind: JsonValueKind.String } name ? name.GetString() : null;

    private static JsonElement? At(JsonElement? root, string path) =>
        path.Split('.')
            .Aggregate(root, (owner, name) =>
                owner is { ValueKind: JsonValueKind.Object } map && map.TryGetProperty(name, out var value) ? value : null
            );

    private static bool IsTrue(JsonElement? root, string path) => At(root, path)?.ValueKind == JsonValueKind.True;

    private static bool Lists(JsonElement? root, string path, string wanted) =>
        At(root, path) is { ValueKind: JsonValueKind.Array } list
        && list.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.String && item.ValueEquals(wanted));
}

using System.Text.Json;

namespace PromptGen.Cli.Lsp.Protocol;

/// <summary>A line and a count of UTF-16 code units, both from zero.</summary>
internal sealed record TextPosition(int Line, int Character);

internal sealed record TextRange(TextPosition Start, TextPosition End);

internal sealed record DocumentId(string Uri, int? Version = null);

internal sealed record WorkspaceFolder(string Uri);

internal sealed record InitializeParams(
    int? ProcessId = null,
    string? RootUri = null,
    string? RootPath = null,
    IReadOnlyList<WorkspaceFolder>? WorkspaceFolders = null,
    JsonElement? Capabilities = null,
    JsonElement? InitializationOptions = null
);

internal sealed record DocumentItem(string Uri, string Text, int? Version = null);

internal sealed record DidOpenParams(DocumentItem TextDocument);

/// <summary>With no range, the text is the whole document.</summary>
internal sealed record TextChange(string Text, TextRange? Range = null);

internal sealed record DidChangeParams(DocumentId TextDocument, IReadOnlyList<TextChange> ContentChanges);

internal sealed record DocumentParams(DocumentId TextDocument);

internal sealed record PositionParams(DocumentId TextDocument, TextPosition Position);

internal sealed record ReferenceContext(bool IncludeDeclaration = true);

internal sealed record ReferenceParams(DocumentId TextDocument, TextPosition Position, ReferenceContext? Context = null);

internal sealed record RenameParams(DocumentId TextDocument, TextPosition Position, string NewName);

internal sealed record CodeActionContext(IReadOnlyList<string>? Only = null);

internal sealed record CodeActionParams(DocumentId TextDocument, TextRange Range, CodeActionContext? Context = null);

/// <param name="TextDocument">The prompt.</param>
/// <param name="Example">An example's name. With none it is the first example, and an empty one asks for stand-in values.</param>
internal sealed record PreviewParams(DocumentId TextDocument, string? Example = null);

internal enum FileChange
{
    Created = 1,
    Changed,
    Deleted,
}

internal sealed record FileEvent(string Uri, FileChange Type);

internal sealed record WatchedFilesParams(IReadOnlyList<FileEvent> Changes);

internal sealed record FoldersEvent(IReadOnlyList<WorkspaceFolder> Added, IReadOnlyList<WorkspaceFolder> Removed);

internal sealed record WorkspaceFoldersParams(FoldersEvent Event);

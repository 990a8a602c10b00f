using System.Text.Json.Serialization;

namespace PromptGen.Cli.Lsp.Protocol;

internal sealed record DocumentRange(string Uri, TextRange Range);

/// <summary>The protocol numbers a diagnostic's severity and a message's type alike.</summary>
internal enum Severity
{
    Error = 1,
    Warning,
    Information,
}

internal sealed record Problem(TextRange Range, Severity Severity, string Code, string Message, string Source = "promptgen");

internal sealed record PublishedProblems(string Uri, int? Version, IReadOnlyList<Problem> Diagnostics);

internal sealed record UserMessage(Severity Type, string Message);

internal sealed record Markup(string Kind, string Value);

internal sealed record Hover(Markup Contents, TextRange Range);

internal sealed record TextEdit(TextRange Range, string NewText);

internal enum ItemKind
{
    Function = 3,
    Field = 5,
    Variable = 6,
    Property = 10,
    Value = 12,
    Keyword = 14,
    File = 17,
    Folder = 19,
}

internal sealed record CompletionItem(
    string Label,
    ItemKind Kind,
    TextEdit TextEdit,
    string SortText,
    string? Detail,
    string? Documentation
);

internal sealed record RenameRange(TextRange Range, string Placeholder);

/// <summary>A closed file's version is null, and the protocol wants that written.</summary>
internal sealed record VersionedDocument(string Uri, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] int? Version);

/// <summary>The edits of one document or, where its kind is <c>rename</c>, the move of a file.</summary>
internal sealed record DocumentChange(
    VersionedDocument? TextDocument = null,
    IReadOnlyList<TextEdit>? Edits = null,
    string? Kind = null,
    string? OldUri = null,
    string? NewUri = null
);

internal sealed record WorkspaceEdit(
    IReadOnlyDictionary<string, IReadOnlyList<TextEdit>>? Changes = null,
    IReadOnlyList<DocumentChange>? DocumentChanges = null
);

internal sealed record CodeAction(
    string Title,
    IReadOnlyList<Problem> Diagnostics,
    WorkspaceEdit Edit,
    bool IsPreferred,
    string Kind = "quickfix"
);

internal sealed record SemanticTokens(IReadOnlyList<int> Data);

internal sealed record LensCommand(string Title, string Command = "", IReadOnlyList<string>? Arguments = null);

internal sealed record CodeLens(TextRange Range, LensCommand Command);

/// <summary>In a script, a statement has the role <c>step</c>, and each part has the depth of its block.</summary>
internal sealed record PreviewMessage(string Role, string Content, int Depth = 0);

/// <param name="Title">The class that is shown.</param>
/// <param name="Examples">The names of its examples.</param>
/// <param name="Example">The one that is shown, or null for stand-in values.</param>
/// <param name="Messages">What it sends. There are none where there is a problem.</param>
/// <param name="Tokens">Their size.</param>
/// <param name="Budget">Its <c>token_budget</c>.</param>
/// <param name="Problem">Why it cannot be rendered.</param>
internal sealed record Preview(
    string Title,
    IReadOnlyList<string> Examples,
    string? Example,
    IReadOnlyList<PreviewMessage> Messages,
    int? Tokens = null,
    int? Budget = null,
    string? Problem = null
);

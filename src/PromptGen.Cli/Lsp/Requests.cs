using PromptGen.Cli.Lsp.Features;
using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Cli.Lsp.Renaming;
using StreamJsonRpc;

namespace PromptGen.Cli.Lsp;

/// <summary>What the editor asks about a document. Of one that is not served, every answer is null.</summary>
internal sealed class Requests(LanguageServer server)
{
    [JsonRpcMethod("textDocument/hover", UseSingleObjectParameterDeserialization = true)]
    public Task<Hover?> HoverAsync(PositionParams at, CancellationToken cancellation) =>
        AskAsync(at.TextDocument, file => Hovers.At(file, file.OffsetOf(at.Position)), cancellation);

    [JsonRpcMethod("textDocument/completion", UseSingleObjectParameterDeserialization = true)]
    public Task<IReadOnlyList<CompletionItem>?> CompleteAsync(PositionParams at, CancellationToken cancellation) =>
        AskAsync(at.TextDocument, file => Completions.At(file, file.OffsetOf(at.Position)), cancellation, outlivesEdits: true);

    [JsonRpcMethod("textDocument/definition", UseSingleObjectParameterDeserialization = true)]
    public Task<IReadOnlyList<DocumentRange>?> DefineAsync(PositionParams at, CancellationToken cancellation) =>
        AskAsync(at.TextDocument, file => Navigation.Definitions(file, file.OffsetOf(at.Position)), cancellation);

    [JsonRpcMethod("textDocument/references", UseSingleObjectParameterDeserialization = true)]
    public Task<IReadOnlyList<DocumentRange>?> FindReferencesAsync(ReferenceParams at, CancellationToken cancellation)
    {
        var withDeclarations = at.Context?.IncludeDeclaration ?? true;
        return AskAsync(at.TextDocument, file => Navigation.References(file, file.OffsetOf(at.Position), withDeclarations), cancellation);
    }

    [JsonRpcMethod("textDocument/prepareRename", UseSingleObjectParameterDeserialization = true)]
    public Task<RenameRange?> PrepareRenameAsync(PositionParams at, CancellationToken cancellation) =>
        AskAsync(at.TextDocument, file => Rename.At(file, file.OffsetOf(at.Position))?.Prepare(), cancellation);

    [JsonRpcMethod("textDocument/rename", UseSingleObjectParameterDeserialization = true)]
    public async Task<WorkspaceEdit?> RenameAsync(RenameParams at, CancellationToken cancellation)
    {
        var client = server.Session.Client;
        var renamed = await AskAsync(at.TextDocument, file => Rename.At(file, file.OffsetOf(at.Position))?.To(at.NewName), cancellation);
        if (renamed?.EffectOnCode is { } effect)
        {
            await client.ShowAsync(Severity.Information, effect);
        }

        return renamed?.Edit;
    }

    [JsonRpcMethod("textDocument/codeAction", UseSingleObjectParameterDeserialization = true)]
    public Task<IReadOnlyList<CodeAction>?> FixAsync(CodeActionParams over, CancellationToken cancellation)
    {
        var wantsFixes = over.Context?.Only?.Any(kind => kind is "quickfix" or "") ?? true;
        return AskAsync(over.TextDocument, file => wantsFixes ? QuickFixes.In(file, over.Range) : [], cancellation);
    }

    [JsonRpcMethod("textDocument/semanticTokens/full", UseSingleObjectParameterDeserialization = true)]
    public Task<SemanticTokens?> HighlightAsync(DocumentParams whole, CancellationToken cancellation) =>
        AskAsync(whole.TextDocument, Highlighting.Of, cancellation);

    [JsonRpcMethod("textDocument/codeLens", UseSingleObjectParameterDeserialization = true)]
    public Task<IReadOnlyList<CodeLens>?> ListLensesAsync(DocumentParams whole, CancellationToken cancellation) =>
        AskAsync(whole.TextDocument, Lenses.Of, cancellation);

    [JsonRpcMethod("promptgen/preview", UseSingleObjectParameterDeserialization = true)]
    public Task<Preview?> PreviewAsync(PreviewParams wanted, CancellationToken cancellation) =>
        AskAsync(wanted.TextDocument, file => Previews.Of(file, wanted.Example), cancellation);

    private Task<T?> AskAsync<T>(
        DocumentId document,
        Func<ServedFile, T?> answer,
        CancellationToken cancellation,
        bool outlivesEdits = false
    )
        where T : class
    {
        var path = FileUris.Local.ToPath(document.Uri);
        T? Answer(Snapshot snapshot) => path is not null && snapshot.Find(path) is { } file ? answer(file) : null;

        return server.Session.AskAsync(Answer, outlivesEdits, cancellation);
    }
}

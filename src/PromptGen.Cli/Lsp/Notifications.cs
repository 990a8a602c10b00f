using PromptGen.Cli.Lsp.Protocol;
using StreamJsonRpc;

namespace PromptGen.Cli.Lsp;

/// <summary>What the editor tells of documents, files and folders.</summary>
internal sealed class Notifications(LanguageServer server)
{
    private Session Session => server.Session;

    [JsonRpcMethod("textDocument/didOpen", UseSingleObjectParameterDeserialization = true)]
    public void DidOpen(DidOpenParams parameters)
    {
        var (uri, text, version) = parameters.TextDocument;
        if (FileUris.Local.ToPath(uri) is { } path)
        {
            Session.Solution.NoteSeen(path);
            Session.Update(open => open.With(path, new(path, uri, version, text)));
        }
    }

    [JsonRpcMethod("textDocument/didChange", UseSingleObjectParameterDeserialization = true)]
    public void DidChange(DidChangeParams parameters)
    {
        var (uri, version) = parameters.TextDocument;
        if (FileUris.Local.ToPath(uri) is { } path)
        {
            Session.Update(
                open => open[path] is { } file ? open.With(path, file.With(parameters.ContentChanges, version)) : open,
                isEdit: true
            );
        }
    }

    [JsonRpcMethod("textDocument/didSave", UseSingleObjectParameterDeserialization = true)]
    public void DidSave(DocumentParams parameters)
    {
        if (FileUris.Local.ToPath(parameters.TextDocument.Uri) is { } path)
        {
            Session.Solution.NoteSeen(path);
            Session.NoteChange(path, FileChange.Changed);
        }
    }

    [JsonRpcMethod("textDocument/didClose", UseSingleObjectParameterDeserialization = true)]
    public void DidClose(DocumentParams parameters)
    {
        if (FileUris.Local.ToPath(parameters.TextDocument.Uri) is { } path)
        {
            Session.Solution.NoteChange(path, FileChange.Changed);
            Session.Update(open => open.Without(path));
        }
    }

    [JsonRpcMethod("workspace/didChangeWatchedFiles", UseSingleObjectParameterDeserialization = true)]
    public void DidChangeFiles(WatchedFilesParams parameters)
    {
        foreach (var (uri, change) in parameters.Changes)
        {
            if (FileUris.Local.ToPath(uri) is { } path)
            {
                Session.NoteChange(path, change);
            }
        }
    }

    [JsonRpcMethod("workspace/didChangeWorkspaceFolders", UseSingleObjectParameterDeserialization = true)]
    public void DidChangeFolders(WorkspaceFoldersParams parameters)
    {
        PathsOf(parameters.Event.Removed).ForEach(Session.Solution.RemoveFolder);
        PathsOf(parameters.Event.Added).ForEach(Session.Solution.AddFolder);
        Session.Refresh();
    }

    private static List<string> PathsOf(IEnumerable<WorkspaceFolder> folders) =>
        [.. folders.Select(folder => FileUris.Local.ToPath(folder.Uri)).OfType<string>()];
}

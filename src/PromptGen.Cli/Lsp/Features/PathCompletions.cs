using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Cli.Lsp.State;
using PromptGen.Compiler.Files;
using PromptGen.Shared;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>The files and folders that could come next in a path, in each folder where the compiler would look for it.</summary>
internal static class PathCompletions
{
    public static IEnumerable<CompletionItem> For(Caret caret, FileReference reference, Reader reader, string namer)
    {
        var pathStart = reference.Span.Location.Start.Offset;
        var typed = caret.Text[pathStart..caret.Start];
        var document = reader.DocumentOf(namer);
        var isTemplate = document?.References.Any(node => node.Reference == reference && node.IsTemplate) == true;
        string[] extensions = [Paths.Extension(reference.Spellings[0]), .. document?.Format.IncludedAs.Extensions ?? []];
        bool Suits(FolderEntry entry) => entry.IsFolder || !isTemplate || extensions.Contains(Paths.Extension(entry.Name));

        // Blade may have dots between its folders, and then has no extension.
        var isDotted = !typed.Contains('/') && reference.Spellings[0].Contains('/') && !reference.FromProject;
        var folderLength = (isDotted ? typed.LastIndexOf('.') : typed.LastIndexOfAny(['/', '\\'])) + 1;
        var inner = isDotted ? typed[..folderLength].Replace('.', '/') : typed[..folderLength];

        // The extension is left out where the syntax adds it, and where it stands after the caret already.
        var addsExtension = Paths.Extension(reference.Spellings[0]).Length > 0 && Paths.Extension(reference.Span.Text).Length == 0;
        var isBare = isDotted || addsExtension || caret.Text.At(caret.End) == '.';
        foreach (var (folder, entry) in EntriesOf(inner, reference, reader).Where(found => Suits(found.Entry)))
        {
            var path = Paths.Child(folder, entry.Name);
            var isImplied = !addsExtension || Paths.Extension(entry.Name) == extensions[0];
            var name = isBare && isImplied && !entry.IsFolder ? Paths.WithoutExtension(entry.Name) : entry.Name;
            if (path != namer)
            {
                var kind = entry.IsFolder ? ItemKind.Folder : ItemKind.File;
                yield return caret.Offer(name, kind, pathStart + folderLength, reader.Project.Spec.Display(path));
            }
        }
    }

    private static IEnumerable<(string Folder, FolderEntry Entry)> EntriesOf(string inner, FileReference reference, Reader reader)
    {
        // A disk of its own, so that the project does not come to depend on these folders.
        var disk = new Disk(reader.Project.Spec);
        var starts = reader.Project.Project.Resolver.FoldersFor(reference, reader.Prompt.Unit.Lead);
        var folders = starts.Select(start => Paths.Combine(start, inner)).Where(folder => disk.FaultOf(folder) is null);
        var entries = folders.SelectMany(folder => disk.List(folder).Select(entry => (Folder: folder, Entry: entry)));
        return entries.Where(found => !ProjectSearch.IsPassedOver(found.Entry.Name));
    }
}

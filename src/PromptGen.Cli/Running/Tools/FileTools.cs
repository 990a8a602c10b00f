using System.ComponentModel;
using DiffPlex.Renderer;
using PromptGen.Compiler.Files;

namespace PromptGen.Cli.Running.Tools;

/// <summary>The tools of <c>--allow read</c> and <c>--allow write</c>.</summary>
internal sealed class FileTools(Folder folder, Approve approve)
{
    private const int MostCharacters = 100_000;
    private const int MostEntries = 2_000;

    [Description("Reads a text file under the current folder.")]
    public string Read(
        [Description("Relative to the current folder.")] string path,
        [Description("The number of characters to skip, to read on in a long file.")] int offset = 0
    )
    {
        var text = folder.ReadText(folder.Resolve(path));
        var start = Math.Clamp(offset, 0, text.Length);
        var end = Math.Min(start + MostCharacters, text.Length);
        if (char.IsLowSurrogate(text.At(end)))
        {
            end--;
        }

        return end == text.Length ? text[start..] : $"{text[start..end]}\n[The file goes on. Read it again with offset {end}.]";
    }

    [Description("Lists the current folder, or one under it. A folder's name ends in a slash.")]
    public string List([Description("Relative to the current folder.")] string path = ".")
    {
        var real = folder.Resolve(path);
        if (!Directory.Exists(real))
        {
            throw new ToolRefusal($"There is no folder {path.Quoted()}.");
        }

        var entries = new DirectoryInfo(real).EnumerateFileSystemInfos();
        var names = entries.Select(entry => entry is DirectoryInfo ? entry.Name + "/" : entry.Name).Order(StringComparer.Ordinal).ToList();
        var rest = names.Count > MostEntries ? $"\n[And {names.Count - MostEntries} more.]" : "";
        return names.Count == 0 ? "[The folder is empty.]" : string.Join('\n', names.Take(MostEntries)) + rest;
    }

    [Description("Creates or replaces a text file under the current folder, if the user agrees.")]
    public async Task<string> WriteAsync(
        [Description("Relative to the current folder.")] string path,
        [Description("The whole text of the file.")] string content,
        CancellationToken cancellation
    )
    {
        var real = folder.Resolve(path);
        var name = folder.Shown(real);
        if (Directory.Exists(real))
        {
            throw new ToolRefusal($"{path.Quoted()} is a folder.");
        }

        var before = TextIfAny(real);
        await approve(before is null ? new("Create", name, content) : new("Change", name, Difference(before, content, name)), cancellation);

        // Files and links can change while the user thinks.
        if (folder.Resolve(path) != real || TextIfAny(real) != before)
        {
            throw new ToolRefusal($"{path.Quoted()} changed while the user was asked, so it was not written.");
        }

        Directory.CreateDirectory(Paths.Folder(real));
        AtomicFile.Write(real, content);
        return $"{name.Quoted()} is written.";
    }

    // DiffPlex takes any line break for any other, and the user must see those that change.
    private static string Difference(string before, string after, string name) =>
        UnidiffRenderer.GenerateUnidiff(before.Replace('\r', '␍'), after.Replace('\r', '␍'), name, name, ignoreWhitespace: false);

    private string? TextIfAny(string real) => File.Exists(real) ? folder.ReadText(real) : null;
}

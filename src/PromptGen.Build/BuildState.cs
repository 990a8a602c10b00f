using PromptGen.Compiler.Files;

namespace PromptGen.Build;

/// <summary>The files that the tasks keep under obj/.</summary>
internal sealed class BuildState(string folder)
{
    public const string Scan = "scan.cache";
    public const string ContentStamp = "content.stamp";
    public const string GatesStamp = "gates.stamp";

    public string PathOf(string name) => Path.Combine(folder, name);

    public bool Has(string name) => File.Exists(PathOf(name));

    public string? Read(string name) => Has(name) ? File.ReadAllText(PathOf(name)) : null;

    /// <summary>Leaves a file that has this text already untouched, so that its date causes no compile.</summary>
    public void Write(string name, string text)
    {
        if (Read(name) != text)
        {
            Directory.CreateDirectory(folder);

            // With a byte-order mark, the compiler reads the manifest as UTF-8 whatever the project's CodePage.
            AtomicFile.Write(PathOf(name), "\uFEFF" + text);
        }
    }
}

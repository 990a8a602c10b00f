using System.IO.Compression;
using Mono.Cecil;

namespace PromptGen.Package.Tests;

/// <summary>The files in one of the packed packages.</summary>
internal sealed class PackedPackage(string id) : IDisposable
{
    private readonly ZipArchive _zip = ZipFile.OpenRead($"{Packages.Feed}/{id}.{Packages.Version}.nupkg");

    public IEnumerable<string> Paths => _zip.Entries.Select(entry => entry.FullName);

    public IEnumerable<string> AssemblyPaths =>
        Paths.Where(path => path.EndsWith(".dll", StringComparison.Ordinal) && !path.Contains("/native/", StringComparison.Ordinal));

    public string Text(string path)
    {
        using var reader = new StreamReader(Open(path));
        return reader.ReadToEnd();
    }

    public ModuleDefinition Module(string path) => ModuleDefinition.ReadModule(Open(path));

    public void Dispose() => _zip.Dispose();

    private MemoryStream Open(string path)
    {
        using var entry = Assert.Single(_zip.Entries, entry => entry.FullName == path).Open();
        var bytes = new MemoryStream();
        entry.CopyTo(bytes);
        bytes.Position = 0;
        return bytes;
    }
}

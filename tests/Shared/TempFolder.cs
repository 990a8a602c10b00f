namespace PromptGen.Testing;

/// <summary>A folder outside the repository that is deleted afterwards.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("promptgen-").FullName.Replace('\\', '/');

    public string this[string relative] => $"{Path}/{relative}";

    public string Write(string relative, string text) => Write(relative, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string relative, byte[] bytes)
    {
        new FileInfo(this[relative]).Directory?.Create();
        File.WriteAllBytes(this[relative], bytes);
        return this[relative];
    }

    public string Read(string relative) => File.ReadAllText(this[relative]);

    public void Dispose() => Directory.Delete(Path, recursive: true);
}

/// <summary>A test that needs symbolic links or file modes, which Windows grants only to some users.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "This needs a Unix file system." : null;
}

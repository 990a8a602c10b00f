using PromptGen.Compiler.Files;

namespace PromptGen.Generator;

/// <summary>The files that a manifest names. An editor may spell their paths otherwise than the build that wrote it did.</summary>
/// <param name="manifest">The manifest.</param>
/// <param name="givenFolder">Its folder, as the generator's host spells that.</param>
internal sealed class ManifestPaths(Manifest manifest, string givenFolder)
{
    private readonly Dictionary<string, KnownPath> _exact = FilesOf(manifest).ToDictionary(known => known.Path);

    /// <summary>The files that the build passes to the C# compiler. The manifest itself describes the others.</summary>
    public IReadOnlyList<string> Passed { get; } =
    [.. FilesOf(manifest).Where(known => known.Fault is null && known.Text is null).Select(known => known.Path)];

    private ILookup<string, KnownPath> InAnyCase => field ??= _exact.Values.ToLookup(known => known.Path, StringComparer.OrdinalIgnoreCase);

    public KnownPath? Exactly(string path) => _exact.TryGetValue(path, out var known) ? known : null;

    /// <summary>The file that a path of the host's means, if the manifest names it.</summary>
    public KnownPath? Find(string givenPath)
    {
        var path = Paths.Normalize(givenPath);
        if (Exactly(path) is { } known)
        {
            return known;
        }

        // Seen from the manifest, a file is in the same place whichever link or mount the project was opened through.
        var moved = manifest.Folder is null ? path : Paths.Combine(manifest.Folder, Paths.Relative(givenFolder, path));
        return Exactly(moved) ?? InOtherCase(path) ?? InOtherCase(moved);
    }

    private static IEnumerable<KnownPath> FilesOf(Manifest manifest) => manifest.Paths.Where(known => !known.IsFolder);

    private KnownPath? InOtherCase(string path)
    {
        var matches = InAnyCase[path];
        return matches.FirstOrDefault(known => Paths.Name(known.Path) == Paths.Name(path)) ?? matches.FirstOrDefault();
    }
}

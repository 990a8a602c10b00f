using System.Collections;
using System.Security.Cryptography;
using System.Text;

namespace PromptGen.Cli.Projects.Caching;

internal enum ProbeKind
{
    /// <summary>The bytes of a file, which may be replaced by one of the same size and date.</summary>
    Content,

    /// <summary>The size and date of a file of the SDK or of a package.</summary>
    Stamp,

    /// <summary>Whether there is a file or a folder.</summary>
    Presence,

    /// <summary>The names in a folder.</summary>
    Names,

    /// <summary>The names in a folder and in all below it.</summary>
    Tree,

    /// <summary>The names and bytes of those files in a folder that MSBuild and the SDK look for by themselves.</summary>
    BuildFiles,

    /// <summary>The environment variables that are named, in capitals with spaces around each, and those that steer .NET.</summary>
    Variables,
}

/// <summary>A look at one thing that an evaluation depends on.</summary>
internal sealed record Probe(ProbeKind Kind, string Target)
{
    // Past this, a look costs more than it saves. A loop of links ends here too.
    private const int MostEntries = 50_000;

    // File systems round their dates, some to whole seconds.
    private static readonly TimeSpan FineSlack = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan CoarseSlack = TimeSpan.FromSeconds(2);

    /// <summary>Text that differs whenever the thing does.</summary>
    /// <exception cref="IOException">It cannot be told.</exception>
    public string Observe() =>
        Kind switch
        {
            ProbeKind.Content => ContentOf(Target),
            ProbeKind.Stamp => new FileInfo(Target) is { Exists: true } file ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "",
            ProbeKind.Presence => $"{File.Exists(Target)} {Directory.Exists(Target)}",
            ProbeKind.Names or ProbeKind.Tree => HashOf(Entries()),
            ProbeKind.BuildFiles => HashOf(BuildFiles().Select(path => path + ContentOf(path))),
            ProbeKind.Variables => HashOf(Variables()),
            _ => throw new InvalidOperationException($"There is no probe for {Kind}."),
        };

    /// <summary>Whether it may have changed since MSBuild was started, and so be newer than the answer.</summary>
    public bool MayHaveChangedSince(DateTime start)
    {
        // A file that is moved keeps its date, and changes its folder's.
        IEnumerable<string> dated = Kind switch
        {
            ProbeKind.Variables => [],
            ProbeKind.Stamp or ProbeKind.Names => [Target],
            ProbeKind.BuildFiles => BuildFiles().Append(Target),
            ProbeKind.Tree => Entries().Where(entry => entry.EndsWith('/')).Append(Target),
            _ => [Target, Paths.Folder(Target)],
        };
        return dated.Select(File.GetLastWriteTimeUtc).Any(date => date > start - SlackOf(date) && date < DateTime.UtcNow + CoarseSlack);
    }

    public static string HashOf(IEnumerable<string> parts) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts.Order(StringComparer.Ordinal)))));

    public static bool IsBuildFile(string path) =>
        Paths.Extension(path) is ".props" or ".targets" or ".user"
        || Paths.Name(path).ToUpperInvariant() is "GLOBAL.JSON" or "DIRECTORY.BUILD.RSP" or "MSBUILD.RSP";

    private static TimeSpan SlackOf(DateTime date) => date.Ticks % TimeSpan.TicksPerSecond == 0 ? CoarseSlack : FineSlack;

    private static string ContentOf(string path) => File.Exists(path) ? Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path))) : "";

    private static bool SteersDotnet(string name) =>
        name is "PATH" or "HOME" || name.HasAt(0, "DOTNET") || name.HasAt(0, "MSBUILD") || name.HasAt(0, "NUGET");

    private IEnumerable<string> BuildFiles() =>
        Directory.Exists(Target) ? Directory.GetFiles(Target).Where(path => IsBuildFile(Paths.Normalize(path))) : [];

    // A folder has a slash after it.
    private List<string> Entries()
    {
        var entries = new List<string>();
        var pending = new Queue<string>(Directory.Exists(Target) ? [Target] : []);
        while (pending.TryDequeue(out var folder))
        {
            entries.AddRange(Directory.GetFiles(folder));
            foreach (var inner in Directory.GetDirectories(folder))
            {
                entries.Add(inner + "/");
                if (Kind == ProbeKind.Tree)
                {
                    pending.Enqueue(inner);
                }
            }

            if (entries.Count > MostEntries)
            {
                throw new IOException($"{Target} holds too much to be watched.");
            }
        }

        return entries;
    }

    private IEnumerable<string> Variables()
    {
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
        {
            var name = $"{variable.Key}".ToUpperInvariant();
            if (SteersDotnet(name) || Target.Contains($" {name} ", StringComparison.Ordinal))
            {
                yield return $"{variable.Key}={variable.Value}";
            }
        }
    }
}

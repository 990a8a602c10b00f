using System.Diagnostics;

namespace PromptGen.Agents;

/// <summary>A writer holds a lock file from its read to its rename, so a reader sees a whole file and no writer loses another's key.</summary>
internal sealed class FileMemory(string path) : AgentMemory
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    public override Task<IReadOnlyDictionary<string, JsonElement>> LoadAsync(CancellationToken cancellationToken = default) =>
        Task.Run<IReadOnlyDictionary<string, JsonElement>>(() => Read(path), cancellationToken);

    public override async Task SaveAsync(IReadOnlyDictionary<string, JsonElement?> changes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(changes);
        var link = new FileInfo(path);
        var real = link.LinkTarget is null ? path : link.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? path;
        Directory.CreateDirectory(Path.GetDirectoryName(real) ?? real);
        using var turn = await LockAsync(real + ".lock", cancellationToken).ConfigureAwait(false);
        var kept = Read(real);
        if (changes.Any(change => change.Value is not null || kept.ContainsKey(change.Key)))
        {
            Replace(real, MemoryText.Write(kept, changes));
        }
    }

    public override string ToString() => $"'{path}'";

    // The system frees the lock of a process that is killed.
    private static async Task<FileStream> LockAsync(string lockPath, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return new(lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            }
            catch (Exception e) when (MayBeHeld(e) && Stopwatch.GetElapsedTime(start) < LongestWait)
            {
                await Task.Delay(Random.Shared.Next(1, 20), cancellation).ConfigureAwait(false);
            }
        }
    }

    // Windows denies access to a file that is about to be deleted.
    private static bool MayBeHeld(Exception e) =>
        e.GetType() == typeof(IOException) || (OperatingSystem.IsWindows() && e is UnauthorizedAccessException);

    private static void Replace(string file, byte[] content)
    {
        // Under the lock one name will do, and the next save takes over what a killed one left.
        var temporary = file + ".tmp";
        System.IO.File.Delete(temporary);
        using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
        {
            if (!OperatingSystem.IsWindows() && System.IO.File.Exists(file))
            {
                System.IO.File.SetUnixFileMode(stream.SafeFileHandle, System.IO.File.GetUnixFileMode(file));
            }

            stream.Write(content);
            stream.Flush(flushToDisk: true);
        }

        System.IO.File.Move(temporary, file, overwrite: true);
    }

    private Dictionary<string, JsonElement> Read(string file)
    {
        try
        {
            using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return MemoryText.Read(stream, path);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            return [];
        }
    }
}

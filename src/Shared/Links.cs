#if !NET
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
#endif

namespace PromptGen.Shared;

/// <summary>Follows symbolic links and junctions.</summary>
internal static class Links
{
    private const int MostHops = 40;

    /// <summary>The path with every link in it followed, with forward slashes, or null where links go round in a circle.</summary>
    public static string? RealPath(string fullPath)
    {
        var hops = 0;
        return Follow("", fullPath, ref hops);
    }

    /// <summary>As <see cref="RealPath"/>, for a name in a folder whose real path is known.</summary>
    public static string? RealChild(string realFolder, string name)
    {
        var hops = 0;
        return Follow(realFolder, name, ref hops);
    }

    /// <summary>Whether a folder, with links followed, is or holds one of the folders on the way down to it.</summary>
    public static bool IsLoop(string folder, Func<string, string?> realPath)
    {
        var real = realPath(folder)?.TrimEnd('/');
        if (real is null)
        {
            return true;
        }

        var slash = folder.LastIndexOf('/');
        while (slash > 0)
        {
            var above = realPath(folder[..slash]) + "/";
            if (above.StartsWith(real + "/", StringComparison.Ordinal))
            {
                return true;
            }

            slash = folder.LastIndexOf('/', slash - 1);
        }

        return false;
    }

    private static string? Follow(string realFolder, string path, ref int hops)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var current = (root.Length > 0 ? root.Replace('\\', '/') : realFolder).TrimEnd('/');
        var names = path[root.Length..].Split('/', Path.DirectorySeparatorChar);
        foreach (var name in names.Where(name => name is not ("" or ".")))
        {
            var next = name == ".." ? current[..Math.Max(current.LastIndexOf('/'), 0)] : current + "/" + name;
            if (name != ".." && TargetOf(next) is { } target)
            {
                hops++;
                next = hops > MostHops ? null : Follow(current, target, ref hops);
            }

            if (next is null)
            {
                return null;
            }

            current = next.TrimEnd('/');
        }

        return current.Length == 0 ? "/" : current;
    }

#if NET
    private static string? TargetOf(string path) => new FileInfo(path).LinkTarget;
#else
    // .NET Standard has no API for links. Under .NET this finds the one that exists; under .NET Framework it asks Windows.
    private static readonly System.Reflection.PropertyInfo? LinkTarget = typeof(FileSystemInfo).GetProperty("LinkTarget");

    private static string? TargetOf(string path)
    {
        var info = new FileInfo(path);
        if (LinkTarget is not null)
        {
            return (string?)LinkTarget.GetValue(info);
        }

        var isReparsePoint = (int)info.Attributes != -1 && info.Attributes.HasFlag(FileAttributes.ReparsePoint);
        if (!isReparsePoint || !RuntimeInformation.IsOSPlatform(OSPlatform.Windows))
        {
            return null;
        }

        const uint ShareAll = 7;
        const uint OpenExisting = 3;
        const uint AllowFolders = 0x02000000;
        using var handle = CreateFileW(info.FullName, 0, ShareAll, IntPtr.Zero, OpenExisting, AllowFolders, IntPtr.Zero);
        var buffer = new char[32_768];
        var length = handle.IsInvalid ? 0 : GetFinalPathNameByHandleW(handle, buffer, buffer.Length, 0);
        var target = new string(buffer, 0, length).Replace(@"\\?\UNC\", @"\\").Replace(@"\\?\", "");

        // A cloud placeholder is a reparse point that leads to itself.
        return length == 0 || target.Equals(info.FullName, StringComparison.OrdinalIgnoreCase) ? null : target;
    }

    [DllImport("kernel32.dll", CharSet = CharSet.Unicode, ExactSpelling = true)]
    private static extern SafeFileHandle CreateFileW(
        string path,
        uint access,
        uint share,
        IntPtr security,
        uint mode,
        uint flags,
        IntPtr template
    );

    [DllImport("kernel32.dll", CharSet = CharSet.Unicode, ExactSpelling = true)]
    private static extern int GetFinalPathNameByHandleW(SafeFileHandle handle, [Out] char[] path, int length, uint flags);
#endif
}

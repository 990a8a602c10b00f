namespace PromptGen.Cli.Lsp.Protocol;

/// <summary>Turns <c>file:</c> URIs into the compiler's paths and back. Clients differ in escapes, and in a drive's case.</summary>
internal sealed class FileUris(bool isWindows)
{
    private const string Scheme = "file:";

    public static FileUris Local { get; } = new(OperatingSystem.IsWindows());

    /// <summary>Null for what is no file, such as a new tab or an old revision.</summary>
    public string? ToPath(string uri)
    {
        if (!uri.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var rest = Uri.UnescapeDataString(uri[Scheme.Length..]).Replace('\\', '/');
        var (host, path) = SplitOffHost(rest);
        if (path.Contains('\0') || path.At(0) != '/')
        {
            return null;
        }

        if (host.Length > 0 && !host.EqualsIgnoringCase("localhost"))
        {
            return isWindows ? Paths.Normalize($@"\\{host}{path}") : null;
        }

        return isWindows && HasDrive(path[1..]) ? FromNative(path[1..]) : Paths.Normalize(path);
    }

    /// <summary>A full path as the system spells it.</summary>
    public string FromNative(string path) =>
        Paths.Normalize(isWindows && HasDrive(path) ? char.ToUpperInvariant(path[0]) + path[1..] : path);

    public string ToUri(string path)
    {
        if (isWindows && HasDrive(path))
        {
            return $"{Scheme}///{path[..2]}{Escape(path[2..])}";
        }

        return path.HasAt(0, "//") ? Scheme + Escape(path) : $"{Scheme}//{Escape(path)}";
    }

    private static bool HasDrive(string path) => char.IsAsciiLetter(path.At(0)) && path.At(1) == ':' && path.At(2) is '/' or '\\' or '\0';

    private static string Escape(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    // Some clients write a drive where the host belongs.
    private static (string Host, string Path) SplitOffHost(string rest)
    {
        if (!rest.HasAt(0, "//"))
        {
            return ("", rest);
        }

        if (HasDrive(rest[2..]))
        {
            return ("", rest[1..]);
        }

        var slash = rest.IndexOf('/', 2);
        return slash < 0 ? (rest[2..], "/") : (rest[2..slash], rest[slash..]);
    }
}

namespace PromptGen.Compiler.Text;

/// <summary>Path arithmetic on text alone. Every path in the compiler is full, with forward slashes.</summary>
internal static class Paths
{
    public static bool IsRooted(string path) => path.At(0) is '/' or '\\' || (path.At(1) == ':' && char.IsLetter(path[0]));

    public static string Combine(string folder, string path) => Normalize(IsRooted(path) ? path : folder + "/" + path);

    /// <summary>Gives a full path forward slashes and takes out <c>.</c>, <c>..</c> and a last slash.</summary>
    public static string Normalize(string path)
    {
        var isShare = path.HasAt(0, @"\\") || (path.HasAt(0, "//") && Path.DirectorySeparatorChar == '\\');
        var prefix = path.At(0) switch
        {
            _ when isShare => "//",
            '/' or '\\' => "/",
            _ => "",
        };
        var kept = new List<string>();
        foreach (var part in path.Split('/', '\\'))
        {
            if (part == ".." && kept.Count > (prefix.Length == 0 ? 1 : 0))
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else if (part is not ("" or "." or ".."))
            {
                kept.Add(part);
            }
        }

        return prefix + string.Join("/", kept);
    }

    public static string Child(string folder, string name) => folder == "/" ? "/" + name : folder + "/" + name;

    /// <summary>The folder that holds <paramref name="path"/>; a root is its own folder.</summary>
    public static string Folder(string path) =>
        path.LastIndexOf('/') switch
        {
            < 0 => path,
            0 => "/",
            var slash => path[..slash],
        };

    public static string Name(string path) => path[(path.LastIndexOf('/') + 1)..];

    /// <summary>The extension with its dot, in lower case, or an empty string.</summary>
    public static string Extension(string path)
    {
        var dot = path.LastIndexOf('.');
        var nameStart = path.LastIndexOf('/') + 1;
        return dot > nameStart ? path[dot..].ToLowerInvariant() : "";
    }

    public static string WithoutExtension(string path) => path[..^Extension(path).Length];

    public static bool IsUnder(string path, string folder) =>
        path.HasAt(0, folder) && (path.Length == folder.Length || path[folder.Length] == '/' || folder == "/");

    public static string Relative(string folder, string path)
    {
        var up = "";
        while (!IsUnder(path, folder))
        {
            if (Folder(folder) == folder)
            {
                return path;
            }

            up += "../";
            folder = Folder(folder);
        }

        return (up + path[folder.Length..].TrimStart('/')).TrimEnd('/');
    }
}

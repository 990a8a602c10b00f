using System.Security.Cryptography;

namespace PromptGen.Panel.Http;

/// <summary>The embedded styles, scripts and icon. Their address has a hash of them all, so a browser can keep them.</summary>
internal static class Assets
{
    private static readonly string[] Styles =
    [
        "base.css",
        "controls.css",
        "layout.css",
        "editor.css",
        "preview.css",
        "revisions.css",
        "results.css",
    ];

    private static readonly SortedDictionary<string, (byte[] Bytes, string Type)> Files = Load();

    public static string Version { get; } =
        Convert.ToHexString(SHA256.HashData([.. Files.Values.SelectMany(file => file.Bytes)]), 0, 6).ToLowerInvariant();

    public static Task<IResult> GetAsync(Visit visit)
    {
        var route = visit.Http.Request.RouteValues;
        if (route["assetName"] is not string name || !Files.TryGetValue(name, out var file))
        {
            throw new KeyNotFoundException("The panel has no such file.");
        }

        // During a deployment, a page of another version can ask this one.
        if (Version.Equals(route["assetVersion"]))
        {
            visit.Http.Response.Headers.CacheControl = "private, max-age=31536000, immutable";
        }

        return Task.FromResult<IResult>(TypedResults.Bytes(file.Bytes, file.Type));
    }

    private static SortedDictionary<string, (byte[] Bytes, string Type)> Load()
    {
        var files = new SortedDictionary<string, (byte[], string)>(StringComparer.Ordinal)
        {
            ["panel.css"] = ([.. Styles.SelectMany(Read)], "text/css; charset=utf-8"),
            ["icon.svg"] = (Read("icon.svg"), "image/svg+xml"),
        };
        foreach (var script in typeof(Assets).Assembly.GetManifestResourceNames().Where(name => Path.GetExtension(name) == ".js"))
        {
            files[script] = (Read(script), "text/javascript; charset=utf-8");
        }

        return files;
    }

    private static byte[] Read(string name)
    {
        using var stream = typeof(Assets).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(null, name);
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}

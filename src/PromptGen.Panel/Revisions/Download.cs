using System.IO.Compression;
using System.Text;
using PromptGen.Panel.Http;

namespace PromptGen.Panel.Revisions;

/// <summary>A revision as its file, for git. A prompt of several files comes as an archive of them.</summary>
internal static class Download
{
    public static async Task<IResult> GetAsync(Visit visit)
    {
        var number = visit.Query.Number("number") ?? throw Fields.Invalid("number");
        var files = await visit.Store.GetFilesAsync(visit.Name, number, visit.Cancellation);
        if (files.Count > 1)
        {
            return TypedResults.File(Zip(files), "application/zip", $"{LastPart(visit.Name)}.zip");
        }

        // With a type that a browser knows, it could change the file's extension.
        var (path, text) = files.Single();
        return TypedResults.File(Encoding.UTF8.GetBytes(text), "application/octet-stream", LastPart(path));
    }

    public static string LastPart(string path) => path.Split('/')[^1];

    // The files share a folder, whose path may lead out of the project.
    private static byte[] Zip(IReadOnlyDictionary<string, string> files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, text) in files)
            {
                using var entry = archive.CreateEntry(LastPart(path)).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }
}

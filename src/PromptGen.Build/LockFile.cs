using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;

namespace PromptGen.Build;

/// <summary>What the lock file holds for one prompt. <c>Source</c> is its file, for an entry that was just compiled.</summary>
internal sealed record LockEntry(string Hash, SortedDictionary<string, string> Parameters, string? Source = null);

/// <summary>A lock file's entries, or why it has none.</summary>
internal sealed record LockContent(SortedDictionary<string, LockEntry> Entries, Diagnostic? Error = null, bool IsNewer = false);

/// <summary>The format of <c>prompts.lock.json</c>. Users store it, so every later release must read what this one writes.</summary>
internal static class LockFile
{
    public const string HowToUpdate = "run 'dotnet build -t:UpdatePromptLock' and commit prompts.lock.json";

    private const int Version = 1;

    /// <summary>Keyed by name, with <c>@v2</c> for a version folder, and with the type where two prompts have one name.</summary>
    public static SortedDictionary<string, LockEntry> EntriesOf(IReadOnlyList<CompiledPrompt> prompts) =>
        Sorted(
            prompts
                .GroupBy(prompt =>
                    prompt.Unit.Name + (prompt.Unit.IsAlias || prompt.FolderVersion is null ? "" : $"@v{prompt.FolderVersion}")
                )
                .SelectMany(same =>
                    same.Select(prompt =>
                        (
                            same.Count() == 1 ? same.Key : $"{same.Key} ({prompt.Unit.Type})",
                            new LockEntry(
                                PromptHash.Of(prompt),
                                Sorted(prompt.Parameters.Select(p => (p.Name, (p.IsRequired ? "required " : "") + p.Type))),
                                prompt.Unit.Lead.Path
                            )
                        )
                    )
                )
        );

    public static string Write(SortedDictionary<string, LockEntry> entries)
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            json.WriteStartObject("prompts");
            foreach (var entry in entries)
            {
                json.WriteStartObject(entry.Key);
                json.WriteString("hash", entry.Value.Hash);
                json.WriteStartObject("parameters");
                foreach (var parameter in entry.Value.Parameters)
                {
                    json.WriteString(parameter.Key, parameter.Value);
                }

                json.WriteEndObject();
                json.WriteEndObject();
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(stream.ToArray()).Replace("\r\n", "\n") + "\n";
    }

    public static LockContent Read(string path, byte[] bytes)
    {
        var file = Disk.Decode(path, bytes);
        try
        {
            using var document = JsonDocument.Parse(file.Text);
            var version = document.RootElement.GetProperty("version").GetInt32();
            return version switch
            {
                > Version => new(
                    [],
                    Error(
                        0,
                        $"The lock file has version {version}, and this PromptGen reads version {Version}. Update the PromptGen package."
                    ),
                    IsNewer: true
                ),
                < Version => Damaged(0, $"its version is {version}"),
                _ => new(
                    Sorted(
                        document
                            .RootElement.GetProperty("prompts")
                            .EnumerateObject()
                            .Select(prompt =>
                                (
                                    prompt.Name,
                                    new LockEntry(
                                        TextOf(prompt.Value.GetProperty("hash")),
                                        Sorted(
                                            prompt
                                                .Value.GetProperty("parameters")
                                                .EnumerateObject()
                                                .Select(parameter => (parameter.Name, TextOf(parameter.Value)))
                                        )
                                    )
                                )
                            )
                    )
                ),
            };
        }
        catch (JsonException e)
        {
            return Damaged((int)(e.LineNumber ?? 0), file.Fault is null ? "it is not valid JSON here" : "it is not UTF-8 text");
        }
        catch (Exception e) when (e is KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            return Damaged(0, "it needs a 'version', and under 'prompts' one 'hash' and 'parameters' for each prompt");
        }

        Diagnostic Error(int line, string message) => new(Rules.InvalidLock, Location.AtLine(path, line), message);

        LockContent Damaged(int line, string reason) =>
            new([], Error(line, $"The lock file is damaged: {reason}. Restore it, or {HowToUpdate}."));
    }

    private static string TextOf(JsonElement element) => element.GetString() ?? throw new FormatException();

    private static SortedDictionary<string, T> Sorted<T>(IEnumerable<(string Key, T Value)> pairs) =>
        new(pairs.ToDictionary(pair => pair.Key, pair => pair.Value), StringComparer.Ordinal);
}

using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;

namespace PromptGen.Build;

/// <summary>What the lock file holds for one prompt. <c>Source</c> is its file, for an entry that was just compiled.</summary>
internal sealed record LockEntry(string Hash, SortedDictionary<string, string> Parameters, string? Source = null)
{
    public Standing Standing { get; init; }
}

/// <summary>A lock file's entries, or why it has none.</summary>
internal sealed record LockContent(SortedDictionary<string, LockEntry> Entries, Diagnostic? Error = null, bool IsNewer = false);

/// <summary>The format of <c>prompts.lock.json</c>. Users store it, so every later release must read what this one writes.</summary>
internal static class LockFile
{
    public const string HowToUpdate = "run 'dotnet build -t:UpdatePromptLock' and commit prompts.lock.json";

    private const int Version = 1;

    /// <summary>Keyed by name, with <c>@v2</c> for a version folder, and with the type where two prompts have one name.</summary>
    public static SortedDictionary<string, LockEntry> EntriesOf(IReadOnlyList<CompiledPrompt> prompts)
    {
        var entries = new List<(string, LockEntry)>();
        foreach (var same in prompts.Where(prompt => prompt.Refusal is null).GroupBy(KeyOf))
        {
            // An adopted prompt changes no other's key.
            var rivals = same.Where(prompt => prompt.Standing != Standing.Adopted).ToList();
            foreach (var prompt in same)
            {
                var isUnique = prompt.Standing == Standing.Adopted ? same.Count() == 1 : rivals.Count == 1;
                var key = isUnique ? same.Key : $"{same.Key} ({prompt.Unit.Type})";
                entries.Add((key, EntryOf(prompt)));
            }
        }

        return Sorted(entries);
    }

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
            if (version > Version)
            {
                var message =
                    $"The lock file has version {version}, and this PromptGen reads version {Version}. Update the PromptGen package.";
                return new([], Error(0, message), IsNewer: true);
            }

            if (version < Version)
            {
                return Damaged(0, $"its version is {version}");
            }

            var prompts = document.RootElement.GetProperty("prompts").EnumerateObject();
            return new(Sorted(prompts.Select(prompt => (prompt.Name, ReadEntry(prompt.Value)))));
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

    // A script's key has its extension, so that it changes the key of no prompt with the same name.
    private static string KeyOf(CompiledPrompt prompt) =>
        prompt switch
        {
            { Unit.IsScript: true } => prompt.Unit.Name + ".mgx",
            { Unit.IsAlias: true } or { FolderVersion: null } => prompt.Unit.Name,
            _ => $"{prompt.Unit.Name}@v{prompt.FolderVersion}",
        };

    private static LockEntry EntryOf(CompiledPrompt prompt)
    {
        var parameters = prompt.Parameters.Select(p => (p.Name, (p.IsRequired ? "required " : "") + p.Type));
        return new(PromptHash.Of(prompt), Sorted(parameters), prompt.Unit.Lead.Path) { Standing = prompt.Standing };
    }

    private static LockEntry ReadEntry(JsonElement entry)
    {
        var hash = TextOf(entry.GetProperty("hash"));
        var parameters = entry.GetProperty("parameters").EnumerateObject();
        return new(hash, Sorted(parameters.Select(parameter => (parameter.Name, TextOf(parameter.Value)))));
    }

    private static string TextOf(JsonElement element) => element.GetString() ?? throw new FormatException();

    private static SortedDictionary<string, T> Sorted<T>(IEnumerable<(string Key, T Value)> pairs) =>
        new(pairs.ToDictionary(pair => pair.Key, pair => pair.Value), StringComparer.Ordinal);
}

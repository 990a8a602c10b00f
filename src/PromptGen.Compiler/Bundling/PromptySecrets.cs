using PromptGen.Compiler.Data;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Formats.Prompty;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler;

/// <summary>
/// A Prompty file may hold an endpoint or a key under any name, or in a comment. Neither an assembly nor an editor may get those,
/// so they get only what the compiler reads.
/// </summary>
internal static class PromptySecrets
{
    private static readonly string[] Read =
    [
        .. new[] { "name", "displayName", "description", "version", "authors", "tags", "examples", "token_budget" },
        .. new[] { "inputs", "inputSchema", "sample", "template", "metadata/authors", "metadata/tags", "model/id", "model/provider" },
        .. new[] { "model/configuration/azure_deployment", "model/configuration/name", "model/configuration/model" },
    ];

    private static readonly string[] Holders = ["metadata", "model", "model/configuration", "model/parameters", "model/options"];

    private static PromptFormat Format => FormatRegistry.Named("prompty") ?? throw new InvalidOperationException("Prompty is a syntax.");

    /// <summary>The file's text, less what the compiler passes over in its front matter.</summary>
    public static string Hide(SourceFile file)
    {
        if (KeyBlock.Of(file, Format) is not { Map: { } map } block)
        {
            return file.Text;
        }

        string TextOf(DataEntry entry)
        {
            var typed = block.TextOf(entry);
            var kept = Filter([entry], "", keepsRead: true);
            var isAllRead = Filter([entry], "", keepsRead: false).Count == 0;
            return isAllRead && typed.IndexOfAny(['#', '*']) < 0 ? typed : YamlWriter.Write(kept);
        }

        return block.Replace(string.Concat(map.Entries.Select(TextOf)));
    }

    /// <summary>A revision, with what <see cref="Hide"/> took from the file put back.</summary>
    public static string Restore(SourceFile revision, SourceFile original)
    {
        var shown = new SourceFile(original.Path, Hide(original));
        if (KeyBlock.Of(original, Format) is not { Map: { } map } block || KeyBlock.Of(revision, Format) is not { Map: { } edited } own)
        {
            return revision.Text;
        }

        if (own.Yaml.Text == KeyBlock.Of(shown, Format)?.Yaml.Text)
        {
            return own.Replace(block.Yaml.Text);
        }

        var merged = Merge(Filter(map.Entries, "", keepsRead: false), edited);
        return own.Replace(
            string.Concat(merged.Select(entry => edited.Entries.Contains(entry) ? own.TextOf(entry) : YamlWriter.Write([entry])))
        );
    }

    private static List<DataEntry> Merge(IReadOnlyList<DataEntry> hidden, DataMap edited)
    {
        DataEntry WithHidden(DataEntry entry) =>
            (hidden.FirstOrDefault(other => other.Key.Text == entry.Key.Text)?.Value, entry.Value) switch
            {
                (DataMap below, DataMap own) => entry with { Value = own with { Entries = Merge(below.Entries, own) } },
                (DataMap below, DataScalar { IsNull: false } name) when entry.Key.Text == "model" => entry with
                {
                    Value = below.With([new(DataScalar.String(name.Span, "id"), name)]),
                },
                _ => entry,
            };

        return [.. edited.Entries.Select(WithHidden), .. hidden.Where(entry => edited.Entry(entry.Key.Text) is null)];
    }

    // Gives either the entries that are read or the others, each within the mappings that hold them.
    private static List<DataEntry> Filter(IEnumerable<DataEntry> entries, string holder, bool keepsRead)
    {
        var result = new List<DataEntry>();
        foreach (var entry in entries)
        {
            var path = holder + entry.Key.Text;
            if (entry.Value is DataMap map && Holders.Contains(path))
            {
                var inner = Filter(map.Entries, path + "/", keepsRead);
                result.AddRange(inner.Count == 0 ? [] : [entry with { Value = map with { Entries = inner } }]);
            }
            else if (IsRead(entry, holder) == keepsRead)
            {
                result.Add(entry);
            }
        }

        return result;
    }

    private static bool IsRead(DataEntry entry, string holder)
    {
        if (holder is not ("model/parameters/" or "model/options/"))
        {
            return Read.Contains(holder + entry.Key.Text) || (holder + entry.Key.Text == "model" && entry.Value is DataScalar);
        }

        DataMap Holding(string key, DataNode value) => new(value.Span, [new(DataScalar.String(value.Span, key), value)]);
        return PromptySettings.Read(Holding("model", Holding("options", new DataMap(entry.Value.Span, [entry])))).Entries.Count > 0;
    }
}

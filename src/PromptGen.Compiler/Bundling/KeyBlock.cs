using PromptGen.Compiler.Data;
using PromptGen.Compiler.Formats.Prompty;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler;

/// <summary>The keys of a file as they are typed: its front matter or, of a YAML prompt, all of it.</summary>
/// <param name="Yaml">Their text.</param>
/// <param name="Map">Null where that is no valid mapping.</param>
internal sealed record KeyBlock(Span Yaml, DataMap? Map)
{
    /// <summary>Each key starts a line, so keys can be cut and pasted as lines.</summary>
    public bool IsPlain => Map is not null && Map.Entries.All(entry => StartsLine(entry.Key.Span));

    /// <summary>Whether the keys stand between two rules, and are not the whole file.</summary>
    public static bool IsFenced(PromptFormat format, string path) => format is PromptyFormat || format.HasFrontMatterIn(path);

    /// <summary>Null where the file has no keys.</summary>
    public static KeyBlock? Of(SourceFile file, PromptFormat format, CancellationToken cancellation = default)
    {
        if (Find(file, format) is not { } yaml)
        {
            return null;
        }

        var faults = new DiagnosticBag();
        var map = format.ReadFrontMatter(yaml, faults, cancellation);
        return map is null && !faults.HasErrors ? null : new(yaml, faults.HasErrors ? null : map);
    }

    /// <summary>The lines of an entry, with the comments after it.</summary>
    public string TextOf(DataEntry entry)
    {
        if (Map is null || !IsPlain)
        {
            return YamlWriter.Write([entry]);
        }

        var start = entry.Key.Span.Start;
        var end = Map.Entries.Select(other => other.Key.Span.Start).Where(other => other > start).Append(Yaml.End).Min();
        var text = Yaml.File.Text[start..end];
        return text.EndsWith("\n", StringComparison.Ordinal) ? text : text + "\n";
    }

    /// <summary>The file with other keys in place of these.</summary>
    public string Replace(string yaml) => Yaml.File.Text[..Yaml.Start] + yaml + Yaml.File.Text[Yaml.End..];

    private bool StartsLine(Span key) => key.File == Yaml.File && (key.Start == 0 || key.File.Text[key.Start - 1] == '\n');

    private static Span? Find(SourceFile file, PromptFormat format)
    {
        var whole = file.Span(0, file.Text.Length);
        if (format is PromptyFormat)
        {
            if (PromptyHeader.Read(new(whole, [], default)) is not { Body.Start: > 0 and var bodyStart })
            {
                return null;
            }

            var opener = Lines.At(file.Text, whole.Trim().Start);
            return file.Span(opener.Next, file.Text.LastIndexOf('\n', bodyStart - 2) + 1);
        }

        if (format.HasFrontMatterIn(file.Path))
        {
            return FrontMatter.Find(file)?.Yaml;
        }

        return format.Name == "yaml" || Paths.Extension(file.Path) is ".yaml" or ".yml" ? whole : null;
    }
}

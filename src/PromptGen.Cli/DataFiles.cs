using System.Text;
using System.Text.Json;
using PromptGen.Cli.Commands;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Files;

namespace PromptGen.Cli;

/// <summary>
/// Reads values. JSON does not go through the YAML reader here, which would take slips and would fold some line breaks in strings.
/// </summary>
internal sealed class DataFiles(SourceFile file)
{
    private readonly byte[] _bytes = Encoding.UTF8.GetBytes(file.Text);
    private (int Bytes, int Characters) _reached;

    /// <summary>The object in a JSON or YAML file. It ends the run where there is none.</summary>
    public static DataMap ReadMap(SourceFile file)
    {
        var diagnostics = new DiagnosticBag();
        var map = TryReadMap(file, diagnostics);
        PromptCommand.Demand(diagnostics, _ => file, $"{UserFiles.Shown(file.Path).Quoted()} cannot be read.");
        return map ?? DataMap.Empty(file.Top);
    }

    private static DataMap? TryReadMap(SourceFile file, DiagnosticBag diagnostics)
    {
        if (file.Fault is { } fault)
        {
            diagnostics.Add(FileFaults.InOwnFile(file, fault));
            return null;
        }

        var isYaml = Paths.Extension(file.Path) is ".yaml" or ".yml";
        return isYaml ? YamlReader.ReadMap(file.Span(0, file.Text.Length), diagnostics) : new DataFiles(file).ReadJson(diagnostics);
    }

    private DataMap? ReadJson(DiagnosticBag diagnostics)
    {
        var reader = new Utf8JsonReader(
            _bytes,
            new JsonReaderOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = Limits.Nesting,
            }
        );
        try
        {
            reader.Read();
            return ReadValue(ref reader) is DataMap map && !reader.Read() ? map : throw new JsonException("It is no object.");
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            var syntaxError = e as JsonException;
            var line = Lines.Of(file.Text).ElementAtOrDefault((int)(syntaxError?.LineNumber ?? 0));
            var at = Math.Min(line.Start + (int)(syntaxError?.BytePositionInLine ?? 0), line.End);
            diagnostics.Add(
                Rules.InvalidYaml,
                file.Span(at, at),
                $"This is not valid JSON: {e.Message.Split(" LineNumber:")[0]} Write an object, such as {{\"name\": \"Kim\"}}."
            );
            return null;
        }
    }

    private DataNode ReadValue(ref Utf8JsonReader reader)
    {
        var start = AdvanceTo(reader.TokenStartIndex);
        var type = reader.TokenType;
        var hasItems = type is JsonTokenType.StartObject or JsonTokenType.StartArray;
        var items = new List<DataNode>();
        while (hasItems && reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            items.Add(ReadValue(ref reader));
        }

        var span = file.Span(start, AdvanceTo(reader.BytesConsumed));
        return type switch
        {
            JsonTokenType.StartObject => DataMap
                .Empty(span)
                .With(items.Chunk(2).Select(pair => new DataEntry((DataScalar)pair[0], pair[1]))),
            JsonTokenType.StartArray => new DataList(span, items),
            JsonTokenType.String or JsonTokenType.PropertyName => DataScalar.String(span, reader.GetString() ?? ""),
            _ => DataScalar.Plain(span, span.Text),
        };
    }

    // The reader counts bytes, and only ever goes forward.
    private int AdvanceTo(long bytes)
    {
        var characters = Encoding.UTF8.GetCharCount(_bytes, _reached.Bytes, (int)bytes - _reached.Bytes);
        _reached = ((int)bytes, _reached.Characters + characters);
        return _reached.Characters;
    }
}

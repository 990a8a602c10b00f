using System.Text.Json;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>Adds a name to <c>parameters:</c>, in the style that it is written in.</summary>
internal static class Declaring
{
    /// <summary>After the other parameters, or else before them.</summary>
    public static IEnumerable<Replacement> Ways(Reader reader, string name)
    {
        if (reader.Prompt.Settings.Metadata["parameters"] is not { } parameters)
        {
            yield break;
        }

        var (file, start, _) = parameters.Span;
        var isFlow = file.Text.At(start) is '{' or '[';
        var entry = EntryFor(name, parameters, reader.Prompt);
        var children = (parameters as DataMap)?.Entries.Select(pair => pair.Key.Span) ?? parameters.AsItems().Select(item => item.Span);
        if (children.ToList() is not [var first, ..])
        {
            yield return new(file.Locate(start + 1, start + 1), entry);
            yield break;
        }

        if (isFlow)
        {
            var inside = (parameters.Span with { End = CloserOf(parameters) }).Trim();
            yield return new(file.Locate(inside.End, inside.End), (file.Text[inside.End - 1] == ',' ? " " : ", ") + entry);
            yield return new(file.Locate(first.Start, first.Start), entry + ", ");
            yield break;
        }

        var line = Lines.At(file.Text, first.Start - first.Location.Start.Column);
        var lead = file.Text[line.Start..first.Start];
        var end = EndOfBlock(file.Text, line, parameters is DataList);
        yield return new(file.Locate(end, end), $"\n{lead}{entry}");
        yield return new(file.Locate(line.Start, line.Start), $"{lead}{entry}\n");
    }

    // The declaration keeps the property as the uses have made it. A bare name would make it required.
    private static string EntryFor(string name, DataNode parameters, CompiledPrompt prompt)
    {
        var isJson = Paths.Extension(parameters.Span.File.Path) == ".json";
        var key = isJson || name.Any(c => !c.IsWordPart() && c is not ('_' or ' ')) ? JsonSerializer.Serialize(name) : name;
        if (parameters is DataList)
        {
            return key;
        }

        var isOptional = prompt.Parameters.Any(parameter => parameter.Name == name && !parameter.IsRequired);
        var optional = isJson ? """{ "required": false }""" : "{ required: false }";
        return $"{key}: {(isOptional ? optional : "null")}";
    }

    private static int CloserOf(DataNode flow)
    {
        var text = flow.Span.File.Text;
        return text.At(flow.Span.End - 1) is '}' or ']' ? flow.Span.End - 1 : flow.Span.End;
    }

    private static int EndOfBlock(string text, Line first, bool isList)
    {
        bool Belongs(Line line) =>
            line.IsBlank || line.Indent > first.Indent || (line.Indent == first.Indent && (!isList || text.HasAt(line.Content, "- ")));

        return Lines.Of(text, first.Start).TakeWhile(Belongs).Last(line => !line.IsBlank).End;
    }
}

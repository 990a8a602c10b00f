using System.Text.RegularExpressions;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Margarita's front matter is <c>key: rest of the line</c>, which is YAML only most of the time.</summary>
internal static class MargaritaFrontMatter
{
    private const string ParameterKey = "parameter";

    public static DataMap? Read(Span yaml, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        var problems = new DiagnosticBag();
        var whole = YamlReader.ReadMap(yaml, problems, cancellation);
        var isPlainYaml = whole is not null && whole.Entry(ParameterKey) is null && !HasParameterLines(whole["parameters"]);
        var isOverLimit = whole is null && problems.Any(problem => problem.Rule == Rules.Limit);
        if (isPlainYaml || isOverLimit)
        {
            diagnostics.AddRange(problems);
            return whole;
        }

        var text = yaml.File.Text;
        var lines = Lines
            .Of(text, yaml.Start)
            .TakeWhile(line => line.Start < yaml.End)
            .Where(line => !line.IsBlank && text[line.Start] != '#')
            .ToList();
        var entries = new List<DataEntry>();
        var first = 0;
        while (first < lines.Count)
        {
            var nextKey = lines.FindIndex(first + 1, line => line.Indent <= lines[0].Indent && FrontMatter.KeyEnd(text, line) >= 0);
            var next = nextKey >= 0 ? nextKey : lines.Count;
            entries.AddRange(ReadKey(yaml.File, lines[first], lines[next - 1], diagnostics, cancellation));
            first = next;
        }

        // Margarita's own examples write the key in the plural too.
        entries = entries.ConvertAll(entry =>
            entry.Key.Text == "parameters" && HasParameterLines(entry.Value)
                ? entry with
                {
                    Key = DataScalar.String(entry.Key.Span, ParameterKey),
                }
                : entry
        );
        var parameters = entries.FindAll(entry => entry.Key.Text == ParameterKey);
        var map = DataMap.Empty(yaml).With(entries);
        if (parameters.Count <= 1)
        {
            return map;
        }

        var items = parameters.SelectMany(entry => entry.Value.IsNull ? [entry.Value] : entry.Value.AsItems());
        return map.With([new(parameters[0].Key, new DataList(yaml, [.. items]))]);
    }

    /// <summary>The declarations that <c>parameter: name (type) description</c> lines make.</summary>
    public static IEnumerable<Node> Parameters(ParseContext context)
    {
        var items = context.FrontMatter[ParameterKey]?.AsItems() ?? [];
        var lines = items.SelectMany(item => Split(item).Select(text => (item, text)));
        foreach (var (item, text) in lines)
        {
            var name = text[..text.SkipName(0, text.Length)];
            if (name.Length == 0)
            {
                context.Report(Rules.InvalidSetting, item.Span, "This parameter has no name. Write 'parameter: name (type) description'.");
                continue;
            }

            var rest = text[name.Length..].Trim();
            var close = rest.At(0) == '(' ? rest.IndexOf(')') : -1;
            var description = rest[(close + 1)..].Trim().TrimStart('-', ':').Trim();
            var type = close > 0 ? TypeFor(rest[1..close].Split(',')[0].Trim()) : null;
            yield return new DeclareNode(
                new(item.Span, name)
                {
                    Type = type is null ? null : DataScalar.String(item.Span, type),
                    Description = description.Length > 0 ? description : null,
                }
            );
        }
    }

    // Otherwise 'parameters' is a mapping or a list of names, as in any syntax.
    private static bool HasParameterLines(DataNode? parameters) =>
        parameters is DataScalar { Value: string }
        || (parameters is DataList list && list.Items.Any(item => item is DataScalar line && line.Text.Contains(" (")));

    // 'parameters: a (string), b (int)' has two. Any other comma is part of a description.
    private static string[] Split(DataNode item)
    {
        var text = (item as DataScalar)?.Text ?? "";
        var isPlural = item.Span.File.Text.HasAt(item.Span.Start - "parameters: ".Length, "parameters: ");
        return isPlural ? Regex.Split(text, @"(?<=\)), ?(?=\w+ \()|, ?(?=\w+ \(\w+\) - )") : [text];
    }

    // Margarita never checks the type, so people write any word there. One that names no C# type leaves it to inference.
    private static string? TypeFor(string word) =>
        word.ToLowerInvariant() switch
        {
            "str" or "text" => "string",
            "integer" => "int",
            "float" or "number" => "double",
            "boolean" => "bool",
            var lower
                when lower.TrimEnd('?', '[', ']')
                    is "string"
                        or "int"
                        or "long"
                        or "double"
                        or "decimal"
                        or "bool"
                        or "date"
                        or "datetime" => lower,
            _ => word.Contains('.') ? word : null,
        };

    private static IEnumerable<DataEntry> ReadKey(
        SourceFile file,
        Line first,
        Line last,
        DiagnosticBag diagnostics,
        CancellationToken cancellation
    )
    {
        var chunk = file.Span(first.Start, last.Next);
        var colon = FrontMatter.KeyEnd(file.Text, first);
        if (colon < 0 || first != last)
        {
            return YamlReader.ReadMap(chunk, diagnostics, cancellation)?.Entries ?? [];
        }

        var key = file.Span(first.Content, colon).Trim();
        var value = file.Span(colon + 1, first.End).Trim();
        var isParameter = key.Text == ParameterKey || (key.Text == "parameters" && char.IsLetter(file.Text.At(value.Start)));
        var entries = isParameter ? null : YamlReader.ReadMap(chunk, [], cancellation)?.Entries;

        // YAML would end bare text at a '#'.
        var isBareText = entries is [{ Value: DataScalar { Value: string } }] && file.Text[value.Start] is not ('"' or '\'');
        if (entries is null || isBareText)
        {
            return [new(DataScalar.String(key, key.Text), DataScalar.Plain(value, value.Text))];
        }

        return entries;
    }
}

using System.Text.Json;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Commands;

/// <summary>The values that the command line gives: <c>-c</c> over <c>-f</c> over an example, or else a prompt's own <c>.json</c>.</summary>
internal sealed class GivenValues
{
    private readonly Dictionary<string, SourceFile> _files = [];
    private readonly List<DataMap> _explicit = [];
    private readonly string? _example;

    public GivenValues(string? json, string? file, string? example)
    {
        _example = example;
        _explicit.AddRange(new[] { file is null ? null : UserFiles.Read(file), json is null ? null : new(UserFiles.Full("-c"), json) }.OfType<SourceFile>().Select(Parse));
    }

    /// <summary>The files that values were read from, by path.</summary>
    public IReadOnlyDictionary<string, SourceFile> Files => _files;

    /// <summary>The values for a prompt. With <paramref name="isArgument"/>, it need not have the example.</summary>
    public DataMap For(CompiledPrompt prompt, PromptSources sources, bool isArgument)
    {
        var layers = new List<DataMap>(_explicit);
        var examples = prompt.Settings.Examples;
        if (examples.FirstOrDefault(example => example.Name.Text == _example) is { } found)
        {
            layers.Insert(0, found.Values);
        }
        else if (_example is not null && !isArgument)
        {
            throw Failure.Usage($"The prompt {prompt.Unit.Name.Quoted()} has no example {_example.Quoted()}. Its examples are {examples.Select(e => e.Name.Text).Listed()}.");
        }

        if (layers.Count == 0 && SiblingOf(prompt) is { } path)
        {
            // A keyword prompt reads that file itself, for the defaults under keys such as "[NAME]".
            var (map, isHistory) = (Parse(UserFiles.Read(path)), sources.Inputs.OfType<SourceFile>().Any(file => file.Path == path));
            layers.Add(isHistory ? map with { Entries = [.. map.Entries.Where(entry => Names.Words(entry.Key.Text).Any() && char.IsLetterOrDigit(entry.Key.Text[0]))] } : map);
        }

        var entries = layers.SelectMany(layer => layer.Entries).GroupBy(entry => Names.Pascal(entry.Key.Text)).Select(same => same.Last());
        return DataMap.Empty(sources.Parts[0].File.Top).With(entries);
    }

    public DataMap Parse(SourceFile file)
    {
        _files[file.Path] = file;
        var diagnostics = new DiagnosticBag();
        if (file.Fault is not null)
        {
            diagnostics.Add(FileFaults.InOwnFile(file, file.Fault));
        }
        else if (Paths.Extension(file.Path) is not (".yaml" or ".yml"))
        {
            CheckJson(file, diagnostics);
        }

        var map = diagnostics.HasErrors ? null : YamlReader.ReadMap(file.Span(0, file.Text.Length), diagnostics);
        PromptCommand.Demand(diagnostics, _ => file, "The values cannot be read.");
        return map ?? DataMap.Empty(file.Top);
    }

    // The YAML reader knows where each value stands, but it would take much that is a slip in JSON.
    private static void CheckJson(SourceFile file, DiagnosticBag diagnostics)
    {
        try
        {
            JsonDocument.Parse(file.Text, new() { AllowTrailingCommas = true, MaxDepth = 2 * Limits.Nesting }).Dispose();
        }
        catch (JsonException e)
        {
            var line = Lines.Of(file.Text).ElementAtOrDefault((int)(e.LineNumber ?? 0));
            var at = Math.Min(line.Start + (int)(e.BytePositionInLine ?? 0), line.End);
            diagnostics.Add(Rules.InvalidYaml, file.Span(at, at), $"This is not valid JSON: {e.Message.Split(" LineNumber:")[0]} Write an object, such as {{\"name\": \"Kim\"}}.");
        }
    }

    private static string? SiblingOf(CompiledPrompt prompt)
    {
        var lead = prompt.Unit.Lead;
        var stems = prompt.Unit.Editions[0].Parts[0].Role is null ? [Paths.WithoutExtension(lead.Path)] : Array.Empty<string>();
        return stems.Append(Paths.Child(lead.Root, prompt.Unit.Name)).SelectMany(stem => new[] { stem + ".json", stem + ".JSON" }).FirstOrDefault(path => path != lead.Path && File.Exists(path));
    }
}

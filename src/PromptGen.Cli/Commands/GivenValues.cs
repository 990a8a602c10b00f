using PromptGen.Compiler.Data;
using PromptGen.Compiler.Interpreting;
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
        _explicit.AddRange(
            new[] { file is null ? null : UserFiles.Read(file), json is null ? null : new(UserFiles.Full("-c"), json) }
                .OfType<SourceFile>()
                .Select(Parse)
        );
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
            throw Failure.Usage(
                $"The prompt {prompt.Unit.Name.Quoted()} has no example {_example.Quoted()}. Its examples are {examples.Select(e => e.Name.Text).Listed()}."
            );
        }

        if (layers.Count == 0 && SiblingOf(prompt) is { } path)
        {
            // A keyword prompt reads that file itself, for the defaults under keys such as "[NAME]".
            var (map, isHistory) = (Parse(UserFiles.Read(path)), sources.Inputs.OfType<SourceFile>().Any(file => file.Path == path));
            layers.Add(
                isHistory
                    ? map with
                    {
                        Entries =
                        [
                            .. map.Entries.Where(entry => Names.Words(entry.Key.Text).Any() && char.IsLetterOrDigit(entry.Key.Text[0])),
                        ],
                    }
                    : map
            );
        }

        var entries = layers
            .SelectMany(layer => layer.Entries)
            .GroupBy(entry => entry.Key.Text, Names.InAnySpelling)
            .Select(same => same.Last());
        return DataMap.Empty(sources.Parts[0].File.Top).With(entries);
    }

    /// <summary>What the chosen example shows of the user's types, by passing.</summary>
    public IReadOnlyDictionary<Doubt, bool> AnswersFor(CompiledPrompt prompt) =>
        prompt.Settings.Examples.FirstOrDefault(example => example.Name.Text == _example) is { } found
            ? Examples.AnswersFor(prompt, found)
            : new Dictionary<Doubt, bool>();

    private DataMap Parse(SourceFile file)
    {
        _files[file.Path] = file;
        return DataFiles.ReadMap(file);
    }

    private static string? SiblingOf(CompiledPrompt prompt)
    {
        var lead = prompt.Unit.Lead;
        var stems = prompt.Unit.Editions[0].Parts[0].Role is null ? [Paths.WithoutExtension(lead.Path)] : Array.Empty<string>();
        return stems
            .Append(Paths.Child(lead.Root, prompt.Unit.Name))
            .SelectMany(stem => new[] { stem + ".json", stem + ".JSON" })
            .FirstOrDefault(path => path != lead.Path && File.Exists(path));
    }
}

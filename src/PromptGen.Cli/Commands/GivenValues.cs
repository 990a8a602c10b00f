using PromptGen.Compiler.Data;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Commands;

/// <summary>
/// The values that the command line gives: <c>-c</c> over <c>-f</c> over an example, or else a prompt's own <c>.json</c>.
/// </summary>
internal sealed class GivenValues
{
    private readonly Dictionary<string, SourceFile> _files = [];
    private readonly List<DataMap> _explicit = [];
    private readonly string? _example;

    public GivenValues(string? json, string? file, string? example)
    {
        _example = example;
        if (file is not null)
        {
            _explicit.Add(Parse(UserFiles.Read(file)));
        }

        if (json is not null)
        {
            _explicit.Add(Parse(new(UserFiles.Full("-c"), json)));
        }
    }

    /// <summary>The files that values were read from, by path.</summary>
    public IReadOnlyDictionary<string, SourceFile> Files => _files;

    /// <summary>The values for a prompt. With <paramref name="isArgument"/>, it need not have the example.</summary>
    public DataMap ReadFor(CompiledPrompt prompt, PromptSources sources, bool isArgument)
    {
        var layers = new List<DataMap>(_explicit);
        var examples = prompt.Settings.Examples;
        if (examples.FirstOrDefault(example => example.Name.Text == _example) is { } found)
        {
            layers.Insert(0, found.Values);
        }
        else if (_example is not null && !isArgument)
        {
            var names = examples.Select(example => example.Name.Text).Listed();
            throw Failure.Usage($"The prompt {prompt.Unit.Name.Quoted()} has no example {_example.Quoted()}. Its examples are {names}.");
        }

        if (layers.Count == 0 && SiblingOf(prompt) is { } path)
        {
            // A keyword prompt reads that file itself, for the defaults under keys such as "[NAME]".
            var map = Parse(UserFiles.Read(path));
            var isHistory = sources.Inputs.OfType<SourceFile>().Any(file => file.Path == path);
            layers.Add(isHistory ? map with { Entries = [.. map.Entries.Where(HasPlainKey)] } : map);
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

    private static bool HasPlainKey(DataEntry entry) => Names.Words(entry.Key.Text).Any() && char.IsLetterOrDigit(entry.Key.Text[0]);

    private static string? SiblingOf(CompiledPrompt prompt)
    {
        var lead = prompt.Unit.Lead;
        var byName = Paths.Child(lead.Root, prompt.Unit.Name);
        var isOneFile = prompt.Unit.Editions[0].Parts[0].Role is null;
        string[] stems = isOneFile ? [Paths.WithoutExtension(lead.Path), byName] : [byName];
        var candidates = stems.SelectMany(stem => new[] { stem + ".json", stem + ".JSON" });
        return candidates.FirstOrDefault(path => path != lead.Path && File.Exists(path));
    }
}

using PromptGen.Cli.Commands;
using PromptGen.Cli.Output;
using PromptGen.Cli.Running.Screens;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Running.Prompts;

/// <summary>Asks for the values that were not given: each keyword, with its last values on offer, and whatever else is required.</summary>
internal sealed class ValueQuestions(Keyboard keyboard)
{
    // The prompts of one run share their answers, so that no name is asked for twice.
    private readonly Dictionary<string, DataEntry> _answers = new(Names.InAnySpelling);

    public List<DataEntry> Ask(CompiledPrompt prompt, PromptSources sources, DataMap given)
    {
        var history = HistoryOf(sources);
        var entries = new List<DataEntry>();
        var typed = new List<(Property, string)>();
        foreach (var parameter in prompt.Parameters.Where(parameter => ValueReader.EntryFor(parameter, given) is null))
        {
            var earlier = parameter.Type.IsScalar ? history?.ValuesOf(parameter) : null;
            if (earlier is null && !parameter.IsRequired)
            {
                continue;
            }

            var entry = Known(parameter) ?? Questions.Ask(parameter, given.Span, question => Read(question, parameter, earlier ?? []));
            _answers[parameter.Name] = entry;
            entries.Add(entry);
            if (earlier is not null && entry.Value is DataScalar { Text.Length: > 0 } scalar)
            {
                typed.Add((parameter, scalar.Text));
            }
        }

        if (typed.Count > 0)
        {
            history?.Add(typed);
        }

        return entries;
    }

    private static KeywordHistory? HistoryOf(PromptSources sources) =>
        sources.Parts is [{ Document.Format.Name: "keywords", Part.Item: var item }]
        && File.Exists(item.Path)
        && Paths.Extension(item.Path) != ".json"
            ? new(Paths.WithoutExtension(item.Path) + ".json", item.KeywordPattern is not null)
            : null;

    private DataEntry? Known(Property parameter)
    {
        if (!_answers.TryGetValue(parameter.Name, out var entry))
        {
            return null;
        }

        var problems = new DiagnosticBag();
        new ValueReader(problems) { AllowsUnknown = true }.Read(entry.Value, parameter.Type, parameter.Name);
        return problems.HasErrors ? null : entry;
    }

    private string? Read(string question, Property parameter, IReadOnlyList<string> earlier)
    {
        var usable = earlier.Where(value => value.Length > 0 && ValueReader.Parse(value, parameter.Type) is not null).ToList();
        var fallback = parameter.Default is null ? null : Semantics.Print(parameter.Default);
        var canRecall = keyboard.HasKeys && usable.Count > 0;
        if (usable.Exists(value => value != fallback))
        {
            var listed = string.Join(", ", Enumerable.Reverse(usable).Select(Prose.Quoted));
            Terminal.Messages.Line($"Last values{(canRecall ? " (the up arrow recalls them)" : "")}: {listed}", "dim");
        }

        var whole = fallback is null ? $"{question}:" : $"{question} [{fallback.Clipped(60).OnOneLine()}]:";
        var answer = canRecall ? RecallingConsole.Ask(whole, usable) : keyboard.Ask(whole);
        return answer is "" ? fallback ?? "" : answer;
    }
}

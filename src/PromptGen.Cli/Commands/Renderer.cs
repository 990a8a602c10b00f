using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;
using PromptGen.Compiler;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Commands;

/// <summary>A prompt with a value for each of its inputs.</summary>
internal sealed record FilledPrompt(CompiledPrompt Prompt, Fields Values);

/// <summary>Finds a value for each parameter of a prompt, and renders it.</summary>
internal sealed class Renderer(GivenValues given, ReadOptions options)
{
    private readonly Dictionary<string, bool> _isUsed = [];
    private readonly HashSet<string> _inputs = [];

    /// <summary>Gives further values for a prompt, in place of the usual questions for those that are missing.</summary>
    public Func<CompiledPrompt, PromptSources, DataMap, IEnumerable<DataEntry>>? Ask { get; init; }

    public IReadOnlyList<Message> Render(Workspace workspace, CompileResult result, string[] arguments, bool isArgument = false)
    {
        var files = new FileArguments(workspace, result, options);
        Array.ForEach(arguments, files.Add);
        return Render(Fill(files, isArgument));
    }

    /// <summary>Finds and checks the values. With <paramref name="isArgument"/>, the prompt need not have the chosen example.</summary>
    public FilledPrompt Fill(FileArguments files, bool isArgument = false)
    {
        var workspace = files.Workspace;
        var result = files.Result;
        var prompt = PromptCommand.Demand(workspace, result);
        var values = given.ReadFor(prompt, result.Sources, isArgument);
        _inputs.UnionWith(result.Sources.Inputs.OfType<SourceFile>().Select(file => file.Path).Concat(given.Files.Keys));
        var used = prompt.Inputs.Select(parameter => ValueReader.EntryFor(parameter, values)?.Key.Text).ToHashSet();
        foreach (var key in values.Entries.Select(entry => entry.Key.Text))
        {
            _isUsed[key] = _isUsed.GetValueOrDefault(key) || used.Contains(key);
        }

        values = values.With(files.Values.Select(argument => ToEntry(argument, values.Span)));
        values = values.With(Ask?.Invoke(prompt, result.Sources, values) ?? []);
        var missing = prompt
            .Parameters.Where(parameter => parameter.IsRequired && ValueReader.EntryFor(parameter, values) is null)
            .ToList();
        if (missing.Count > 0)
        {
            if (!Terminal.CanAsk || workspace.Path == UserFiles.Full("stdin"))
            {
                throw Missing(prompt, missing, values);
            }

            values = values.With(missing.Select(parameter => Questions.Ask(parameter, values.Span)));
        }

        var diagnostics = new DiagnosticBag();
        var fields = new ValueReader(diagnostics) { AllowsUnknown = true }.ReadAll(values, prompt.Inputs);
        PromptCommand.Demand(
            diagnostics,
            path => given.Files.GetValueOrDefault(path) ?? workspace.Read(path),
            "The values do not fit the prompt."
        );
        return new(prompt, fields);
    }

    public IReadOnlyList<Message> Render(FilledPrompt filled)
    {
        var (prompt, fields) = filled;
        try
        {
            var known = given.AnswersFor(prompt);
            var guesses = new Guesses(doubt => known.TryGetValue(doubt, out var answer) ? answer : null);
            var messages = Interpreter.RenderMessages(prompt, fields, guesses, new ToolShell());
            foreach (var (doubt, holds) in guesses.Made)
            {
                Terminal.Messages.Line($"promptgen: note: the tool cannot see your types, and assumes that {doubt.Describe(holds)}.");
            }

            return messages;
        }
        catch (Exception e) when (e is RenderException or FormatException)
        {
            throw new Failure(ExitCode.Invalid, $"The prompt {prompt.Unit.Name.Quoted()} cannot be rendered: {e.Message.TrimEnd('.')}.");
        }
    }

    /// <summary>Adds files that no output may replace.</summary>
    public void NoteInputs(IEnumerable<string> paths) => _inputs.UnionWith(paths);

    /// <summary>Checks, once all is rendered, that no output replaces an input and that every value was used.</summary>
    public void Finish(IEnumerable<string> outputs)
    {
        if (outputs.FirstOrDefault(_inputs.Contains) is { } input)
        {
            throw new Failure(
                ExitCode.Unwritable,
                $"{UserFiles.Shown(input).Quoted()} is one of the files that are read, so it is not overwritten. Choose another output."
            );
        }

        // One set of values may serve many prompts, so a name that none of them uses is only a warning.
        var unused = _isUsed.Where(pair => !pair.Value).Select(pair => pair.Key).ToList();
        if (unused.Count > 0)
        {
            Terminal.Messages.Line($"promptgen: warning: no prompt uses {unused.Listed("or")}.");
        }
    }

    private static Failure Missing(CompiledPrompt prompt, List<Property> missing, DataMap values)
    {
        var unknown = values.Entries.Select(entry => entry.Key.Text).Except(prompt.Parameters.Select(parameter => parameter.Name)).ToList();
        var hints = missing
            .Select(p => (p.Name, Near: Spelling.Nearest(p.Name, unknown)))
            .Where(p => p.Near is not null)
            .Select(p => $" Is '{p.Near}' meant as '{p.Name}'?");
        var names = string.Join(", ", missing.Select(p => $"'{p.Name}' ({p.Type})"));
        var cure = missing.TrueForAll(FileArguments.TakesFiles)
            ? "Name the files after the prompt."
            : "Give values with -c JSON, -f FILE or --example NAME.";
        return new(ExitCode.Invalid, $"The prompt {prompt.Unit.Name.Quoted()} needs a value for {names}.{string.Concat(hints)} {cure}");
    }

    private DataEntry ToEntry(FileArgument argument, Span span)
    {
        DataScalar Text(string text) => DataScalar.String(span, text);

        DataMap ToMap(PromptDocument file) => new(span, [new(Text("path"), Text(file.Path)), new(Text("content"), Text(file.Content))]);
        IEnumerable<DataNode> items = argument.Prompt is { } prompt
            ? [Text(RenderArgument(prompt))]
            : ReadDocuments(argument.Typed).Select(ToMap);
        return new(Text(argument.Parameter), new DataList(span, [.. items]));
    }

    private string RenderArgument(Workspace workspace) =>
        Interpreter.Join(Render(workspace, workspace.Compile(workspace.RequireUnit()), [], isArgument: true));

    private IReadOnlyList<PromptDocument> ReadDocuments(string glob)
    {
        var documents = PromptDocument.FromFiles(Environment.CurrentDirectory, glob);
        _inputs.UnionWith(documents.Select(document => UserFiles.Full(document.Path)));
        return documents;
    }
}

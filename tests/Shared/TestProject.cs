using PromptGen.Compiler;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Diagnostics;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;
using PromptGen.Compiler.Text;

namespace PromptGen.Testing;

/// <summary>A project in memory, with root namespace <c>App</c> and <c>&lt;PromptFile Include="prompts/**" /&gt;</c>.</summary>
internal sealed class TestProject(params (string Path, string Text)[] files)
{
    public const string Folder = "/app";
    public const string Packages = "/packages";

    private (IReadOnlyList<CompileResult> Results, IReadOnlyList<Diagnostic> Diagnostics)? _compiled;

    /// <summary>Sets the metadata of each item.</summary>
    public Func<PromptItem, PromptItem> Item { get; init; } = item => item;

    public string[] IncludeFolders { get; init; } = [];

    public bool HasAgents { get; init; } = true;

    public IReadOnlyDictionary<string, string> Files { get; } =
        files.ToDictionary(file => Paths.Combine(Folder, file.Path), file => file.Text);

    public ProjectSpec Spec =>
        new(
            Folder,
            "App",
            PromptItem.Merge(
                Files.Keys.Where(path => Paths.IsUnder(path, Folder + "/prompts")).Select(path => Item(new(path, Folder + "/prompts")))
            )
        )
        {
            PackageRoot = Packages,
            HasAgents = HasAgents,
            IncludeFolders = IncludeFolders.Select(folder => Paths.Combine(Folder, folder)).ToValueList(),
        };

    public IReadOnlyList<Diagnostic> Diagnostics => Compile().Diagnostics;

    public IReadOnlyList<CompiledPrompt> Prompts => [.. Compile().Results.Select(result => result.Prompt).OfType<CompiledPrompt>()];

    /// <summary>The prompt of the first file.</summary>
    public CompiledPrompt Prompt =>
        Prompts.Last(prompt =>
            !prompt.Unit.IsKept
            && prompt.Unit.Editions.SelectMany(e => e.Parts).Any(part => part.Item.Path == Paths.Combine(Folder, files[0].Path))
        );

    /// <summary>Its parameters, as in <c>required string UserName; bool Premium</c>.</summary>
    public string Signature =>
        string.Join("; ", Prompt.Parameters.Select(p => $"{(p.IsRequired ? "required " : "")}{p.Type} {p.Identifier}"));

    /// <summary>A project whose first file is <c>prompts/p</c> with the given extension.</summary>
    public static TestProject Of(string extension, string text, params (string Path, string Text)[] others) =>
        new([("prompts/p" + extension, text), .. others]);

    /// <summary>Renders the first file with values in YAML or JSON. It throws if the project has an error.</summary>
    public string Render(string values = "{}") => Interpreter.Render(Prompt, Values(values));

    /// <summary>The messages, each as <c>&lt;role&gt;content</c>.</summary>
    public string Messages(string values = "{}") =>
        string.Concat(Interpreter.RenderMessages(Prompt, Values(values)).Select(m => $"<{m.Role}>{m.Content}"));

    public Fields Values(string yaml)
    {
        var problems = new DiagnosticBag();
        problems.AddRange(Diagnostics.Where(diagnostic => diagnostic.Rule.IsError));
        var file = new SourceFile("/values.yaml", yaml);
        var values =
            !problems.HasErrors && YamlReader.ReadMap(file.Span(0, file.Text.Length), problems) is { } map
                ? new ValueReader(problems).ReadAll(map, Prompt.Inputs)
                : null;
        return values is not null && !problems.HasErrors ? values : throw new InvalidOperationException(string.Join("\n", problems));
    }

    /// <summary>Each diagnostic with the text under it, as in <c>PG1005 p.mg:2:4 len(items)</c>.</summary>
    public IReadOnlyList<string> Marks =>
        [
            .. Diagnostics.Select(d =>
                $"{d.Rule.Id} {Paths.Name(d.Location.Path)}:{d.Location.Start.Line + 1}:{d.Location.Start.Column + 1} {Files[d.Location.Path][d.Location.Start.Offset..d.Location.End.Offset]}".TrimEnd()
            ),
        ];

    private (IReadOnlyList<CompileResult> Results, IReadOnlyList<Diagnostic> Diagnostics) Compile()
    {
        if (_compiled is null)
        {
            var sources = Files.ToDictionary(file => file.Key, file => new SourceFile(file.Key, file.Value));
            _compiled = PromptCompiler.CompileAll(new Project(Spec, new MemoryTree(Files.Keys.Select(path => new KnownPath(path)))), path =>
                sources[path]
            );
        }

        return _compiled.Value;
    }
}

using System.CommandLine;
using System.Text.RegularExpressions;
using PromptGen.Build;
using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;
using PromptGen.Compiler;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Commands;

internal sealed partial class CheckCommand : PromptCommand
{
    private readonly Argument<string[]> _paths = Positional<string[]>(
        "PATH",
        "Files or folders. By default, the whole project.",
        ArgumentArity.ZeroOrMore
    );
    private readonly Option<string> _format = new Option<string>("--format")
    {
        Description = "How to write the findings.",
    }.AcceptOnlyFromAmong("text", "json", "sarif", "github");
    private readonly Option<string[]> _properties = new("--property", "-p")
    {
        Description = "An MSBuild property, as a build would be given it.",
        HelpName = "NAME=VALUE",
    };

    public CheckCommand()
        : base("check", "Reports what a build would: errors, warnings, examples, token budgets and the lock file.")
    {
        Add(_paths);
        Array.ForEach<Option>([_format, _properties, IncludeFolders, Syntax, Shell, Functions], Add);
    }

    /// <summary>Compiles the whole project, since that decides what is a fragment, and keeps what concerns the workspace's path.</summary>
    public static (List<CompileResult> Results, List<Diagnostic> Diagnostics) Compile(Workspace workspace)
    {
        var (all, diagnostics) = workspace.CompileAll();
        var units = workspace.Units.ToHashSet();
        var results = all.Where(result => units.Contains(result.Sources.Unit)).ToList();
        var inFolder = diagnostics.Where(diagnostic => Paths.IsUnder(diagnostic.Location.Path, workspace.Path));
        return (results, [.. results.SelectMany(result => result.Diagnostics), .. inFolder]);
    }

    /// <summary>For a command that takes only prompts, which a script beside them must not stop.</summary>
    public static (List<CompileResult> Results, List<Diagnostic> Diagnostics) CompileWithoutScripts(Workspace workspace)
    {
        var (results, diagnostics) = Compile(workspace);
        var isScript = results.ToLookup(result => result.Sources.Unit.IsScript);
        var ofScripts = isScript[true].SelectMany(result => result.Diagnostics);
        var onlyOfScripts = ofScripts.Except(isScript[false].SelectMany(result => result.Diagnostics));
        return ([.. isScript[false]], [.. diagnostics.Except(onlyOfScripts)]);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var options = ReadOptionsOf(parsed) with { Properties = PropertiesOf(parsed), JudgesWarnings = true };
        var paths = parsed.GetValue(_paths) ?? [];
        List<Workspace> workspaces =
            paths.Length > 0 ? [.. paths.Select(path => Workspace.Open(path, options))] : [Workspace.OpenAll(options)];
        var found = new List<Diagnostic>();
        var prompts = new HashSet<string>();
        foreach (var workspace in workspaces)
        {
            var (compiled, diagnostics) = Check(workspace);
            prompts.UnionWith(compiled.Select(prompt => prompt.Unit.Lead.Path));
            found.AddRange(diagnostics);
        }

        var all = Diagnostic.Distinct(found).ToList();
        Write(all, parsed.GetValue(_format), workspaces);
        var errors = all.Count(diagnostic => diagnostic.Rule.IsError);
        var warnings = all.Count - errors;
        Terminal.Messages.Line($"{Counted(prompts.Count, "prompt")}, {Counted(errors, "error")}, {Counted(warnings, "warning")}.");
        return CodeFor(all);
    }

    private static (List<CompiledPrompt> Prompts, IEnumerable<Diagnostic> Diagnostics) Check(Workspace workspace)
    {
        var (results, diagnostics) = Compile(workspace);
        if (results.Count == 0 && diagnostics.Count == 0 && IsUnusedFile(workspace))
        {
            results = [workspace.Compile(workspace.RequireUnit())];
            diagnostics.AddRange(results[0].Diagnostics);
        }

        var prompts = results.Select(result => result.Prompt).OfType<CompiledPrompt>().ToList();
        var budgets = new Budgets(TokenCounter.Count, workspace.Project.Spec.Display);
        var overruns = new DiagnosticBag();
        prompts.ForEach(prompt => budgets.Check(prompt, overruns, default));
        diagnostics.AddRange(overruns);
        diagnostics.AddRange(workspace.ProjectFile?.Lock?.Check(workspace) ?? []);
        if (workspace.ProjectFile?.Warnings is not { } warnings)
        {
            return (prompts, diagnostics);
        }

        return (prompts, diagnostics.Select(warnings.Apply).OfType<Diagnostic>());
    }

    private static void Write(List<Diagnostic> diagnostics, string? format, List<Workspace> workspaces)
    {
        switch (format)
        {
            case "json":
                Terminal.Results.Write(DiagnosticFormats.AsJson(diagnostics));
                break;
            case "sarif":
                Terminal.Results.Write(new SarifLog(RootOf(workspaces[0]), Read).Write(diagnostics));
                break;
            case "github":
                Terminal.Results.Write(DiagnosticFormats.AsGitHub(diagnostics, RootOf(workspaces[0])));
                break;
            default:
                Terminal.Results.WriteText(diagnostics, Read);
                break;
        }

        SourceFile Read(string path) =>
            workspaces.Select(workspace => workspace.Read(path)).FirstOrDefault(file => file.Fault is null) ?? new(path, "");
    }

    // The project's repository comes first, since its prompts may lie in a submodule.
    private static SourceRoot RootOf(Workspace workspace) => SourceRoot.Of(workspace.ProjectFile?.Spec.Folder ?? workspace.Path);

    // A file that gets no class and that no prompt reads, such as a draft, is checked when it is named.
    private static bool IsUnusedFile(Workspace workspace)
    {
        var path = workspace.Path;
        var hasSyntax =
            FormatRegistry.ForPath(path).Count > 0
            || workspace.Project.Spec.Items.Any(item => item.Path == path && (item.Syntax is not null || FormatRegistry.IsScript(item)));
        if (!File.Exists(path) || !hasSyntax)
        {
            return false;
        }

        var inputs = workspace.CompileAll().Results.SelectMany(result => result.Sources.Inputs);
        return !inputs.OfType<SourceFile>().Any(file => file.Path == path);
    }

    private static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private string[] PropertiesOf(ParseResult parsed)
    {
        var properties = parsed.GetValue(_properties) ?? [];
        if (properties.FirstOrDefault(property => !Assignments().IsMatch(property)) is { } wrong)
        {
            throw Failure.Usage($"{wrong.Quoted()} sets no property. Write -p NAME=VALUE, with %3B for a ';' or ',' in the value.");
        }

        return properties;
    }

    [GeneratedRegex("""^[A-Za-z_][\w-]*=("[^"]*"|[^;,"]*)([;,][A-Za-z_][\w-]*=("[^"]*"|[^;,"]*))*;?$""")]
    private static partial Regex Assignments();
}

using System.CommandLine;
using PromptGen.Build;
using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;
using PromptGen.Compiler;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Commands;

internal sealed class CheckCommand : PromptCommand
{
    private readonly Argument<string[]> _paths = Positional<string[]>("PATH", "Files or folders. By default, the whole project.", ArgumentArity.ZeroOrMore);
    private readonly Option<string> _format = new Option<string>("--format") { Description = "How to write the findings." }.AcceptOnlyFromAmong("text", "json", "sarif", "github");

    public CheckCommand()
        : base("check", "Reports what a build would: errors, warnings, examples and token budgets.")
    {
        Add(_paths);
        Array.ForEach<Option>([_format, IncludeFolders, Syntax], Add);
    }

    /// <summary>Compiles the whole project, since that decides what is a fragment, and keeps what concerns the workspace's path.</summary>
    public static (List<CompileResult> Results, List<Diagnostic> Diagnostics) Compile(Workspace workspace)
    {
        var ((all, diagnostics), units) = (workspace.CompileAll(), workspace.Units.ToHashSet());
        var results = all.Where(result => units.Contains(result.Sources.Unit)).ToList();
        return (results, [.. results.SelectMany(result => result.Diagnostics), .. diagnostics.Where(d => Paths.IsUnder(d.Location.Path, workspace.Path))]);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var options = ReadOptionsOf(parsed);
        List<Workspace> workspaces = parsed.GetValue(_paths) is { Length: > 0 } paths ? [.. paths.Select(path => Workspace.Open(path, options))] : [Workspace.OpenAll(options)];
        var (found, prompts) = (new List<Diagnostic>(), new HashSet<string>());
        foreach (var workspace in workspaces)
        {
            var (results, diagnostics) = Compile(workspace);
            if (results.Count == 0 && diagnostics.Count == 0 && IsUnusedFile(workspace))
            {
                results = [workspace.Compile(workspace.RequireUnit())];
                diagnostics.AddRange(results[0].Diagnostics);
            }

            var (budgets, overruns) = (new Budgets(TokenCounter.Count, workspace.Project.Spec.Display), new DiagnosticBag());
            foreach (var prompt in results.Select(result => result.Prompt).OfType<CompiledPrompt>())
            {
                budgets.Check(prompt, overruns, default);
                prompts.Add(prompt.Unit.Lead.Path);
            }

            found.AddRange([.. diagnostics, .. overruns]);
        }

        var all = Diagnostic.Distinct(found).ToList();
        switch (parsed.GetValue(_format))
        {
            case "json":
                Terminal.Results.Write(DiagnosticFormats.AsJson(all));
                break;
            case "sarif":
                Terminal.Results.Write(DiagnosticFormats.AsSarif(all));
                break;
            case "github":
                Terminal.Results.Write(DiagnosticFormats.AsGitHub(all));
                break;
            default:
                Terminal.Results.WriteText(all, path => workspaces.Select(w => w.Read(path)).FirstOrDefault(file => file.Fault is null) ?? new(path, ""));
                break;
        }

        var errors = all.Count(diagnostic => diagnostic.Rule.IsError);
        Terminal.Messages.Line($"{Counted(prompts.Count, "prompt")}, {Counted(errors, "error")}, {Counted(all.Count - errors, "warning")}.");
        return CodeFor(all);
    }

    // A file that gets no class and that no prompt reads, such as a draft, is checked when it is named.
    private static bool IsUnusedFile(Workspace workspace) =>
        File.Exists(workspace.Path)
        && (FormatRegistry.ForPath(workspace.Path).Count > 0 || workspace.Project.Spec.Items.Any(item => item.Path == workspace.Path && item.Syntax is not null))
        && !workspace.CompileAll().Results.SelectMany(result => result.Sources.Inputs).OfType<SourceFile>().Any(file => file.Path == workspace.Path);

    private static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}

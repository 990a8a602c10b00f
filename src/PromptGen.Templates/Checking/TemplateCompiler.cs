using PromptGen.Compiler;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Formats.SemanticKernel;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Planning;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Templates;

/// <summary>Compiles a template as a project of one file, which has no functions of the user's and no shell.</summary>
internal static class TemplateCompiler
{
    private const string Folder = "/template";

    public static PromptFormat FormatNamed(string syntax)
    {
        ArgumentNullException.ThrowIfNull(syntax);
        return FormatRegistry.Named(syntax)
            ?? throw new ArgumentException($"{syntax.Quoted()} is no syntax. {FormatRegistry.Advice(syntax)}", nameof(syntax));
    }

    public static string ExtensionOf(PromptFormat format) => format.Extensions is [var usual, ..] ? usual : "." + format.Name;

    public static Diagnostic NoPrompt(PromptSources sources)
    {
        var key = sources.Parts is [{ Document.Format: KernelFormat }] ? "'template'" : "'prompt' or 'system_prompt'";
        return new(
            Rules.InvalidSetting,
            Location.AtLine(sources.Unit.Lead.Path),
            $"This is no prompt. It must be valid YAML with the key {key}."
        );
    }

    /// <summary>A text alone: the tree that its paths are looked up in is empty.</summary>
    public static CheckResult<PromptTemplate> FromText(
        string name,
        string text,
        string syntax,
        bool isTrusted,
        CancellationToken cancellation
    )
    {
        var format = FormatNamed(syntax);
        CheckResult<PromptTemplate> Check(Deadline deadline)
        {
            // Semantic Kernel has two kinds of file, which a build tells apart by their extensions.
            var asYaml = new SourceFile($"{Folder}/template.yaml", text);
            var isYaml = format is KernelFormat && format.Claims(new(asYaml.Span(0, asYaml.Text.Length), [], deadline.Token));
            var file = isYaml ? asYaml : new($"{Folder}/template{ExtensionOf(format)}", text);
            var item = new PromptItem(file.Path, Folder) { Syntax = format.Name };
            var project = new Project(new(Folder, "", new([item])), new MemoryTree([]));
            var sources = new SourceGatherer(project, _ => file, deadline.Token).Gather(UnitOf(name, item));
            return Compile(sources, isLoaded: false, isTrusted, deadline);
        }

        return Checker.Screen<PromptTemplate>(text, isTrusted ? Limits.FileBytes : Checker.LongestRevision)
            ?? Checker.Run(isTimed: !isTrusted, Check, cancellation);
    }

    public static CheckResult<PromptTemplate> FromFile(string path, string folder, string? syntax)
    {
        var item = new PromptItem(path, folder) { Syntax = syntax is null ? null : FormatNamed(syntax).Name };
        if (FormatRegistry.IsScript(item))
        {
            throw new ArgumentException($"{Paths.Name(path).Quoted()} is an agent script, which is no template.", nameof(path));
        }

        var spec = new ProjectSpec(folder, "", new([item]));
        var disk = new Disk(spec);
        var project = new Project(spec, disk);

        // A file that a build would pass over, or take for one message of a prompt, is a prompt by itself here.
        var planned = project.Units.FirstOrDefault(unit => !unit.IsKept && unit.Editions[0].Parts[0].Role is null);
        var name = planned?.Name ?? Naming.NameOfFile(item);
        var sources = new SourceGatherer(project, disk.Read, default).Gather(UnitOf(name, item));
        if (sources.Parts is [{ Document.IsSyntaxNamed: false, File.Fault: null }] && FormatRegistry.ForPath(path).Count == 0)
        {
            throw new ArgumentException(
                $"The extension of {Paths.Name(path).Quoted()} is that of no syntax. Name the syntax.",
                nameof(syntax)
            );
        }

        return Checker.Run(isTimed: false, deadline => Compile(sources, isLoaded: true, isTrusted: true, deadline), default);
    }

    private static PromptUnit UnitOf(string name, PromptItem item) =>
        new(name, new("", "TemplatePrompt"), IsPublic: false, new([new Edition(new([new Part(item)]))]));

    private static CheckResult<PromptTemplate> Compile(PromptSources sources, bool isLoaded, bool isTrusted, Deadline deadline)
    {
        Allowance ForExamples() => isTrusted ? new(RenderLimits.OfTemplate.Work) : Checker.ForExamples();

        var result = PromptCompiler.CompileStrictly(sources, precedent: null, ForExamples(), deadline.Token);
        DiagnosticBag found = [.. result.Diagnostics.Select(problem => Reword(problem, isLoaded, isTrusted))];
        if (result.Prompt is null && !found.HasErrors)
        {
            found.Add(NoPrompt(sources));
        }

        if (result.Prompt is { } prompt && !found.HasErrors)
        {
            Gates.CheckBudget(prompt.With(prompt.Settings, ForExamples()), sources.Project.Display, found, deadline);
            if (!isTrusted)
            {
                Checker.TryOut(prompt, new(prompt, new(prompt, deadline.Token), editable: null), found, deadline.Token);
            }
        }

        var diagnostics = Checker.Sorted(found.Select(problem => Checker.Publish(problem, isLoaded ? problem.Location.Path : null)));
        var limits = isTrusted ? RenderLimits.OfTemplate : RenderLimits.OfRevision;
        return new(result.Prompt is { } good && !found.HasErrors ? new(good, limits) : null, diagnostics);
    }

    // The build's advice names settings of a project, and a template has none.
    private static Diagnostic Reword(Diagnostic found, bool isLoaded, bool isTrusted)
    {
        if (!isLoaded && (found.Rule == Rules.MissingFile || found.Rule == Rules.OutsideProject))
        {
            return found with
            {
                Message =
                    $"A template that is given as text reads no file. Put that file's text here{(isTrusted ? ", or use PromptTemplate.Load" : "")}.",
            };
        }

        if (found.Rule == Rules.OutsideProject)
        {
            return found with
            {
                Message = "This leads outside the folder that the template may read. Give Load a folder that holds the file.",
            };
        }

        var advice = found.Message.IndexOf(" To call your own, ", StringComparison.Ordinal);
        return advice < 0 ? found : found with { Message = found.Message[..advice] };
    }
}

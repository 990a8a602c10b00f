using PromptGen.Compiler.Binding;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler;

/// <summary>What became of one prompt. There is no model where the file turns out to be data or a fragment.</summary>
internal sealed record CompileResult(PromptSources Sources, CompiledPrompt? Prompt, ValueList<Diagnostic> Diagnostics);

/// <summary>The pipeline from a prompt's sources to its typed model.</summary>
internal static class PromptCompiler
{
    /// <summary>Compiles a whole project. The generator takes the same steps one prompt at a time.</summary>
    public static (IReadOnlyList<CompileResult> Results, IReadOnlyList<Diagnostic> Diagnostics) CompileAll(
        Project project, Func<string, SourceFile> read, CancellationToken cancellation = default)
    {
        var results = new SourceGatherer(project, read, cancellation).GatherAll().Select(sources => Compile(sources, cancellation)).ToList();
        var clashes = TypeClashes.Find(project, [.. results.Where(result => result.Prompt is not null).Select(result => result.Sources.Unit)]);
        return (results, [.. Diagnostic.Distinct([.. project.Diagnostics, .. results.SelectMany(r => r.Diagnostics), .. clashes.Select(c => c.Error)])]);
    }

    /// <summary>Never throws but on cancellation: a bug becomes an error on the prompt's file.</summary>
    public static CompileResult Compile(PromptSources sources, CancellationToken cancellation = default)
    {
        var diagnostics = new DiagnosticBag();
        diagnostics.AddRange(sources.Diagnostics);
        if (sources.Parts.Count == 0)
        {
            return new(sources, null, diagnostics.ToValueList());
        }

        try
        {
            return sources.Parts.TrueForAll(part => part.Document.IsPrompt || part.File.Fault is not null)
                ? Judge(sources, LinkAndBind(sources, diagnostics, cancellation), diagnostics, cancellation)
                : new(sources, null, ValueList<Diagnostic>.Empty);
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            return new(sources, null, new([Diagnostic.Crash(sources.Unit.Lead.Path, e)]));
        }
    }

    private static CompiledPrompt LinkAndBind(PromptSources sources, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        // The first role file's front matter wins over the others', and all of them over metadata.json.
        var layers = sources.Metadata.Concat(sources.Parts.Select(part => part.Document.FrontMatter).Reverse());
        var frontMatter = DataMap.Empty(sources.Parts[0].File.Top).With(layers.SelectMany(layer => layer.Entries));
        foreach (var entry in sources.Parts.Skip(1).SelectMany(part => part.Document.FrontMatter.Entries)
            .Where(entry => entry.Key.Text != "syntax" && frontMatter.Entry(entry.Key.Text)?.Value.Span.Text != entry.Value.Span.Text))
        {
            diagnostics.Add(Rules.IgnoredSetting, entry.Key.Span,
                $"{entry.Key.Text.Quoted()} has no effect here, since an earlier role file sets it for the whole prompt. Move it to {Paths.Name(sources.Parts[0].File.Path)}.");
        }

        var (linker, nodes) = (new Linker(sources, diagnostics, cancellation), new List<Node>());
        foreach (var part in Versions.InOrder(sources, diagnostics))
        {
            if (part.Part.Role is { } role)
            {
                nodes.Add(new RoleNode(part.File.Top, role));
            }

            var body = part.Document.Format.Arrange(linker.Link(part), part == sources.Parts[0] ? frontMatter : part.Document.FrontMatter, diagnostics);

            // As an include, a role file keeps its constants to itself.
            nodes.Add(new IncludedNode(new(part.File.Top, new(part.File.Top, [])), body));
        }

        return Binder.Bind(sources, nodes, frontMatter, diagnostics, cancellation);
    }

    // A file that other prompts use need not be a prompt by itself; where it is at fault, they report it.
    private static CompileResult Judge(PromptSources sources, CompiledPrompt prompt, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        if (prompt.IsBroken && sources.Usage != Usage.None)
        {
            var cycles = diagnostics.Where(diagnostic => diagnostic.Rule == Rules.Cycle).ToValueList();
            return new(sources, cycles.Count > 0 ? prompt : null, cycles);
        }

        if (!prompt.IsBroken)
        {
            Examples.Check(prompt, diagnostics, cancellation);
        }

        return new(sources, prompt, diagnostics.Where(d => d.Rule.IsError || sources.Usage != Usage.ReadOtherwise).ToValueList());
    }
}

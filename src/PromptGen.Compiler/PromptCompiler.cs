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
        Project project,
        Func<string, SourceFile> read,
        CancellationToken cancellation = default
    )
    {
        var gathered = new SourceGatherer(project, read, cancellation).GatherAll();
        return Combine(project, [.. gathered.Select(sources => Compile(sources, cancellation))]);
    }

    /// <summary>Takes the steps that need all of a project's prompts, once each is compiled.</summary>
    public static (IReadOnlyList<CompileResult> Results, IReadOnlyList<Diagnostic> Diagnostics) Combine(
        Project project,
        List<CompileResult> results
    )
    {
        var clashes = TypeClashes.Find(project, [.. results.Select(result => result.Prompt?.Claim).OfType<ClassClaim>()]);
        var yielded = new HashSet<PromptUnit>(clashes.Where(clash => clash.Diagnostic?.Rule.IsError != true).Select(clash => clash.Unit));
        var problems = results
            .SelectMany(result => result.Diagnostics)
            .Concat(clashes.Select(clash => clash.Diagnostic).OfType<Diagnostic>());
        var remaining = results.ConvertAll(result => yielded.Contains(result.Sources.Unit) ? result with { Prompt = null } : result);
        return (remaining, [.. Diagnostic.Distinct([.. project.Diagnostics, .. problems])]);
    }

    /// <summary>Compiles a prompt as a build does, in which the errors of an adopted file are warnings.</summary>
    public static CompileResult Compile(PromptSources sources, CancellationToken cancellation = default) =>
        Adoption.Apply(CompileStrictly(sources, cancellation));

    /// <summary>Never throws but on cancellation: a bug becomes an error on the prompt's file.</summary>
    public static CompileResult CompileStrictly(PromptSources sources, CancellationToken cancellation = default) =>
        CompileStrictly(sources, precedent: null, allowance: null, cancellation);

    /// <summary>The same for a revision of a compiled prompt, or for any text whose examples must keep to an allowance.</summary>
    public static CompileResult CompileStrictly(
        PromptSources sources,
        Precedent? precedent,
        Allowance? allowance,
        CancellationToken cancellation
    )
    {
        if (sources.Parts.Count == 0)
        {
            return new(sources, null, sources.Diagnostics.ToValueList());
        }

        if (!sources.Parts.TrueForAll(part => part.Document.IsPrompt || part.File.Fault is not null))
        {
            return new(sources, null, Adoption.OfOtherFormat(sources));
        }

        try
        {
            var attempt = Readings.Choose(sources, parts => Attempt(sources, parts, precedent, allowance, cancellation));
            return Judge(sources, attempt.Prompt, attempt.Diagnostics);
        }
        catch (RenderException) when (allowance is { IsSpent: true })
        {
            return new(sources, null, new([new(Rules.Limit, Location.AtLine(sources.Unit.Lead.Path), Allowance.SpentOnData)]));
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            return new(sources, null, new([Diagnostic.Crash(sources.Unit.Lead.Path, e)]));
        }
    }

    private static Attempt Attempt(
        PromptSources sources,
        IReadOnlyList<ParsedPart> parts,
        Precedent? precedent,
        Allowance? allowance,
        CancellationToken cancellation
    )
    {
        var diagnostics = new DiagnosticBag();
        diagnostics.AddRange(sources.Diagnostics);
        var frontMatter = MergeFrontMatter(sources, parts, diagnostics);
        var nodes = Link(sources, parts, frontMatter, diagnostics, cancellation);
        if (sources.Unit.IsScript)
        {
            return new(new ScriptBinder(sources, cancellation).Bind(sources.Unit, nodes, frontMatter, diagnostics), diagnostics);
        }

        var prompt = Binder.Bind(sources, nodes, frontMatter, diagnostics, precedent, allowance, cancellation);

        // Examples give texts for the parameters that the tool has replaced with files.
        if (!prompt.IsBroken && sources.Spliced.Count == 0)
        {
            nodes.Descendants<SampleNode>().ForEach(sample => Samples.AddIfItFits(prompt, sample.Name, sample.Values, cancellation));
            prompt.Assumptions = Examples.Check(prompt, diagnostics, cancellation);
        }

        return new(prompt, diagnostics);
    }

    // The first role file's front matter wins over the others', and all of them over metadata.json.
    private static DataMap MergeFrontMatter(PromptSources sources, IReadOnlyList<ParsedPart> parts, DiagnosticBag diagnostics)
    {
        var own = parts.Select(part => KeySpellings.Resolve(part.Document.FrontMatter, diagnostics)).ToList();
        var layers = sources.Metadata.Select(metadata => KeySpellings.Resolve(metadata, diagnostics)).Concat(Enumerable.Reverse(own));
        var merged = DataMap.Empty(parts[0].File.Top).With(layers.SelectMany(layer => layer.Entries));
        foreach (var (key, value) in own.Skip(1).SelectMany(layer => layer.Entries))
        {
            if (key.Text != "syntax" && merged.Entry(key.Text)?.Value.Span.Text != value.Span.Text)
            {
                diagnostics.Add(
                    Rules.IgnoredSetting,
                    key.Span,
                    $"{key.Text.Quoted()} has no effect here, since an earlier role file sets it for the whole prompt. "
                        + $"Move it to {Paths.Name(parts[0].File.Path)}."
                );
            }
        }

        return merged;
    }

    private static List<Node> Link(
        PromptSources sources,
        IReadOnlyList<ParsedPart> parts,
        DataMap frontMatter,
        DiagnosticBag diagnostics,
        CancellationToken cancellation
    )
    {
        var linker = new Linker(sources, diagnostics, cancellation);
        var nodes = new List<Node>();
        foreach (var part in Versions.OrderParts(sources, parts, diagnostics))
        {
            if (part.Part.Role is { } role)
            {
                nodes.Add(new RoleNode(part.File.Top, role));
            }

            var settings = part == parts[0] ? frontMatter : part.Document.FrontMatter;
            var body = part.Document.Format.Arrange(linker.Link(part), settings, diagnostics);

            // As an include, a role file keeps its constants to itself.
            nodes.Add(new IncludedNode(new(part.File.Top, new(part.File.Top, [])), body));
        }

        return nodes;
    }

    // A file that other prompts use need not be a prompt by itself; where it is at fault, they report it.
    private static CompileResult Judge(PromptSources sources, CompiledPrompt prompt, DiagnosticBag diagnostics)
    {
        if (prompt.IsBroken && sources.Usage != Usage.None)
        {
            var cycles = diagnostics.Where(diagnostic => diagnostic.Rule == Rules.Cycle).ToValueList();
            return new(sources, cycles.Count > 0 ? prompt : null, cycles);
        }

        // A line with an error is not sent at all, as text or otherwise.
        var broken = new HashSet<(string, int)>(diagnostics.Where(d => d.Rule.IsError).Select(d => d.Location.Line));
        bool IsOnBrokenLine(Diagnostic found) => found.Rule == Rules.DirectiveAsText && broken.Contains(found.Location.Line);

        // The script that includes this one sends its text.
        bool IsSentElsewhere(Diagnostic found) => found.Rule == Rules.NeverSent && sources.Usage != Usage.None;
        bool IsShown(Diagnostic found) =>
            found.Rule.IsError || (sources.Usage != Usage.ReadOtherwise && !IsOnBrokenLine(found) && !IsSentElsewhere(found));

        return new(sources, prompt, diagnostics.Where(IsShown).ToValueList());
    }
}

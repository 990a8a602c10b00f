using PromptGen.Compiler.Data;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Shell;

namespace PromptGen.Compiler.Linking;

/// <summary>Reads and parses every file that prompts reach. It expands nothing, so it is cheap enough to run on each keystroke.</summary>
internal sealed class SourceGatherer(Project project, Func<string, SourceFile> read, CancellationToken cancellation)
{
    /// <summary>The files that the tool splices in place of parameters, by the parameter's name.</summary>
    public IReadOnlyDictionary<string, string> Arguments { get; init; } = new Dictionary<string, string>();

    /// <summary>The sources of each of the project's prompts, in its order.</summary>
    /// <param name="earlier">An earlier result for this project. What it has of unchanged files is used again.</param>
    public IReadOnlyList<PromptSources> GatherAll(IReadOnlyList<PromptSources>? earlier = null)
    {
        var all = project.Units.Select((unit, i) => earlier?[i] is { } old && IsCurrent(old) ? old : Gather(unit)).ToList();
        var readers = new Dictionary<string, PromptFormat?>();
        foreach (var sources in all)
        {
            // A script that another one starts is whole, and so is judged by itself.
            foreach (var (file, document) in sources.OtherFiles.Where(target => target.Document?.IsIncluded != false))
            {
                var isReadTwoWays = readers.TryGetValue(file.Path, out var other) && other != document?.Format;
                readers[file.Path] = isReadTwoWays ? null : document?.Format;
            }
        }

        return all.ConvertAll(sources => sources.With(UsageOf(sources, readers)));
    }

    public PromptSources Gather(PromptUnit unit)
    {
        cancellation.ThrowIfCancellationRequested();
        var sources = new PromptSources(project.Spec, unit);
        try
        {
            var shared = ReadMetadata(unit.MetadataPath, sources);
            sources.Edition = unit.IsAlias ? Versions.ChooseActive(unit, shared, sources.Diagnostics) : unit.Editions[0];
            ReadMetadata(sources.Edition.MetadataPath, sources);

            GatherParts(sources, Reading.Corrected, sources.Parts);
            var included = sources.Links.Values.SelectMany(link => link.Targets).Select(target => target.Document);
            var documents = sources.Parts.Select(part => part.Document).Concat(included.OfType<Document>());
            sources.Corrections.AddRange(
                documents.Where(document => document.Corrections.Count > 0).Distinct().SelectMany(document => document.Corrections)
            );
            if (sources.Corrections.Count > 0)
            {
                GatherParts(sources, Reading.AsTyped, sources.PartsAsTyped);
            }
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            sources.Parts.Clear();
            sources.Diagnostics.Add(Diagnostic.Crash(unit.Lead.Path, e));
        }

        return sources;
    }

    private static Usage UsageOf(PromptSources sources, Dictionary<string, PromptFormat?> readers)
    {
        if (sources.Parts is not [var only] || !readers.TryGetValue(only.File.Path, out var format))
        {
            return Usage.None;
        }

        return format == only.Document.Format ? Usage.IncludedInOwnSyntax : Usage.ReadOtherwise;
    }

    private void GatherParts(PromptSources sources, Reading reading, List<ParsedPart> parts)
    {
        // The syntax that metadata.json names, or that the first role file turns out to have, holds for the files after it.
        var named = sources.Metadata.Select(map => map["syntax"]).LastOrDefault(node => node is not null);
        var syntax = FormatRegistry.Named((named as DataScalar)?.Text)?.Name;
        foreach (var part in sources.Edition.Parts)
        {
            var file = ReadOwn(part.Item.Path, sources);
            var settings = sources.Metadata.Concat(parts.Take(1).Select(first => first.Document.FrontMatter));
            var allowsShell = part.Item.AllowsShell && !settings.Any(ShellSetting.IsTurnedOff);
            var hasFunctions = sources.Unit.FunctionsClass is not null;
            var directives = hasFunctions ? part.Item.Directives : null;
            var options = new ParseOptions(part.Item.KeywordPattern, directives, allowsShell) { HasFunctions = hasFunctions };
            var document = sources.Unit.IsScript
                ? Document.OfScript(file, reading, cancellation)
                : Document.OfPrompt(file, syntax ?? part.Item.Syntax, options, reading, cancellation);
            var setsSyntax = parts.Count == 0 && part is { Role: not null, Item.Syntax: null };
            if (setsSyntax && document.Format != FormatRegistry.ForPath(file.Path)[0])
            {
                syntax = document.Format.Name;
            }

            var imports = new ImportResolver((reference, importer) => LoadImport(reference, importer, part.Item, reading), cancellation);
            document = imports.Complete(document);
            parts.Add(new(part, file, document));
            Follow(document, part.Item, reading, imports, sources);
        }
    }

    // A lookup depends on names alone, which are the project's, so only the texts can have changed.
    private bool IsCurrent(PromptSources sources) =>
        sources.Parts.Count > 0
        && sources.Inputs.TrueForAll(input => input is not SourceFile file || ReferenceEquals(file, read(file.Path)));

    private SourceFile ReadOwn(string path, PromptSources sources)
    {
        var file = read(path);
        sources.Inputs.Add(file);
        if (file.Fault is not null)
        {
            sources.Diagnostics.Add(FileFaults.InOwnFile(file, file.Fault));
        }

        return file;
    }

    private DataMap? ReadMetadata(string? path, PromptSources sources)
    {
        if (path is null)
        {
            return null;
        }

        var file = ReadOwn(path, sources);
        var (map, diagnostics) = file.Cached(typeof(DataMap), () =>
        {
            var bag = new DiagnosticBag();
            return Tuple.Create(YamlReader.ReadMap(file.Span(0, file.Text.Length), bag, cancellation) ?? DataMap.Empty(file.Top), bag);
        });
        sources.Diagnostics.AddRange(diagnostics);
        sources.Metadata.Add(map);
        return map;
    }

    // Breadth first, with no recursion, and no further than the linker will go before it reports a limit.
    private void Follow(Document start, PromptItem item, Reading reading, ImportResolver imports, PromptSources sources)
    {
        var seen = new HashSet<Document> { start };
        List<Document> level = [start];
        for (var depth = 0; depth <= Limits.Nesting && level.Count > 0; depth++)
        {
            var next = new List<Document>();
            foreach (var document in level)
            {
                foreach (var node in ReferencesOf(document, sources).Where(node => !sources.Links.ContainsKey(node.Reference)))
                {
                    cancellation.ThrowIfCancellationRequested();
                    var resolution = project.Resolver.Resolve(node.Reference, item);
                    var loaded =
                        node is ExecNode ? LoadScript(resolution, reading) : Load(resolution, node.IsTemplate ? document : null, reading);
                    var targets = loaded.ConvertAll(target =>
                        target.Document is { } own ? new(target.File, imports.Complete(own)) : target
                    );
                    sources.Links[node.Reference] = new(resolution, targets);
                    sources.Inputs.Add(resolution);
                    foreach (var target in targets)
                    {
                        sources.Inputs.Add(target.File);
                        if (target.Document is { } included && seen.Add(included))
                        {
                            next.Add(included);
                        }
                    }
                }
            }

            level = sources.Links.Count > Limits.Nodes ? [] : next;
        }
    }

    private IEnumerable<FileNode> ReferencesOf(Document document, PromptSources sources)
    {
        if (Arguments.Count == 0)
        {
            return document.References;
        }

        var filled = new List<FileNode>();
        foreach (var open in document.Nodes.Descendants<OpenInclude>().Where(open => !sources.Spliced.ContainsKey(open)))
        {
            if (open.Parameter is { } name && Arguments.TryGetValue(name, out var path))
            {
                sources.Spliced[open] = open.Naming(path);
                filled.Add(sources.Spliced[open]);
            }
        }

        return document.References.Concat(filled);
    }

    private Document? LoadImport(FileReference reference, Document importer, PromptItem item, Reading reading) =>
        Load(project.Resolver.Resolve(reference, item), importer, reading) is [{ File.Fault: null } only] ? only.Document : null;

    private List<Target> LoadScript(Resolution resolution, Reading reading) =>
        Load(resolution, includer: null, reading)
            .ConvertAll(target => target with { Document = Document.OfScript(target.File, reading, cancellation) });

    private List<Target> Load(Resolution resolution, Document? includer, Reading reading)
    {
        var targets = new List<Target>();
        if (!resolution.IsFound)
        {
            return targets;
        }

        var characters = 0L;
        for (var i = 0; i < resolution.Paths.Count && characters <= Limits.PromptCharacters; i++)
        {
            var file = read(resolution.Paths[i]);
            characters += file.Text.Length;
            var document = includer is null
                ? null
                : Document.OfInclude(file, includer.Format, OptionsFor(file, includer), reading, cancellation);
            targets.Add(new(file, document));
        }

        return targets;
    }

    // An update of a package must not bring commands with it.
    private ParseOptions OptionsFor(SourceFile file, Document includer) =>
        includer.Options.AllowsShell && project.Spec.PackageFolderOf(file.Path) is not null
            ? includer.Options with
            {
                AllowsShell = false,
            }
            : includer.Options;
}

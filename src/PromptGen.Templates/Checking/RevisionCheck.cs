using PromptGen.Compiler;
using PromptGen.Compiler.Binding;
using PromptGen.Compiler.Linking;

namespace PromptGen.Templates;

/// <summary>Compiles one revision in the place of the compiled prompt's files, and holds it to that prompt.</summary>
internal sealed class RevisionCheck(PromptContract contract, Baseline compiled, Deadline deadline)
{
    private readonly DiagnosticBag _found = [];

    public CheckResult<CheckedPrompt> Check(string text)
    {
        var parts = contract.Layout.Split(text, _found, deadline.Token);
        var sources = Gather(parts);
        var prompt = _found.HasErrors ? null : Compile(sources);
        if (prompt is not null && !_found.HasErrors)
        {
            CheckAgainstClass(prompt);
        }

        if (prompt is not null && !_found.HasErrors)
        {
            CheckGates(prompt);
        }

        var diagnostics = Checker.Sorted(_found.Select(found => Publish(found, sources)).OfType<PromptDiagnostic>());
        if (prompt is null || _found.HasErrors)
        {
            return new(null, diagnostics);
        }

        return new(new(contract, prompt, Infos.Of(prompt), version: null), diagnostics);
    }

    // Naming a syntax changes how some of its keys are read, so it is named only where the text alone would be read in another.
    private PromptSources Gather(IReadOnlyList<RevisionPart> parts)
    {
        PromptSources GatherAs(IEnumerable<Part> items)
        {
            var unit = contract.Bundle.Unit;
            var edition = unit.Editions[0] with { Parts = items.ToValueList() };
            return contract.Bundle.Gather(unit with { Editions = new([edition]) }, parts.Select(part => part.File), deadline.Token);
        }

        var sources = GatherAs(parts.Select(part => part.Part));
        if (sources.Parts.TrueForAll(IsInOwnSyntax))
        {
            return sources;
        }

        return GatherAs(parts.Select(part => part.Part with { Item = part.Part.Item with { Syntax = contract.Syntax } }));
    }

    private bool IsInOwnSyntax(ParsedPart part) =>
        part.Document.Format == contract.Layout.Format
        || compiled.Sources.Parts.Exists(own => own.File.Path == part.File.Path && own.Document.Format == part.Document.Format);

    private CompiledPrompt? Compile(PromptSources sources)
    {
        if (sources.Parts.Find(part => !IsInOwnSyntax(part)) is { } foreign)
        {
            var message = $"A revision is in its prompt's own syntax, which is '{contract.Syntax}'. Remove 'syntax', or put it back.";
            _found.Add(Rules.InvalidSetting, foreign.Document.FrontMatter["syntax"]?.Span ?? foreign.File.Top, message);
            return null;
        }

        // Before anything is linked, so that no message quotes a file that is out of reach.
        compiled.Includes.Check(sources, _found);
        if (_found.HasErrors)
        {
            return null;
        }

        var result = PromptCompiler.CompileStrictly(sources, new Precedent(compiled.Prompt), Checker.ForExamples(), deadline.Token);
        _found.AddRange(result.Diagnostics.Where(found => found.Rule != Rules.UnusedParameter).Select(compiled.Includes.Reword));
        if (result.Prompt is null && !_found.HasErrors)
        {
            _found.Add(TemplateCompiler.NoPrompt(sources));
        }

        return result.Prompt;
    }

    private void CheckAgainstClass(CompiledPrompt prompt)
    {
        var fitting = new Fitting(new(prompt, deadline.Token), compiled.Offer, deadline.Token);
        new ReachCheck(fitting, _found).Check();
        if (!_found.HasErrors)
        {
            new UseCheck(fitting, _found).Check(prompt, deadline.Token);
        }

        if (VersionFit.DescribeOutputs(prompt, compiled.Prompt) is { } problem)
        {
            var place = prompt.Settings.Metadata.Entry("output")?.Key.Span.Location ?? Top;
            _found.Add(new(Rules.InvalidSetting, place, $"{problem} Put it back, or change the prompt's file and build again."));
        }

        foreach (var dropped in compiled.Prompt.Parameters.Where(parameter => parameter.Uses.Any()))
        {
            var own = prompt.Parameters.First(parameter => parameter.Identifier == dropped.Identifier);
            if (ReferenceEquals(own, dropped) || !own.Uses.Any())
            {
                _found.Add(
                    new(Rules.UnusedParameter, Top, $"The caller gives {dropped.Name.Quoted()}, and this revision does not use it.")
                );
            }
        }
    }

    private void CheckGates(CompiledPrompt prompt)
    {
        Checker.TryOut(prompt, compiled.Offer, _found, deadline.Token);
        if (_found.HasErrors)
        {
            return;
        }

        Gates.CheckBudget(prompt.With(prompt.Settings, Checker.ForExamples()), compiled.Sources.Project.Display, _found, deadline);
        var said = _found.Where(found => found.Rule.IsError).Select(found => found.Message).ToHashSet();
        foreach (var found in Gates.OfCompiled(prompt, compiled, deadline).Where(found => !said.Contains(found.Message)))
        {
            // A build only warns where an example passes by a misreading of its data, and an edit has no such past to keep.
            var isNew = found.Rule == Rules.ExampleDiffers && !compiled.HasDoubtfulExample;
            if (found.Rule.IsError || isNew)
            {
                _found.Add(
                    new(isNew ? Rules.ExampleFailed : found.Rule, Top, $"The compiled prompt's gates hold for a revision. {found.Message}")
                );
            }
        }
    }

    private Location Top => Location.AtLine(contract.Bundle.Unit.Lead.Path);

    // An editor has only the revision, so an error in another file stands where that file is named. Its warnings were the build's.
    private static PromptDiagnostic? Publish(Diagnostic found, PromptSources sources)
    {
        bool IsOwn(string path) => sources.Unit.Editions[0].Parts.Any(part => part.Item.Path == path);

        var path = found.Location.Path;
        if (IsOwn(path))
        {
            return Checker.Publish(found);
        }

        var naming = sources.Links.Where(link => IsOwn(link.Key.Span.File.Path) && link.Value.Resolution.Paths.Contains(path));
        var place = naming.Select(link => link.Key.Span.Location).FirstOrDefault() ?? Location.AtLine(path);
        var message = $"In line {found.Location.Start.Line + 1} of {sources.Project.Display(path).Quoted()}: {found.Message}";
        return found.Rule.IsError ? Checker.Publish(new(found.Rule, place, message)) : null;
    }
}

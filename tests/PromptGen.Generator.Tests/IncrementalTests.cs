using Microsoft.CodeAnalysis;

namespace PromptGen.Generator.Tests;

public class IncrementalTests
{
    private static readonly (string, string)[] Files =
    [
        ("prompts/a.md", "a @include('shared')"),
        ("prompts/b.md", "b @include('a')"),
        ("prompts/c.md", "c"),
        ("prompts/shared.md", "{{ x }}"),
    ];

    private readonly IReadOnlyList<AdditionalText> _texts = new TestProject(Files).AdditionalTexts();
    private readonly Compilation _compilation = Generated.Compilation("class A { }");

    [Fact]
    public void An_edit_to_CSharp_runs_no_step()
    {
        var result = Rerun(driver => driver, Generated.Compilation("class B { }"));

        var reasons = result
            .TrackedSteps.Where(step => step.Key != WellKnownGeneratorInputs.Compilation)
            .SelectMany(step => step.Value)
            .SelectMany(run => run.Outputs)
            .Select(output => output.Reason);
        Assert.Equal([IncrementalStepRunReason.Cached], reasons.Distinct());
        Assert.Equal(4, result.TrackedSteps[Steps.Emit].Length);
    }

    [Theory]
    [InlineData("c.md", "c")]
    [InlineData("b.md", "b")]
    [InlineData("a.md", "a b")]
    [InlineData("shared.md", "a b shared")]
    public void An_edit_regenerates_only_the_prompt_and_those_that_include_it(string file, string expected)
    {
        var old = _texts.Single(text => text.Path.EndsWith("/" + file, StringComparison.Ordinal));

        var result = Rerun(driver => driver.ReplaceAdditionalText(old, new MemoryText(old.Path, old.GetText() + " more")));

        Assert.Equal(expected, Recompiled(result));
        Assert.Equal(
            expected.Split(' ').Length,
            result.TrackedSteps[Steps.Emit].Count(run => run.Outputs[0].Reason != IncrementalStepRunReason.Cached)
        );
    }

    [Fact]
    public void Adding_a_prompt_compiles_only_that_one()
    {
        var larger = new TestProject([.. Files, ("prompts/0-first.md", "new")]).AdditionalTexts();

        var result = Rerun(driver =>
            driver.ReplaceAdditionalText(_texts[0], larger[0]).RunGenerators(_compilation).AddAdditionalTexts([larger[^1]])
        );

        Assert.Equal("0-first", Recompiled(result));
    }

    [Fact]
    public void An_include_that_is_typed_in_the_editor_resolves_with_no_build()
    {
        var result = Rerun(driver => driver.ReplaceAdditionalText(_texts[3], new MemoryText(_texts[3].Path, "@include('shared')")));

        Assert.Empty(result.Diagnostics);
        Assert.Contains(
            "string X",
            result.GeneratedSources.Single(source => source.HintName == "App.Prompts.CPrompt.g.cs").SourceText.ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Cancellation_in_the_middle_of_a_run_stops_it_and_spoils_no_later_one()
    {
        using var cancellation = new CancellationTokenSource();
        var driver = GeneratorInputs.Driver([.. _texts.SkipLast(1), new CancellingText(_texts[^1], cancellation)]);

        Assert.ThrowsAny<OperationCanceledException>(() => driver.RunGenerators(_compilation, cancellation.Token));
        Assert.Equal(5, driver.RunGenerators(_compilation).GetRunResult().GeneratedTrees.Length);
    }

    private static string Recompiled(GeneratorRunResult result) =>
        string.Join(
            " ",
            result
                .TrackedSteps[Steps.Compile]
                .SelectMany(run => run.Outputs)
                .Where(output =>
                    output.Reason is IncrementalStepRunReason.New or IncrementalStepRunReason.Modified or IncrementalStepRunReason.Unchanged
                )
                .Select(output => ((Compiled)output.Value).Result.Sources.Unit.Name)
        );

    private GeneratorRunResult Rerun(Func<GeneratorDriver, GeneratorDriver> change, Compilation? compilation = null) =>
        change(GeneratorInputs.Driver(_texts, trackSteps: true).RunGenerators(_compilation))
            .RunGenerators(compilation ?? _compilation)
            .GetRunResult()
            .Results[0];

    private sealed class CancellingText(AdditionalText inner, CancellationTokenSource source) : AdditionalText
    {
        public override string Path => inner.Path;

        public override Microsoft.CodeAnalysis.Text.SourceText? GetText(CancellationToken cancellationToken = default)
        {
            source.Cancel();
            return inner.GetText(CancellationToken.None);
        }
    }
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PromptGen.BuildBenchmarks;

/// <summary>The generator after one edit among 1,000 prompts, against a first run. Both are timed after the JIT has settled.</summary>
internal static class Edits
{
    public static void Measure()
    {
        var (texts, compilation) = (new TestProject([.. Corpus.Prompts(1_000)]).AdditionalTexts(), CSharpCompilation.Create("App"));
        GeneratorDriver FirstRun() => GeneratorInputs.Driver(texts, options: CSharpParseOptions.Default).RunGenerators(compilation);

        var (driver, edited) = (FirstRun(), texts[500]);
        void Edit()
        {
            var next = new MemoryText(edited.Path, edited.GetText() + "x");
            (driver, edited) = (driver.ReplaceAdditionalText(edited, next).RunGenerators(compilation), next);
        }

        Timing.InTurn(10, () => FirstRun());
        Timing.InTurn(500, Edit);
        var (first, edit) = (Timing.InTurn(11, () => FirstRun())[0], Timing.InTurn(101, Edit)[0]);
        Console.WriteLine(
            $"First run {1000 * first:F0} ms, for {driver.GetRunResult().GeneratedTrees.Length} files; after one edit {1000 * edit:F2} ms ({edit / first:P1})"
        );
    }
}

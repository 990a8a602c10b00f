using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using PromptGen.Compiler;
using PromptGen.Compiler.Model;
using PromptGen.Generator.Emit;
using Problem = PromptGen.Compiler.Diagnostics.Diagnostic;

namespace PromptGen.Generator;

/// <summary>Generates a class for each prompt, from additional files only. No edit to C# compiles or emits a prompt again.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class PromptGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var build = context
            .AdditionalTextsProvider.Where(BuildInputs.IsManifest)
            .Select((manifest, cancellation) => new ManifestText(manifest.Path, manifest.GetText(cancellation)?.ToString()))
            .Collect()
            .Select((manifests, _) => BuildInputs.From(manifests.FirstOrDefault()))
            .WithTrackingName(Steps.Plan);

        var files = context
            .AdditionalTextsProvider.Combine(build)
            .Select((pair, cancellation) => new InputFile(pair.Left, pair.Right?.Read(pair.Left, cancellation)))
            .WithTrackingName(Steps.Read);

        // Each prompt hangs on its own file, not on a place in a list, so adding a file leaves the others cached.
        var gathered = files.Collect().Combine(build).Select((pair, cancellation) => pair.Right?.Gather(pair.Left, cancellation));
        var results = files
            .Combine(gathered)
            .SelectMany((pair, _) => pair.Right?[pair.Left.Text] ?? [])
            .Select((prompt, cancellation) => new Compiled(prompt.Compile(cancellation)))
            .WithTrackingName(Steps.Compile);

        // Each step over all prompts costs the driver time on every edit, cached or not, so they are collected once.
        var all = results.Collect();
        var isPacked = all.Select((list, _) => TextPool.MustPack(list.Sum(one => one.Characters)));
        var isWatched = IsSet(context, "DotNetWatchBuild");
        var claims = all.Select((list, _) => list.Select(one => one.Result.Prompt?.Claim).OfType<ClassClaim>().ToValueList());
        var classes = claims
            .Combine(FindTakenNames(context, claims))
            .Combine(build.Combine(isWatched))
            .Select((input, _) => PlanClasses(input));

        var emitSettings = classes
            .Combine(IsSet(context, "PromptGenEditable"))
            .Select((pair, _) => pair.Left is { } plan ? plan.Options with { IsEditable = pair.Right } : null)
            .Combine(isPacked);
        var sources = results.Combine(emitSettings).Select(EmitClass).WithTrackingName(Steps.Emit);
        context.RegisterSourceOutput(sources, Add);
        AddCatalog(context, classes);

        // Many prompts can meet one fault in a file that they share, so diagnostics are reported together, each once.
        var inPrompts = all.Select(
            (list, _) => list.Where(one => one.Result.Diagnostics.Count > 0).SelectMany(one => one.Result.Diagnostics).ToValueList()
        );
        var inPlan = classes.Select((plan, _) => plan?.Diagnostics);
        var problems = inPrompts.Combine(inPlan);
        context.RegisterSourceOutput(problems, (output, pair) =>
            Report(output, Problem.Distinct(pair.Left.Concat(pair.Right ?? ValueList<Problem>.Empty)))
        );
    }

    private static IncrementalValueProvider<bool> IsSet(IncrementalGeneratorInitializationContext context, string property) =>
        context.AnalyzerConfigOptionsProvider.Select(
            (options, _) =>
                options.GlobalOptions.TryGetValue($"build_property.{property}", out var value) && value.Trim().EqualsIgnoringCase("true")
        );

    // The answer is nearly always the same, so an edit to C# runs no later step.
    private static IncrementalValueProvider<ValueList<TakenName>> FindTakenNames(
        IncrementalGeneratorInitializationContext context,
        IncrementalValueProvider<ValueList<ClassClaim>> claims
    ) =>
        claims
            .SelectMany((list, _) => TakenName.Candidates(list))
            .Combine(context.CompilationProvider)
            .Select((pair, _) => TakenName.FindAll(pair.Left, pair.Right))
            .Collect()
            .Select((lists, _) => lists.SelectMany(names => names).ToValueList());

    private static ClassPlan? PlanClasses(((ValueList<ClassClaim>, ValueList<TakenName>), (BuildInputs?, bool)) input)
    {
        var ((claims, taken), (build, isWatched)) = input;
        return build is null ? null : ClassPlan.For(build.Project, claims, taken, isWatched);
    }

    private static GeneratedFile? EmitClass((Compiled, (EmitOptions?, bool)) input, CancellationToken cancellation)
    {
        var (compiled, (options, isPacked)) = input;
        return options is null ? null : GeneratedFile.For(compiled.Result, options, isPacked, cancellation);
    }

    private static void AddCatalog(IncrementalGeneratorInitializationContext context, IncrementalValueProvider<ClassPlan?> classes)
    {
        context.RegisterSourceOutput(classes.Select((plan, _) => plan is { HasPrompts: true } ? plan.Catalog : null), Add);

        // With prompts this list is empty, so nothing depends on the compilation.
        var empty = classes.SelectMany((plan, _) => EmptyCatalog.Of(plan));
        var needed = empty
            .Combine(context.CompilationProvider)
            .Select((pair, _) => pair.Left.WouldHideAnother(pair.Right) ? null : pair.Left.File);
        context.RegisterSourceOutput(needed, Add);
    }

    private static void Add(SourceProductionContext output, GeneratedFile? file)
    {
        if (file?.Crash is { } crash)
        {
            Report(output, [crash]);
        }
        else if (file is not null)
        {
            output.AddSource(file.HintName, SourceText.From(file.Code, Encoding.UTF8));
        }
    }

    private static void Report(SourceProductionContext output, IEnumerable<Problem> problems)
    {
        foreach (var problem in problems)
        {
            output.ReportDiagnostic(RoslynDiagnostics.From(problem));
        }
    }
}

/// <summary>A compiled prompt, and how much text it adds to the assembly.</summary>
internal sealed class Compiled(CompileResult result)
{
    public CompileResult Result { get; } = result;

    public long Characters { get; } = TextPool.CharactersOf(result.Prompt);
}

/// <summary>The names under which tests watch the pipeline.</summary>
internal static class Steps
{
    public const string Plan = nameof(Plan);
    public const string Read = nameof(Read);
    public const string Compile = nameof(Compile);
    public const string Emit = nameof(Emit);
}

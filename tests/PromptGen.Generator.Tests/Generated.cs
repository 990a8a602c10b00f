using System.Reflection;
using System.Runtime.Loader;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PromptGen.Generator.Tests;

/// <summary>A project run through the generator and the C# compiler.</summary>
internal sealed class Generated
{
    private const string Usings =
        "using System; using System.Collections.Generic; using System.Linq; using PromptGen; using App.Prompts;\nnamespace App.Prompts { }\n";

    // The SDK turns this one off, which a library for an earlier .NET raises.
    private static readonly Dictionary<string, ReportDiagnostic> AsInTheSdk = new() { ["CS1701"] = ReportDiagnostic.Suppress };

    private static readonly MetadataReference[] OfScripts =
    [
        MetadataReference.CreateFromFile(typeof(AgentOptions).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(Microsoft.Extensions.AI.IChatClient).Assembly.Location),
    ];

    private readonly Compilation _compilation;

    public Generated(TestProject project, string code = "")
    {
        var driver = GeneratorInputs
            .Driver(project.AdditionalTexts())
            .RunGeneratorsAndUpdateCompilation(Compilation(Usings + code), out _compilation, out var diagnostics);
        Sources = driver
            .GetRunResult()
            .Results[0]
            .GeneratedSources.ToDictionary(source => source.HintName, source => source.SourceText.ToString());
        PromptDiagnostics = diagnostics;
    }

    public static MetadataReference Runtime { get; } = MetadataReference.CreateFromFile(typeof(IPrompt).Assembly.Location);

    public IReadOnlyDictionary<string, string> Sources { get; }

    public IReadOnlyList<Diagnostic> PromptDiagnostics { get; }

    /// <summary>The C# compiler's warnings and errors, with the generated code's own suppression of warnings in force.</summary>
    public IEnumerable<Diagnostic> CompilerDiagnostics =>
        _compilation.GetDiagnostics().Where(d => d.Severity >= DiagnosticSeverity.Warning);

    public static CSharpCompilation Compilation(string code) =>
        CSharpCompilation.Create(
            "App",
            [CSharpSyntaxTree.ParseText(code, GeneratorInputs.ParseOptions, "Use.cs")],
            [.. Net100.References.All, Runtime, .. OfScripts],
            new(
                OutputKind.DynamicallyLinkedLibrary,
                nullableContextOptions: NullableContextOptions.Enable,
                warningLevel: 9999,
                specificDiagnosticOptions: AsInTheSdk
            )
        );

    /// <summary>The value of a C# expression over the project's classes, as text.</summary>
    public static string? Evaluate(TestProject project, string expression, string code = "") =>
        new Generated(project, $"static class Check {{ public static object? Run() => {expression}; }}\n{code}")
            .Load()
            .GetType("Check")
            ?.GetMethod("Run")
            ?.Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null)
            ?.ToString();

    /// <summary>Fails on any error in a prompt, and on any warning or error in C#.</summary>
    public Assembly Load()
    {
        using var image = new MemoryStream();
        var problems = PromptDiagnostics
            .Where(d => d.Severity == DiagnosticSeverity.Error)
            .Concat(_compilation.Emit(image).Diagnostics.Where(d => d.Severity >= DiagnosticSeverity.Warning));
        AssertNone(problems);
        image.Position = 0;
        return new AssemblyLoadContext(null, isCollectible: true).LoadFromStream(image);
    }

    /// <summary>Fails with each diagnostic in full, and the code under it.</summary>
    public static void AssertNone(IEnumerable<Diagnostic> diagnostics)
    {
        var lines = diagnostics
            .Take(10)
            .Select(d => $"{d}\n{d.Location.SourceTree?.GetText().Lines.GetLineFromPosition(d.Location.SourceSpan.Start)}")
            .ToList();
        Assert.True(lines.Count == 0, string.Join("\n", lines));
    }
}

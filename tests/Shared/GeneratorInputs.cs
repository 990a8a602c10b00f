using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Text;
using PromptGen.Generator;

namespace PromptGen.Testing;

internal sealed class MemoryText(string path, string text) : AdditionalText
{
    public override string Path => path;

    public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
}

/// <summary>What the build task would hand the generator for a project in memory.</summary>
internal static class GeneratorInputs
{
    /// <summary>The oldest C# that generated code may need.</summary>
    public static CSharpParseOptions ParseOptions { get; } = new(LanguageVersion.CSharp11, DocumentationMode.Diagnose);

    /// <summary>The manifest, and then the files.</summary>
    public static ImmutableArray<AdditionalText> AdditionalTexts(this TestProject project) =>
        [
            new MemoryText(
                $"{TestProject.Folder}/obj/{Manifest.FileName}",
                new Manifest(project.Spec, project.Files.Keys.Select(path => new KnownPath(path)).ToValueList()).ToString()
            ),
            .. project.Files.Select(file => new MemoryText(file.Key, file.Value)),
        ];

    public static GeneratorDriver Driver(IEnumerable<AdditionalText> texts, bool trackSteps = false, CSharpParseOptions? options = null) =>
        CSharpGeneratorDriver.Create(
            [new PromptGenerator().AsSourceGenerator()],
            texts,
            options ?? ParseOptions,
            driverOptions: new(IncrementalGeneratorOutputKind.None, trackSteps)
        );
}

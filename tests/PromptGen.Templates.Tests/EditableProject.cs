using System.Reflection;
using System.Runtime.Loader;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using PromptGen.Compiler;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Text;

namespace PromptGen.Templates.Tests;

/// <summary>A project that sets <c>PromptGenEditable</c>, run through the generator and the C# compiler, and loaded.</summary>
internal sealed class EditableProject
{
    private const string Usings =
        "using System; using System.Collections.Generic; using System.Linq; using PromptGen; using App.Prompts;\n"
        + "namespace App.Prompts { }\n";

    /// <param name="project">The prompts.</param>
    /// <param name="code">The user's types, and a class <c>Make</c> whose static methods give instances.</param>
    public EditableProject(TestProject project, string code = "")
    {
        var compilation = CSharpCompilation.Create(
            "App",
            [CSharpSyntaxTree.ParseText(Usings + code, GeneratorInputs.ParseOptions)],
            [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(IPrompt).Assembly.Location)],
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable)
        );
        GeneratorInputs
            .Driver(project.AdditionalTexts())
            .WithUpdatedAnalyzerConfigOptions(new IsEditable())
            .RunGeneratorsAndUpdateCompilation(compilation, out var generated, out var diagnostics);
        Code = string.Concat(generated.SyntaxTrees.Skip(1));

        using var image = new MemoryStream();
        var errors = diagnostics.Concat(generated.Emit(image).Diagnostics).Where(found => found.Severity == DiagnosticSeverity.Error);
        var lines = errors
            .Take(10)
            .Select(d => $"{d}\n{d.Location.SourceTree?.GetText().Lines.GetLineFromPosition(d.Location.SourceSpan.Start)}");
        Assert.True(!errors.Any(), string.Join("\n", lines));
        image.Position = 0;
        Assembly = new AssemblyLoadContext(null, isCollectible: true).LoadFromStream(image);
        var catalog = TypeNamed("App.PromptCatalog").GetProperty("All")?.GetValue(null);
        Contracts =
        [
            .. Assert
                .IsAssignableFrom<IEnumerable<PromptInfo>>(catalog)
                .Select(info => Assert.IsType<PromptContract>(PromptContract.Of(info))),
        ];
    }

    public string Code { get; }

    public Assembly Assembly { get; }

    public IReadOnlyList<PromptContract> Contracts { get; }

    /// <summary>The contracts as the tool has them, with no class.</summary>
    public static IReadOnlyList<PromptContract> ForTool(TestProject project)
    {
        var tree = new MemoryTree(project.Files.Keys.Select(path => new KnownPath(path)));
        var (results, _) = PromptCompiler.CompileAll(new(project.Spec, tree), path => new SourceFile(path, project.Files[path]));
        return PromptContract.Of(results);
    }

    /// <summary>By its name, and its version after an <c>@</c>.</summary>
    public PromptContract this[string name] => Contracts.Single(contract => contract.Info.ToString() == name);

    public Type TypeNamed(string name) => Assembly.GetType(name) ?? throw new TypeLoadException(name);

    public IPrompt Make(string method) => Assert.IsAssignableFrom<IPrompt>(TypeNamed("Make").GetMethod(method)?.Invoke(null, null));

    /// <summary>A revision with the values of <c>Make.method()</c>. It fails the test if it gives way.</summary>
    public IPrompt Revise(string method, string text)
    {
        var compiled = Make(method);
        return this[compiled.Info.ToString()].Check(text).OrThrow().Bind(compiled, (_, failure) => Assert.Fail(failure.ToString()));
    }

    private sealed class IsEditable : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options();

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;

        private sealed class Options : AnalyzerConfigOptions
        {
            public override bool TryGetValue(string key, out string value)
            {
                value = "true";
                return key == "build_property.PromptGenEditable";
            }
        }
    }
}

using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;

namespace PromptGen.Generator.Tests;

public class DiagnosticTests
{
    [Fact]
    public Task An_error_has_the_exact_span_in_its_file() =>
        Verify(
            TestProject.Of(".mg", "<< Hello >>\r\n[[ heder ]]\r\n", ("prompts/header.mg", "<< h >>")),
            "",
            Error("PG2001", "p.mg", 2, 4, 9).WithMessage("There is no file 'heder.mg'. Did you mean 'prompts/header.mg'?")
        );

    [Fact]
    public Task A_fault_in_a_shared_fragment_is_reported_once_and_there() =>
        Verify(
            new(("prompts/a.md", "@include('part')"), ("prompts/b.md", "@include('part')"), ("prompts/part.md", "ok\n{{ ltrim($x) }}")),
            "",
            Error("PG1005", "part.md", 2, 4, 13)
        );

    [Fact]
    public Task A_broken_prompt_keeps_its_class_so_that_callers_get_no_errors() =>
        Verify(
            TestProject.Of(".md", "---\nparameters: { name: null }\n---\n{{ name }} {{ nmae }}"),
            "class Use { string Text => new App.Prompts.PPrompt { Name = \"Kim\" }.Render(); }",
            Error("PG3001", "p.md", 4, 15, 19)
        );

    [Fact]
    public Task A_warning_leaves_the_class_whole() =>
        Verify(
            TestProject.Of(".md", "---\nparameters: { mood: good }\n---\nText"),
            "class Use { string Text => new App.Prompts.PPrompt { Mood = \"bad\" }.Render(); }",
            new DiagnosticResult("PG3002", DiagnosticSeverity.Warning).WithSpan(PathOf("p.md"), 2, 15, 2, 19)
        );

    [Fact]
    public Task Of_two_files_that_give_one_type_the_first_keeps_it() =>
        Verify(
            new(("prompts/a-b.md", "{{ x }}"), ("prompts/a_b.md", "two")),
            "class Use { string Text => new App.Prompts.ABPrompt { X = \"\" }.Render(); }",
            Error("PG0005", "a_b.md", 1, 1, 1)
        );

    [Theory]
    [InlineData("Dear {{ order.customer_nme }},", "CS1061", 6, 15)]
    [InlineData("{{ order.lines }}", "PG3004", 6, 4)]
    [InlineData("@foreach($order->total as $x)\n{{ $x }}\n@endforeach", "PG3004", 6, 10)]
    [InlineData("@foreach(order.linez as $x)\n{{ $x->a }}\n{{ $x->b->c }}\n@endforeach", "CS1061", 6, 16)]
    [InlineData("@foreach(order.linez as $i => $x)\n{{ $i }}{{ $x->a }}\n@endforeach", "CS1061", 6, 16)]
    [InlineData("\n@if($order->total == 'high')\nx\n@endif", "PG3004", 7, 5)]
    public void A_misuse_of_the_users_type_is_a_compiler_error_on_the_prompts_line(string body, string id, int line, int column)
    {
        var project = TestProject.Of(".md", "---\nparameters:\n  order: { type: Shop.Order }\n---\nHello\n" + body);

        var error = Assert.Single(
            new Generated(project, "namespace Shop { record Order(decimal Total, int[] Lines); }").CompilerDiagnostics
        );

        var place = error.Location.GetMappedLineSpan();
        Assert.Equal(
            (id, PathOf("p.md"), line, column),
            (error.Id, place.Path, place.StartLinePosition.Line + 1, place.StartLinePosition.Character + 1)
        );
    }

    [Theory]
    [InlineData("parameters:\n  order: { type: Shop.Ordr }", 3)]
    [InlineData("output: Shop.Ordr\nrequired: [order]", 2)]
    public void A_type_that_does_not_exist_is_reported_where_it_is_named(string frontMatter, int line)
    {
        var errors = new Generated(
            TestProject.Of(".md", $"---\n{frontMatter}\n---\n{{{{ order.id }}}}"),
            "namespace Shop { }"
        ).CompilerDiagnostics;

        var place = Assert.Single(errors).Location.GetMappedLineSpan();
        Assert.Equal((PathOf("p.md"), line), (place.Path, place.StartLinePosition.Line + 1));
    }

    [Fact]
    public void A_file_that_cannot_be_read_gets_an_error_and_the_others_are_generated()
    {
        var project = new TestProject(("prompts/a.md", "a"), ("prompts/b.md", "b"));
        var texts = project
            .AdditionalTexts()
            .Select(text => text.Path.EndsWith("a.md", StringComparison.Ordinal) ? new FailingText(text.Path) : text);

        var result = GeneratorInputs.Driver(texts).RunGenerators(Generated.Compilation("")).GetRunResult();

        Assert.Equal(("PG2006", PathOf("a.md")), (Assert.Single(result.Diagnostics).Id, result.Diagnostics[0].Location.GetLineSpan().Path));
        Assert.Contains(result.Results[0].GeneratedSources, source => source.HintName == "App.Prompts.BPrompt.g.cs");
    }

    private static string PathOf(string name) => $"{TestProject.Folder}/prompts/{name}".Replace('/', Path.DirectorySeparatorChar);

    private static DiagnosticResult Error(string id, string file, int line, int start, int end) =>
        DiagnosticResult.CompilerError(id).WithSpan(PathOf(file), line, start, line, end);

    private static Task Verify(TestProject project, string code, params DiagnosticResult[] expected)
    {
        var test = new CSharpSourceGeneratorTest<PromptGenerator, DefaultVerifier>
        {
            TestCode = code,
            ReferenceAssemblies = new("net10.0"),
            TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck,
        };
        test.TestState.AdditionalReferences.AddRange([.. Net100.References.All, Generated.Runtime]);
        test.TestState.AdditionalFiles.AddRange(
            project.AdditionalTexts().Select(text => (text.Path, text.GetText() ?? throw new InvalidOperationException()))
        );
        test.ExpectedDiagnostics.AddRange(expected);
        return test.RunAsync();
    }

    private sealed class FailingText(string path) : AdditionalText
    {
        public override string Path => path;

        public override Microsoft.CodeAnalysis.Text.SourceText? GetText(CancellationToken cancellationToken = default) => null;
    }
}

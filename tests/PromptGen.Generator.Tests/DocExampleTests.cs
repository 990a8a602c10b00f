namespace PromptGen.Generator.Tests;

public class DocExampleTests
{
    public static TheoryData<string> Examples =>
        [
            .. DocExample
                .All.Where(e => e.Files.Length > 0 && e.DiagnosticId is null && e.Block("diagnostics") is null)
                .Select(e => e.ToString()),
        ];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_compiles_with_the_CSharp_beside_it(string name)
    {
        var example = DocExample.Named(name);
        var generated = new Generated(example.Project, example.Block("types") ?? "");

        Generated.AssertNone([.. generated.PromptDiagnostics, .. generated.CompilerDiagnostics]);
    }
}

namespace PromptGen.Generator.Tests.Emit;

public class ScriptTests
{
    private const string Functions = """
        namespace Shop
        {
            static class Functions
            {
                public static string Name(int id) => "";
                public static int Twice(int n) => 2 * n;
            }
        }
        """;

    [Theory]
    [InlineData("@effect func absent(1) => a", "CS0117")]
    [InlineData("@effect tools absent(n: int)", "CS0117")]
    [InlineData("@effect func twice('x') => a", "CS1503")]
    [InlineData("@effect func twice() => a", "CS7036")]
    [InlineData("@effect func name(1) => a\nif a > 1:\n    @effect stop", "CS0029")]
    [InlineData("@effect func twice(1) => a\nfor x in a:\n    @effect stop", "CS0029")]
    public void The_CSharp_compiler_reports_a_function_that_does_not_fit_on_the_scripts_line(string script, string id)
    {
        var project = new TestProject(("prompts/p.mgx", "\n" + script)) { Item = item => item with { Functions = "Shop.Functions" } };

        var error = Assert.Single(new Generated(project, Functions).CompilerDiagnostics);

        var place = error.Location.GetMappedLineSpan();
        Assert.Equal((id, "p.mgx", 1), (error.Id, Path.GetFileName(place.Path), place.StartLinePosition.Line));
    }

    [Fact]
    public void A_broken_script_keeps_its_class_and_its_result_and_no_script_is_in_the_catalog()
    {
        var project = TestProject.Of(".mgx", "<< ${topic} >>\n@effect rnu", ("prompts/q.mgx", "@effect stop"));
        const string Use = "class Use { async System.Threading.Tasks.Task<string> M() => (await new PAgent().RunAsync(null!)).Topic; }";

        var generated = new Generated(project, Use);

        Assert.Equal("PG1105", Assert.Single(generated.PromptDiagnostics).Id);
        Generated.AssertNone(generated.CompilerDiagnostics);
        Assert.DoesNotContain("Agent", generated.Sources["App.PromptCatalog.g.cs"], StringComparison.Ordinal);
    }

    [Fact]
    public void Text_in_labels_logs_literals_and_file_names_stays_text()
    {
        const string Text = "*/ \\\" } class X { \u2028 {0}";
        var project = new TestProject(
            ("prompts/a \"b\" \u2028.mgx", $"@state a = '{Text}'\n@effect run {Text}\n@effect log {Text} ${{a}}")
        );

        var generated = new Generated(project);

        Generated.AssertNone([.. generated.PromptDiagnostics, .. generated.CompilerDiagnostics]);
    }
}

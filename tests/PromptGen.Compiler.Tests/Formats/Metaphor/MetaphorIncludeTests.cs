using PromptGen.Compiler.Files;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Planning;
using PromptGen.Compiler.Text;

namespace PromptGen.Compiler.Tests.Formats.Metaphor;

public class MetaphorIncludeTests
{
    [Fact]
    public void A_glob_includes_its_files_in_ordinal_order_less_its_own() =>
        Assert.Equal(
            "Context:\n    Context: B\n        b\n    Context: A\n        a\n",
            TestProject
                .Of(
                    ".m6r",
                    "Context:\n    Include: rules/all.m6r",
                    ("rules/all.m6r", "Include: *l*.m6r"),
                    ("rules/la.m6r", "Context: A\n    a"),
                    ("rules/lB.m6r", "Context: B\n    b")
                )
                .Render()
        );

    [Theory]
    [InlineData("*.m6r", "No other file")]
    [InlineData("rules/*.m6r", "No file")]
    public void A_glob_must_match_another_file(string glob, string start) =>
        Assert.StartsWith($"{start} matches '{glob}'.", Assert.Single(TestProject.Of(".m6r", "Include: " + glob).Diagnostics).Message);

    [Fact]
    public void A_file_for_an_argument_is_spliced_and_needs_no_parameter()
    {
        var prompt = Splice("Text {{ a }}.\nContext: In\n    More.").Prompt;

        Assert.NotNull(prompt);
        Assert.Equal(["a"], prompt.Parameters.Select(parameter => parameter.Name));
        Assert.Equal("Context:\n    Text A.\n    Context: In\n        More.\n", Interpreter.Render(prompt, new([new("a", "A")])));
    }

    [Theory]
    [InlineData("Action:\n    Go.", "PG1007")]
    [InlineData("Text.\nInclude: $1", "PG2002")]
    public void A_file_for_an_argument_is_checked_where_it_stands(string text, string id) =>
        Assert.Equal([(id, "/app/given.m6r")], Splice(text).Diagnostics.Select(found => (found.Rule.Id, found.Location.Path)));

    private static CompileResult Splice(string text)
    {
        var test = TestProject.Of(".m6r", "Context:\n    Include: $1", ("given.m6r", text));
        var files = test.Files.ToDictionary(file => file.Key, file => new SourceFile(file.Key, file.Value));
        var project = new Project(test.Spec, new MemoryTree(files.Keys.Select(path => new KnownPath(path))));
        var arguments = new Dictionary<string, string> { ["arg1"] = "/app/given.m6r" };
        var gatherer = new SourceGatherer(project, path => files[path], default) { Arguments = arguments };
        return PromptCompiler.Compile(gatherer.Gather(project.Units[0]));
    }
}

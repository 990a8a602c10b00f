namespace PromptGen.Compiler.Tests.Docs;

public class DocExampleTests
{
    public static TheoryData<string> Examples =>
        [.. DocExample.All.Where(e => e.Files.Length > 0 && e.DiagnosticId is null).Select(e => e.ToString())];

    public static TheoryData<string> Faults =>
        [.. DocExample.All.Where(e => e.Files.Length > 0 && e.DiagnosticId is not null).Select(e => e.ToString())];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_gives_what_the_page_shows(string name)
    {
        var example = DocExample.Named(name);
        var project = example.Project;
        var values = example.Block("values") ?? "{}";

        Assert.Equal(
            example.Block("diagnostics") ?? "",
            string.Concat(project.Diagnostics.Select(d => d.ToString()[(TestProject.Folder.Length + 1)..] + "\n"))
        );
        if (example.Block("output") is { } output)
        {
            Assert.Equal(output.TrimEnd('\n'), project.Render(values).TrimEnd('\n'));
        }

        if (example.Block("messages") is { } messages)
        {
            Assert.Equal(messages.TrimEnd('\n'), project.Messages(values).TrimEnd('\n'));
        }
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void The_example_of_a_diagnostic_raises_it_and_no_other(string name)
    {
        var example = DocExample.Named(name);

        var found = Assert.Single(new TestProject(example.Files) { HasAgents = example.DiagnosticId != "PG0006" }.Diagnostics);

        // In an adopted file, a warning of adoption stands for it.
        Assert.Contains(example.DiagnosticId, new[] { found.Rule.Id, found.Original?.Rule.Id });
    }
}

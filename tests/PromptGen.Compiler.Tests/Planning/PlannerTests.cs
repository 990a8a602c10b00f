using PromptGen.Compiler.Files;
using PromptGen.Compiler.Planning;
using PromptGen.Compiler.Text;

namespace PromptGen.Compiler.Tests.Planning;

public class PlannerTests
{
    [Theory]
    [InlineData("greeting.mg", "greeting App.Prompts.GreetingPrompt")]
    [InlineData("greeting.prompt.md", "greeting App.Prompts.GreetingPrompt")]
    [InlineData("GreetingPrompt.md", "GreetingPrompt App.Prompts.GreetingPrompt")]
    [InlineData("email/ORDER_SUMMARY.MD", "email/ORDER_SUMMARY App.Prompts.Email.OrderSummaryPrompt")]
    [InlineData("8-ball.txt", "8-ball App.Prompts._8BallPrompt")]
    [InlineData("system.md", "system App.Prompts.SystemPrompt")]
    [InlineData("v1/a.md", "v1/a App.Prompts.V1.APrompt")]
    [InlineData("t/system.md t/user.md t/notes.md", "t/notes App.Prompts.T.NotesPrompt; t App.Prompts.TPrompt")]
    [InlineData("t/v2/system.md t/v10/user.md", "t App.Prompts.TV10Prompt; t App.Prompts.TPrompt; t App.Prompts.TV2Prompt")]
    [InlineData("README.md readme.en.md _a.md .b.md _c/d.md e.png", "")]
    public void Paths_give_names_and_types(string files, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                "; ",
                new TestProject([.. files.Split(' ').Select(file => ("prompts/" + file, ""))]).Prompts.Select(prompt =>
                    $"{prompt.Unit.Name} {prompt.Unit.Type}"
                )
            )
        );

    [Theory]
    [InlineData("/app/ai/text/a.md", "", "my-app", "my_app.Ai.Text.APrompt")]
    [InlineData("/shared/prompts/x/a.md", "x/", "App", "App.Prompts.X.APrompt")]
    [InlineData("/app/a.md", "", "", "APrompt")]
    public void The_namespace_runs_from_the_project_to_the_root_and_on_down(
        string path,
        string recursiveDir,
        string rootNamespace,
        string expected
    )
    {
        var item = PromptItem.From(name =>
            name switch
            {
                "FullPath" => path,
                "RecursiveDir" => recursiveDir,
                _ => null,
            }
        );

        Assert.Equal(
            expected,
            new Project(new("/app", rootNamespace, new ValueList<PromptItem>([item])), new MemoryTree([])).Units[0].Type.ToString()
        );
    }

    [Theory]
    [InlineData("ClassName", "My Class")]
    [InlineData("ClassName", "Render")]
    [InlineData("Namespace", "A..B")]
    [InlineData("Accessibility", "private")]
    [InlineData("Syntax", "twig")]
    public void Metadata_that_cannot_be_used_is_an_error(string metadata, string value)
    {
        var project = new TestProject(("prompts/p.md", ""))
        {
            Item = item =>
                PromptItem.From(name =>
                    name == metadata ? value
                    : name == "FullPath" ? item.Path
                    : null
                ),
        };

        Assert.Equal(["PG0004 p.md:1:1"], project.Marks);
        Assert.Contains(value, project.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("---\nparameters: { a: x }\n---\n<%= a %>", "{}", "<system>x<user>x {{ a }}")]
    [InlineData("---\nsyntax: text\n---\nS", "{}", "<system>S<user><%= a %> {{ a }}")]
    [InlineData("S", "{ \"syntax\": \"text\" }", "<system>S<user><%= a %> {{ a }}")]
    public void The_syntax_of_the_first_role_file_or_of_the_metadata_holds_for_the_whole(string system, string metadata, string expected)
    {
        var project = new TestProject(
            ("prompts/t/v1/system.md", system),
            ("prompts/t/v1/user.md", "<%= a %> {{ a }}"),
            ("prompts/t/metadata.json", metadata)
        );

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Messages());
    }

    [Fact]
    public void A_class_cannot_have_the_name_of_a_namespace() =>
        Assert.Equal(["PG0005 a.md:1:1"], new TestProject(("prompts/a.md", ""), ("prompts/a-prompt/b.md", "")).Marks);

    [Theory]
    [InlineData("{}", "ten")]
    [InlineData("{ \"active_version\": 2 }", "two")]
    [InlineData("{\n\t\"active_version\": \"v2\",\n\t\"note\": \"\\ud83c\\udf89 \\/\"\n}", "two")]
    public void The_active_version_is_the_named_or_the_highest(string metadata, string expected)
    {
        var project = new TestProject(
            ("prompts/t/v2/system.md", "two"),
            ("prompts/t/v10/system.md", "ten"),
            ("prompts/t/metadata.json", metadata)
        );

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, Compiler.Interpreting.Interpreter.Render(project.Prompts.Single(prompt => prompt.Unit.IsAlias), new([])));
    }
}

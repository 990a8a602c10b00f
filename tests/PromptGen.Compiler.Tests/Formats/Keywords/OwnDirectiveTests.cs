using PromptGen.Compiler.Interpreting;

namespace PromptGen.Compiler.Tests.Formats.Keywords;

public class OwnDirectiveTests
{
    [Fact]
    public void A_listed_directive_is_replaced_by_its_result_and_the_others_are_returned()
    {
        var project = With("Before\n//shout hello [NAME]\n//other x\n// shout at nobody\n//word-count\n", "shout, word-count");
        const string Values = "{ NAME: kim, shout(): '[A] HI', word-count(): 2 }";

        Assert.Empty(project.Diagnostics);
        Assert.Equal("Before\n[A] HI\n2", project.Render(Values));
        Assert.Equal([new("other", "x"), new("shout", "at nobody")], Interpreter.RenderDirectives(project.Prompt, project.Values(Values)));
    }

    [Theory]
    [InlineData("//shout", "Shop.Helpers", "'//shout', which cannot name a method")]
    [InlineData("shout,9", "Shop.Helpers", "'9', which cannot name a method")]
    [InlineData("shout", null, "PromptGenFunctions")]
    public void A_list_that_cannot_be_used_is_one_error(string directives, string? functions, string words)
    {
        var error = Assert.Single(With("//shout x", directives, functions).Diagnostics);

        Assert.Equal("PG0004", error.Rule.Id);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Arguments_hold_no_branch() =>
        Assert.Equal(["PG1007 p.txt:4:9 <% if a %>"], With("---\nerb: true\n---\n//shout <% if a %>b<% end %>", "shout").Marks);

    private static TestProject With(string source, string directives, string? functions = "Shop.Helpers") =>
        new(("prompts/p.txt", source)) { Item = item => item with { Directives = directives, Functions = functions } };
}

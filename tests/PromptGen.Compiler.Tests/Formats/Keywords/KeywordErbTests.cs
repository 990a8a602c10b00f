using PromptGen.Compiler.Interpreting;

namespace PromptGen.Compiler.Tests.Formats.Keywords;

public class KeywordErbTests
{
    private const string On = "---\nerb: true\n---\n";
    private const string Role = "Hi\n<% if '[ROLE]' == 'admin' %>\nSecret.\n<% else %>\nPlain.\n<% end %>\nBye\n";

    [Theory]
    [InlineData(Role, "ROLE: admin", "Hi\nSecret.\nBye")]
    [InlineData(Role, "ROLE: \"x' || 'admin\"", "Hi\nPlain.\nBye")]
    [InlineData("<%= \"[A]\" %> [A]", "A: '#{b} <%= 1 %> [A]'", "#{b} <%= 1 %> [A] #{b} <%= 1 %> [A]")]
    [InlineData("<%= \"Dear\\t[FIRST NAME] \\[B]!\" %>", "{ FIRST NAME: Kim, B: b }", "Dear\tKim \\b!")]
    [InlineData("<% if '[A]-[B]'.upcase == 'X-Y' %>yes<% end %>", "{ A: x, B: y }", "yes")]
    [InlineData("<%= [ITEM COUNT] + 1 if [ITEM COUNT] > 2 %>", "ITEM COUNT: 3", "4")]
    [InlineData("<% unless '[A]'.empty? %><%= '[B]'.length %><% end %>", "{ A: x, B: abc }", "3")]
    [InlineData("<% case '[A]' %>\n# A note.\n<% when 'x' %>\n1\n<% end %>\n.", "A: x", "1\n.")]
    [InlineData("<% '[ITEMS]'.each do |item| %>\n- <%= item %>\n<% end %>\n", "ITEMS: [a, b]", "- a\n- b")]
    [InlineData("<% if a %>b<% end %> <%% c %>", "a: true", "b <% c %>")]
    [InlineData("<%\n  a = '[A]'\n  # b\n%> <%= a -%>\nc [A]", "A: x", " xc x")]
    [InlineData("# <% broken\n<%= '[A]' %>\n__END__\n<% broken", "A: x", "x")]
    [InlineData("<%= '[A]' %> `<%= b %>`\n```\n<%= c.sort %>\n```", "A: x", "x `<%= b %>`\n```\n<%= c.sort %>\n```")]
    [InlineData(On + "<%= 1 + 1 %>\n```\n<%= '[A]' %>\n```", "A: x", "2\n```\nx\n```")]
    [InlineData("---\nerb: false\n---\n<%= '[A]' %>", "A: x", "<%= 'x' %>")]
    [InlineData("```\n<% if '[A]' %><% end %>\n```\n`<%= 1 %>`", "A: x", "```\n<% if 'x' %><% end %>\n```\n`<%= 1 %>`")]
    public void Tags_work_where_the_file_says_so_or_they_show_it(string source, string values, string expected)
    {
        var project = TestProject.Of(".txt", source);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Render(values));
    }

    [Theory]
    [InlineData("<% if a %>\nA\n<% end %>\nZ\n", "{}", "Z")]
    [InlineData("Z\n<% if a %>\nA\n<% end %>\n", "{}", "Z")]
    [InlineData("Z\n<% if a %>\nA\n<% end %>", "a: true", "Z\nA")]
    [InlineData("Z\n<% if a %>\nA\n\n<% end %>", "a: true", "Z\nA\n")]
    [InlineData("<% if a %>\nA\n<% end %>\n<% if b %>\nB\n<% end %>\n", "b: true", "B")]
    [InlineData("<% if a %>\nA\n<% end %>\n<% if b %>\nB\n<% end %>\n", "{ a: true, b: true }", "A\nB")]
    [InlineData("<% 2.times do %>\n//include _a.txt\n<% end %>\n", "a: true", "A\nB\nA\nB")]
    public void The_last_line_that_is_rendered_has_no_break(string source, string values, string expected)
    {
        var project = TestProject.Of(".txt", source, ("prompts/_a.txt", "<% if a %>\nA\n<% end %>\n<% unless b %>\nB\n<% end %>\n"));

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Render(values));
    }

    [Theory]
    [InlineData("[A] <%= b %>", "x <%= b %>", 1, "Nothing shows")]
    [InlineData("[A] 5 <% 6", "x 5 <% 6", 1, "line 1 cannot be read")]
    [InlineData("<%= '[A]' %>\n<%= Time.now %>", "<%= 'x' %>\n<%= Time.now %>", 2, "line 2 cannot be read")]
    [InlineData("<% if '[A]' == 'b' %>", "<% if 'x' == 'b' %>", 1, "cannot be read")]
    [InlineData("<%= link_to '[A]' %>", "<%= link_to 'x' %>", 1, "cannot be read")]
    [InlineData("<% b = '[A]' %>`<%= b %>`", "`<%= b %>`", 1, "is in code")]
    public void Any_other_tag_is_text_with_a_warning(string source, string expected, int warnings, string words)
    {
        var project = TestProject.Of(".txt", source);

        Assert.Equal(Enumerable.Repeat("PG1401", warnings), project.Diagnostics.Select(found => found.Rule.Id));
        Assert.Contains(words, project.Diagnostics[0].Message, StringComparison.Ordinal);
        Assert.Equal(expected, project.Render("A: x"));
    }

    [Theory]
    [InlineData("<%= '[A]'.reverse %>", "PG1005 p.txt:4:5 '[A]'.reverse")]
    [InlineData("<% if '[A]' == 'b' %>", "PG1006 p.txt:4:1 <% if '[A]' == 'b' %>")]
    [InlineData("<%= include '[A].txt' %>", "PG1005 p.txt:4:13 '[A].txt'")]
    public void With_erb_true_a_fault_is_an_error_and_the_keyword_keeps_its_property(string source, string mark)
    {
        var project = TestProject.Of(".txt", On + source);

        Assert.Equal([mark], project.Marks);
        Assert.Equal("A", Assert.Single(project.Prompt.Parameters).Identifier);
    }

    [Fact]
    public void A_pattern_finds_keywords_in_tags_too()
    {
        var project = new TestProject(("prompts/p.txt", "<%= '{{a}}!' if {{n}} > 1 %>"))
        {
            Item = item => item with { KeywordPattern = @"\{\{\w+\}\}" },
        };

        Assert.Equal("x!", project.Render("{ a: x, n: 2 }"));
    }

    [Fact]
    public void A_branch_holds_includes_and_directives()
    {
        var project = TestProject.Of(
            ".txt",
            "<% if '[A]' == 'x' %>\n//model large\n//say <%= '[A]'.upcase %>!\n//include x/[B]\n<% end %>",
            ("x/c", "C")
        );

        Assert.Null(project.Prompt.Settings.Model);
        Assert.Equal("C", project.Render("{ A: x, B: c }"));
        Assert.Equal(
            [new("model", "large"), new("say", "X!")],
            Interpreter.RenderDirectives(project.Prompt, project.Values("{ A: x, B: c }"))
        );
        Assert.Empty(Interpreter.RenderDirectives(project.Prompt, project.Values("{ A: y, B: c }")));
    }
}

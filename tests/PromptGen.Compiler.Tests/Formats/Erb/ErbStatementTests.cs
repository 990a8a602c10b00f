namespace PromptGen.Compiler.Tests.Formats.Erb;

public class ErbStatementTests
{
    private const string Header = "---\nsyntax: erb\n---\n";
    private const string Case = "<% case a %>\n<% when 'x', 'y' then %>\n1\n<% when 'z' %>\n2\n<% else %>\n3\n<% end %>\n";

    [Theory]
    [InlineData(Case, "a: x", "1\n")]
    [InlineData(Case, "a: y", "1\n")]
    [InlineData(Case, "a: z", "2\n")]
    [InlineData(Case, "a: w", "3\n")]
    [InlineData("<% case n + 1 %> <% when 1 %>a<% when 2 %>b<% end %>.", "n: 1", "b.")]
    [InlineData("<% case a.downcase\n   when 'x' %>1<% end %>.", "a: X", "1.")]
    [InlineData("<% case %><% when n > 5, a %>1<% when n > 1 %>2<% end %>", "n: 2", "2")]
    [InlineData("<% case a %><% when nil %>none<% when b %>same<% end %>", "b: x", "none")]
    [InlineData(
        "<% case a %><% when 1 %><% case b %><% when 2 %>x<% end %><% if c %>y<% else %>z<% end %><% when 2 %><% end %>",
        "{ a: 1, b: 2 }",
        "xz"
    )]
    [InlineData("<%= when %> <%= case %> <%= read %> <%= insert if a %>", "{ when: 1, case: 2, read: 3, insert: 4, a: true }", "1 2 3 4")]
    public void A_case_takes_the_first_branch_that_matches(string source, string values, string expected) =>
        AssertRenders(source, values, expected);

    [Fact]
    public void A_subject_is_worked_out_once()
    {
        var project = new TestProject(("prompts/p.md", Header + "<% case tier(a) %><% when 'x' %>1<% when 'y', 'z' %>2<% end %>"))
        {
            Item = item => item with { Functions = "Shop.Helpers" },
        };

        Assert.Single(project.Prompt.Variables);
        Assert.Equal("2", project.Render("{ a: b, tier(): z }"));
    }

    [Theory]
    [InlineData("item<%= 's' if n != 1 %>.", "n: 2", "items.")]
    [InlineData("item<%= 's' unless n == 1 %>.", "n: 1", "item.")]
    [InlineData("<%= 'if' if a %><%= b.if %>", "{ a: true, b: { if: c } }", "ifc")]
    [InlineData("<%= include '_a.txt' if a %>|<%= insert('_a.txt') unless a %>", "{ a: true, b: x }", "x|")]
    [InlineData("<% s = 'a' %>\n<% s = 'b' if c %>\n<%= s %>", "c: true", "b")]
    [InlineData("<% s = 'a' %>\n<% s = 'b' if c %>\n<%= s %>", "{}", "a")]
    public void A_condition_may_trail_a_tag(string source, string values, string expected) => AssertRenders(source, values, expected);

    [Theory]
    [InlineData("<% 2.times do |i| %>\n<% n = i + 1 %>\n<%= n %>.\n<% end %>\n", "{}", "1.\n2.\n")]
    [InlineData("<% n = 0 %><% xs.each do |x| %><% n += 2 %><%= x %><%= n %><% end %>=<%= n %>", "xs: [a, b]", "a2b4=4")]
    [InlineData("<% if a %><% s = 'x' %><% else %><% s = 'y' %><% end %><%= s %>", "{}", "y")]
    [InlineData("<% name = name.upcase %><%= name %>", "name: kim", "KIM")]
    [InlineData("<% name ||= 'you' %><%= name %>", "{}", "you")]
    [InlineData("<%\n  a = 1 # one\n  b = a +\n    2; c = b * 2\n  if c > 5\n%><%= c %><% end %>", "{}", "6")]
    [InlineData("<% if a &&\n  b\n  || c %>x<% end %>", "c: true", "x")]
    [InlineData("<% b = 'x' %><%= include '_a.txt' %>", "{}", "x")]
    public void A_variable_holds_its_latest_value(string source, string values, string expected) => AssertRenders(source, values, expected);

    private static void AssertRenders(string source, string values, string expected)
    {
        var project = TestProject.Of(".md", Header + source, ("_a.txt", "<%= b %>"));

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Render(values));
    }
}

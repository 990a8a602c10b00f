namespace PromptGen.Compiler.Tests.Formats.Erb;

public class ErbTests
{
    private const string Header = "---\nsyntax: erb\n---\n";

    [Theory]
    [InlineData("<%= a.b %> <%=c || d || \"x\"%> <%= a[:b] # why %>", "a: { b: 1 }", "1 x 1")]
    [InlineData("[<%= c || 'x' %>]", "c: ''", "[x]")]
    [InlineData("{{ a }} @if($b) $HOME $(date) <%% raw %> 5%> <!-- open", "{}", "{{ a }} @if($b) $HOME $(date) <% raw %> 5%> <!-- open")]
    [InlineData(
        "<% if a == 'go' then %>\n1\n<% elsif !xs.empty? %>\n  <% xs.each do |x| %>\n- <%= x %>\n  <% end %>\n<% else %>\n3\n<% end %>\n",
        "{ a: b, xs: [c] }",
        "- c\n"
    )]
    [InlineData("<% unless a %>1<% else %>2<% end %>\n", "{}", "1\n")]
    [InlineData("<% 2.times do |i| -%>\n<%= i -%>\n<% end -%>\n<% n.times do %>x<% end %>", "n: 3", "01xxx")]
    [InlineData("<% m.each { |k, v| %><%= k %>=<%= v %><% } %>", "m: { a: b }", "a=b")]
    [InlineData("  <%- if a %>b<% end %>", "a: true", "b")]
    [InlineData("a\n  <%# it's <% hidden %>\n<% # it's too %>\n <!-- <%= b %>\n--> \nc<!-- d -->\n", "{}", "a\nc\n")]
    [InlineData("```\n<%= a %>\n```", "a: b", "```\nb\n```")]
    public void Tags_print_choose_and_repeat(string source, string values, string expected)
    {
        var project = TestProject.Of(".md", Header + source);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Render(values));
    }

    [Theory]
    [InlineData("'_a.md'")]
    [InlineData("(\"_a\")")]
    public void An_include_is_ERB_too_and_keeps_its_own_line_break(string argument) =>
        Assert.Equal(
            "Facts:\nwet\nQuiz.",
            TestProject.Of(".md", $"Facts:\n<%= include {argument} %>\nQuiz.", ("prompts/_a.md", "<%= b %>")).Render("b: wet")
        );

    [Theory]
    [InlineData("parameters: { a: x }", "<%= a %>", true)]
    [InlineData("parameters: [a]", "<% if !a %><% end %>", true)]
    [InlineData("erb: true", "<%= a %>", true)]
    [InlineData("model: m", "<%= insert 'a.rb' %>", true)]
    [InlineData("model: m", "<%= read(\"a.rb\") %>", true)]
    [InlineData("model: m", "<%= read(stream) %> <%= read %>", false)]
    [InlineData("parameters: { a: x }", "<%= b.a || 'a' %> <%# a %> <%% a %> `<%= a %>` <!-- <%= a %> -->", false)]
    [InlineData("model: m", "```\n<%= include 'a' %>\n```\n<%@ include file=\"a\" %>", false)]
    [InlineData("syntax: markdown", "<%= include 'a' %>", false)]
    public void A_file_is_ERB_where_it_says_so_or_a_tag_shows_it(string frontMatter, string body, bool isErb) =>
        Assert.Equal(
            isErb ? "erb" : "markdown",
            Compiler.Formats.Document.OfPrompt(new("/p.md", $"---\n{frontMatter}\n---\n{body}"), null, new(), default, default).Format.Name
        );

    [Theory]
    [InlineData("syntax: erb")]
    [InlineData("model: m")]
    public void Shell_expansion_gets_a_warning(string line) =>
        Assert.Equal(["PG1003 p.md:3:1 shell: true"], TestProject.Of(".md", $"---\n{line}\nshell: true\n---\n$(date)").Marks);

    [Fact]
    public void A_shell_value_in_a_string_is_text_with_a_warning()
    {
        var project = new TestProject(("prompts/p.md", Header + "<%= \"$(Uname)\".downcase %> <%= '$5' %>"))
        {
            Item = item => item with { Shell = "true" },
        };

        Assert.Equal(["PG1014 p.md:4:5 \"$(Uname)\""], project.Marks);
        Assert.Equal("$(uname) $5", project.Render());
    }

    [Theory]
    [InlineData("It is <%= Time.now.strftime('%H') %>.", "PG1005 p.md:4:11 Time.now.strftime('%H')")]
    [InlineData("<!-- a\nb -->\nc <!-- d --><%= e.reverse %>", "PG1005 p.md:6:17 e.reverse")]
    [InlineData("<%= `date` %>", "PG1005 p.md:4:5 `date`")]
    [InlineData("<%= a && b %>", "PG1005 p.md:4:5 a && b")]
    [InlineData("<% a = b.sort %><%= a %>", "PG1005 p.md:4:8 b.sort")]
    [InlineData("<% a.b = 1 %>", "PG1005 p.md:4:4 a.b = 1")]
    [InlineData("<% xs.each do |x| %><% x = 1 %><% end %>", "PG3004 p.md:4:24 x")]
    [InlineData("<%= insert a %>", "PG1005 p.md:4:12 a")]
    [InlineData("<%= read 'none.txt' %>", "PG2001 p.md:4:11 none.txt")]
    [InlineData("<% insert 'a.txt' %>", "PG1005 p.md:4:4 insert 'a.txt'")]
    [InlineData("<%= a if b.sort %>", "PG1005 p.md:4:10 b.sort")]
    [InlineData("<%= a if b if c %>", "PG1005 p.md:4:10 b if c")]
    [InlineData("<% a if b %>", "PG1005 p.md:4:4 a")]
    [InlineData("<% a %>", "PG1005 p.md:4:4 a")]
    [InlineData("<%= include a %>", "PG1005 p.md:4:13 a")]
    [InlineData("<%= include \"#{a}.md\" %>", "PG1005 p.md:4:13 \"#{a}.md\"")]
    [InlineData("<% xs.each_with_index do |x, i| %><%= i %><% end %>", "PG1005 p.md:4:4 xs.each_with_index do |x, i|")]
    [InlineData("<% xs.sort.each do |x| %><% end %>", "PG1005 p.md:4:4 xs.sort")]
    [InlineData("<% (1..3).each do |x| %><% end %>", "PG1005 p.md:4:4 (1..3)")]
    [InlineData("<% case a %> lost <% when 1 %><% end %>", "PG1007 p.md:4:14 lost")]
    [InlineData("<% case a %>lost<% end %>", "PG1007 p.md:4:1 <% case a %>")]
    [InlineData("<% case a %><% else %><% end %>", "PG1007 p.md:4:1 <% case a %>")]
    [InlineData("<% case a %><% when 1 %><% elsif b %><% end %>", "PG1007 p.md:4:25 <% elsif b %>")]
    [InlineData("<% case a %><% when 1 %><% else %><% when 2 %><% end %>", "PG1007 p.md:4:35 <% when 2 %>")]
    [InlineData("<% if a %><% when 1 %><% end %>", "PG1007 p.md:4:11 <% when 1 %>")]
    [InlineData("<% when 1 %><% end %>", "PG1007 p.md:4:1 <% when 1 %>")]
    [InlineData("<% case a %><% when %><% end %>", "PG1004 p.md:4:13 <% when %>")]
    [InlineData("<% case a %><% when 1..3 %><% end %>", "PG1005 p.md:4:21 1..3")]
    [InlineData("<% case a %><% when String %><% end %>", "PG1005 p.md:4:21 String")]
    [InlineData("<% case a %><% when 1 %>", "PG1006 p.md:4:1 <% case a %>")]
    [InlineData("<% if a %>\nb", "PG1006 p.md:4:1 <% if a %>")]
    [InlineData("<% if a >\nb\n<% end %>", "PG1006 p.md:4:1 <%")]
    [InlineData("<% xs.each do |x| >\nb\n<% end %>", "PG1006 p.md:4:1 <%")]
    [InlineData("<%= a <%= b %>", "PG1006 p.md:4:1 <%=")]
    [InlineData("<% end %>", "PG1007 p.md:4:1 <% end %>")]
    [InlineData("<% else %><% end %>", "PG1007 p.md:4:1 <% else %>")]
    [InlineData("<%= if a %><% end %>", "PG1004 p.md:4:1 <%=")]
    [InlineData("<% if a %><% else b %><% end %>", "PG1004 p.md:4:14 else b")]
    [InlineData("<%= %>", "PG1004 p.md:4:1 <%= %>")]
    public void A_fault_gives_one_diagnostic_at_its_span(string source, string expected) =>
        Assert.Equal([expected], TestProject.Of(".md", Header + source).Marks);
}

namespace PromptGen.Generator.Tests.Emit;

public class KeywordTagTests
{
    private const string Helpers = """
        static class Helpers
        {
            static int _calls;
            public static string Shout(string arguments) => $"{++_calls}:{arguments.ToUpperInvariant()}";
            public static string Tier(string name) => name + ++_calls;
        }
        """;

    [Theory]
    [InlineData("Before\n//shout hello [A]\n//other x\n//shout\nAfter", "A = \"[A] kim\"", "Before\n1:HELLO [A] KIM\n2:\nAfter")]
    [InlineData("---\nparameters: { A: 1.5, B: { type: 'string?' }, C: { enum: [x-y] } }\n---\n//shout [A][B] [C]", "C = 0", "1:1.5 X-Y")]
    [InlineData("//shout [A]\n//shout <%= '[A]'.strip %>!", "A = \" a\"", "1: A\n2:A!")]
    [InlineData("<% case tier('[A]') %><% when 'a2', 'a3' %>twice<% when 'a1' %>once<% end %>", "A = \"a\"", "once")]
    [InlineData("<% s = '[A]-[B]' %><% s = s.upcase if s == 'a-b' %><%= s %> <%= '[A]!'.length %>", "A = \"a\", B = \"b\"", "A-B 2")]
    [InlineData("<% if [A] %>\nA\n<% end %>\n<% '[B]'.each do |b| %>\n<%= b %>\n<% end %>\n", "B = new[] { \"x\", \"y\" }", "x\ny")]
    public void Tags_and_own_directives_run_in_the_class(string source, string values, string expected)
    {
        var project = new TestProject(("prompts/p.txt", source))
        {
            Item = item => item with { Functions = "Helpers", Directives = "shout" },
        };

        Assert.Equal(expected, Generated.Evaluate(project, $"new PPrompt {{ {values} }}.Render()", Helpers));
    }
}

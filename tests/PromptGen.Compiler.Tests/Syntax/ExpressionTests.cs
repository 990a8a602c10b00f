namespace PromptGen.Compiler.Tests.Syntax;

public class ExpressionTests
{
    [Theory]
    [InlineData("$plan === 'pro' && !$trial", "plan: pro", true)]
    [InlineData("$a || $b && $c", "a: true", true)]
    [InlineData("$a || $b and $c", "a: true", false)]
    [InlineData("$n <> -1 && $n !== 2", "n: 2", false)]
    [InlineData("count($xs) > 1 && !empty($xs)", "xs: [a, b]", true)]
    [InlineData("isset($a, $b?->c) || is_null($a)", "{ a: true, b: {} }", false)]
    [InlineData("in_array($a, ['x', 'y'], true) && !in_array($a, array('y'))", "a: x", true)]
    [InlineData("$a not in ['x']", "a: x", false)]
    [InlineData("($a ?? 'x') == 'x' && $b == NULL", "{}", true)]
    [InlineData("$a == 'it\\'s \\n' && $b == \"\\$\\r\\#\"", "{ a: \"it's \\\\n\", b: \"$\\r\\\\#\" }", true)]
    public void Conditions_read_as_in_PHP(string condition, string values, bool holds) =>
        Assert.Equal(holds ? "1" : "", Php(condition).Render(values));

    [Theory]
    [InlineData("a.nil? && !b.nil? && b != 'x'", "b: ''", true)]
    [InlineData("xs.any? && xs.size == 1 && xs.length < 2", "xs: [a]", true)]
    [InlineData("a or b and c", "a: true", false)]
    [InlineData("not xs.include?('a') || b", "xs: [a]", false)]
    [InlineData("['x', 'y'].include? a", "a: y", true)]
    [InlineData("user&.name == \"\\#{a}\" && a != nil", "{ user: { name: '#{a}' }, a: b }", true)]
    public void Conditions_read_as_in_Ruby(string condition, string values, bool holds) =>
        Assert.Equal(holds ? "1" : "", Ruby(condition).Render(values));

    [Theory]
    [InlineData("$a . $b")]
    [InlineData("$n % 2")]
    [InlineData("$a ?: $b")]
    [InlineData("$a->isEmpty()")]
    [InlineData("$a->$b")]
    [InlineData("$a[0]")]
    [InlineData("Auth::check()")]
    [InlineData("$a instanceof B")]
    [InlineData("new A")]
    [InlineData("\"Hi $a\"")]
    public void Other_PHP_is_refused(string code) => Assert.Equal([$"PG1005 p.md:1:5 {code}"], Php(code).Marks);

    [Theory]
    [InlineData("a.present?")]
    [InlineData("xs.any? { |x| x }")]
    [InlineData("ENV['A']")]
    [InlineData("a =~ /b/")]
    [InlineData("@a")]
    [InlineData("$a")]
    [InlineData("xs << a")]
    [InlineData("system('ls')")]
    public void Other_Ruby_is_refused(string code) => Assert.Equal([$"PG1005 p.md:4:7 {code}"], Ruby(code).Marks);

    [Fact]
    public void Refused_code_keeps_only_its_variables()
    {
        Assert.Equal(["A"], Php("$a instanceof B").Prompt.Parameters.Select(p => p.Identifier));
        Assert.Equal(["A"], Ruby("Time.now > a&.b").Prompt.Parameters.Select(p => p.Identifier));
    }

    [Fact]
    public void A_chain_of_searches_stops_at_the_nesting_limit() =>
        Assert.Equal("PG0008", Assert.Single(Ruby(string.Concat(Enumerable.Repeat("a.include? ", 1_000)) + "b").Diagnostics).Rule.Id);

    private static TestProject Php(string condition) => TestProject.Of(".md", $"@if({condition}){{{{ '1' }}}}@endif");

    private static TestProject Ruby(string condition) => TestProject.Of(".md", $"---\nsyntax: erb\n---\n<% if {condition} %>1<% end %>");
}

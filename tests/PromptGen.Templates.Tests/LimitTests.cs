namespace PromptGen.Templates.Tests;

public class LimitTests
{
    private static string Times(int count, string text) => string.Concat(Enumerable.Repeat(text, count));

    private static string ErrorsIn(string text, string syntax) => PromptTemplate.Check("t", text, syntax).Errors();

    [Fact]
    public void A_text_that_is_too_long_or_is_no_text_is_refused()
    {
        Assert.Equal("PG0008:1", Shop.Built["judge"].Check(new('a', Checker.LongestRevision + 1)).Errors());
        Assert.Equal("PG2005:2", Shop.Built["judge"].Check("a\r\nb\0").Errors());
        Assert.Equal("PG2005:1", ErrorsIn("a\uD83C", "markdown"));
    }

    [Fact]
    public void Loops_that_would_pass_the_limit_at_every_call_are_refused_at_the_check() =>
        Assert.Equal("PG0008:1", ErrorsIn("{% for a in (1..100000) %}{% for b in (1..100000) %}x{% endfor %}{% endfor %}", "liquid"));

    [Fact]
    public void A_text_that_doubles_is_refused_at_the_check() =>
        Assert.Equal("PG0008:1", ErrorsIn($"<% s = 'x' %><% [{Times(60, "1,")}1].each do |i| %><% s = [1, 2, 3].join(s) %><% end %><%= s %>", "erb"));

    [Fact]
    public void An_example_cannot_be_made_to_take_the_servers_memory()
    {
        const string Example = "---\nexamples: [{ name: a, values: { s: \"\\n\\n\\na\", n: 2000000000 } }]\n---\n{{ indent(s, n) }}";

        Assert.Equal("PG3009:2", ErrorsIn(Example, "markdown"));
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("upper(", " ?? 'x')")]
    [InlineData("(", " in [true, false, true])")]
    public void Nested_operands_do_not_multiply_the_work_of_a_check_without_end(string opener, string closer)
    {
        var nested = Times(30, opener) + "$a" + Times(30, closer);

        Assert.Equal("PG0008:1", ErrorsIn($"@if({nested}) x @endif", "markdown"));
    }

    [Theory]
    [InlineData("@foreach(feed.numbers as $n){{ n }}@endforeach")]
    [InlineData("{{ count(feed.numbers) }}")]
    [InlineData("@if(5 in feed.numbers) x @endif")]
    [InlineData("{{ indent(text, size * size * 100) }}")]
    public void A_revision_that_passes_a_limit_only_with_the_callers_values_gives_way(string text)
    {
        Exception? failure = null;
        var live = Shop.Built["feed"].Check(text).OrThrow().Bind(Shop.Built.Make("Feed"), (_, e) => failure = e);

        Assert.Equal("Feed 2000 ab", live.Render());
        Assert.Contains("limit", failure?.Message);
    }

    [Fact]
    public void A_template_stops_at_the_limit_and_the_next_rendering_starts_clean()
    {
        var template = PromptTemplate.Parse("{% for a in (1..n) %}{{ s }}{% endfor %}", "liquid");
        IPrompt Bound(int n, string s) => template.Bind(new Dictionary<string, object?> { ["n"] = n, ["s"] = s });

        Assert.Contains("limit", Assert.Throws<InvalidOperationException>(Bound(1_000_000, new('x', 100_000)).Render).Message);
        Assert.Equal("xx", Bound(2, "x").Render());
    }

    [Fact]
    public void A_check_that_its_caller_cancels_throws() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Shop.Built["judge"].Check("{{ topic }}", new(canceled: true)));
}

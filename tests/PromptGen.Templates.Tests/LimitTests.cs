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
        Assert.Equal(
            "PG0008:1",
            ErrorsIn($"<% s = 'x' %><% [{Times(60, "1,")}1].each do |i| %><% s = [1, 2, 3].join(s) %><% end %><%= s %>", "erb")
        );

    [Fact]
    public void An_example_cannot_be_made_to_take_the_servers_memory()
    {
        const string Example = "---\nexamples: [{ name: a, values: { s: \"\\n\\n\\na\", n: 2000000000 } }]\n---\n{{ indent(s, n) }}";

        Assert.Equal("PG0008:1", ErrorsIn(Example, "markdown"));
    }

    [Fact]
    public void A_format_cannot_ask_for_a_billion_digits() =>
        Assert.Equal("PG1002:2", ErrorsIn("---\nparameters: { u: { type: A.B, format: D999999999 } }\n---\n{{ u }}", "markdown"));

    [Fact]
    public void Searching_an_examples_text_counts_as_work()
    {
        var example = $"{{ name: a, values: {{ n: 1000 }}, excludes: [{Times(2_000, "z,")}] }}";

        Assert.Equal(
            "PG0008:1",
            ErrorsIn($"---\nexamples: [{example}]\n---\n{{% for i in (1..n) %}}{Times(1_000, "q")}{{% endfor %}}", "liquid")
        );
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Filling_up_a_default_counts_as_work()
    {
        var members = string.Concat(Enumerable.Range(0, 2_000).Select(i => $"{{{{ r.m{i} ?? '' }}}}"));
        var text = $"---\nparameters: {{ rows: [{Times(20_000, "{},")}] }}\n---\n@foreach(rows as $r)\n{members}\n@endforeach";

        Assert.Equal("PG0008:1", ErrorsIn(text, "markdown"));
    }

    [Fact]
    public void A_deep_expression_does_not_overflow_a_small_stack()
    {
        var errors = "";
        var text = "{{ " + Times(19, "upper(" + Times(98, "a ?? ")) + "'x'" + Times(19, ")") + " }}";
        var thread = new Thread(() => errors = ErrorsIn(text, "markdown"), maxStackSize: 384 * 1024);
        thread.Start();
        thread.Join();

        Assert.Equal("PG0008:1", errors);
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

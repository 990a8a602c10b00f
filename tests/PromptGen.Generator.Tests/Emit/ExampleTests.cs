namespace PromptGen.Generator.Tests.Emit;

public class ExampleTests
{
    private const string Status = "enum Status { Placed, InTransit }";
    private const string Moving = "@foreach($order->lines as $line)\n@if($line->value == 'in-transit')\nOn its way.\n@endif\n@endforeach";

    [Theory]
    [InlineData("Status", "InTransit", "contains: [On its way]", null)]
    [InlineData("Status?", "InTransit", "excludes: [On its way]", "Warning PG4005")]
    [InlineData("string", "InTransit", "excludes: [On its way]", null)]
    [InlineData("string", "InTransit", "contains: [On its way]", "Error PG4001")]
    [InlineData("decimal", "9.50", "contains: ['9.50 EUR']", null)]
    [InlineData("decimal", "9.50", "contains: ['9.5 EUR']", "Warning PG4005")]
    [InlineData("double", "9.50", "contains: ['9.5 EUR']", null)]
    [InlineData("double", "9.50", "contains: ['9.50 EUR']", "Error PG4001")]
    public void An_example_passes_only_where_the_class_would(string type, string value, string expectation, string? expected)
    {
        var body = value == "InTransit" ? Moving : "@foreach($order->lines as $line){{ $line->value }} EUR @endforeach";
        var example = $"{{ name: one, values: {{ order: {{ lines: [{{ value: {value} }}] }} }}, {expectation} }}";
        var project = TestProject.Of(".md", $"---\nparameters:\n  order: {{ type: Shop.Order }}\nexamples:\n  - {example}\n---\n{body}");
        var generated = new Generated(project, $"namespace Shop {{ {Status} record Line({type} Value); record Order(Line[] Lines); }}");
        var found = generated.CompilerDiagnostics.ToList();

        Assert.Empty(generated.PromptDiagnostics);
        Assert.Equal(expected, found.Select(d => $"{d.Severity} {d.Id}").SingleOrDefault());
        Assert.All(found, d => Assert.Equal(4, d.Location.GetMappedLineSpan().StartLinePosition.Line));
    }

    [Fact]
    public void An_example_that_passed_by_a_wrong_reading_of_its_data_gets_a_warning_and_no_error()
    {
        const string Example = "{ name: one, values: { order: { zip: 12345 } }, excludes: [Local] }";
        var project = TestProject.Of(
            ".md",
            $"---\nparameters:\n  order: {{ type: Shop.Order }}\nexamples: [{Example}]\n---\n@if($order->zip == '12345') Local @endif"
        );

        Assert.Equal("PG4005", Assert.Single(project.Diagnostics).Rule.Id);
    }

    [Theory]
    [InlineData("{ enum: [short, long] }", "{{ size }}", 9)]
    [InlineData("{ enum: [short, long], required: false }", "@if($size == 'short') a @endif", -1)]
    public void A_value_that_is_no_member_of_a_generated_enum_throws(string declaration, string body, int number)
    {
        var project = TestProject.Of(".md", $"---\nparameters:\n  size: {declaration}\n---\n{body}");

        var thrown = Assert.Throws<InvalidOperationException>(() =>
            Generated.Evaluate(project, $"new PPrompt {{ Size = (PPrompt.SizeOption)({number}) }}.Render()")
        );
        Assert.Contains($"Size is {number}", thrown.Message, StringComparison.Ordinal);
    }
}

namespace PromptGen.Generator.Tests.Emit;

public class FunctionTests
{
    private const string Shop = """
        namespace Shop
        {
            enum Status { InTransit }
            record Line(decimal Price, double Weight, int Quantity, string Title, DateOnly Due,
                DateTime At, Status Status, string[] Tags, List<int?> Sizes);
            record Order(Line First);
            static class Helpers
            {
                static int _calls;
                public static string Money(decimal amount) => amount + " EUR";
                public static string? Next(string prefix) => prefix + ++_calls;
                public static string[] Words(string text) => (++_calls + " " + text).Split(' ');
                public static bool IsLong(string text) => text.Length > 3;
                public static System.Threading.Tasks.Task<string> Later() => System.Threading.Tasks.Task.FromResult("");
                public static double Half(double number) => number / 2;
            }
        }
        """;

    private const string Order = """
        O = new(new(9.50m, 0.5, 2, " Pen ", new(2026, 3, 4), new(2026, 3, 4, 9, 30, 0),
            Shop.Status.InTransit, new[] { "a", "b" }, new() { 1, null }))
        """;

    [Theory]
    [InlineData("{{ upper(trim(o.first.title)) }} {{ lower(o.first.status) }} {{ xml(o.first.price) }}", "PEN intransit 9.50")]
    [InlineData("{{ join(o.first.tags, '+') }} {{ join(o.first.sizes, '+') }}", "a+b 1+")]
    [InlineData(
        "{{ format(o.first.price, 'F1') }} {{ format(o.first.quantity, 'D3') }} {{ format(o.first.due, 'dd.MM') }} {{ format(o.first.at, 'HH:mm') }}",
        "9.5 002 04.03 09:30"
    )]
    [InlineData("{{ o.first.price * o.first.quantity }} {{ o.first.weight * 1.5 }} {{ o.first.quantity + 1 }}", "19.00 0.75 3")]
    [InlineData(
        "@if(o.first.status == lower('IN-TRANSIT') && lower('A') in o.first.tags && o.first.title != trim(o.first.title)) y @endif",
        " y "
    )]
    [InlineData(
        "{{ money(o.first.price) }} {{ upper(money(2)) }} {{ half(1.5) }} {{ is_long(trim(o.first.title)) ? 'long' : 'short' }}",
        "9.50 EUR 2 EUR 0.75 short"
    )]
    public void Functions_take_parts_of_the_users_types(string body, string expected) => Assert.Equal(expected, Render(body));

    [Theory]
    [InlineData("{{ next('a') }} {{ next('b') }}", "a1 b2")]
    [InlineData("@if(!o) {{ next('a') }} @endif{{ next('b') ?? next('c') }} {{ next('d') }}", "b1 d2")]
    [InlineData("@if(next('a') in ['x', 'y', 'a1']) y @endif{{ next('b') }}", " y b2")]
    [InlineData("@forelse(words('a') as $w){{ w }}@empty @endforelse{{ next('b') }}", "1ab2")]
    [InlineData("@include('_t', ['n' => next('a')]){{ next('b') }}", "a1a1b2")]
    public void A_call_runs_once_each_time_it_is_reached(string body, string expected) =>
        Assert.Equal(expected, Render(body + " @if(o)@endif").TrimEnd());

    [Theory]
    [InlineData("{{ render() }}", "CS0117")]
    [InlineData("{{ later() }}", "PG3004")]
    [InlineData("{{ money(o.first.title) }}", "CS1503")]
    [InlineData("{{ format(o.first.price, 'yyyy-MM-dd') }}", "PG3010")]
    [InlineData("{{ format(o.first.due, 'HH:mm') }}", "PG3010")]
    [InlineData("{{ format(o.first.at, 'F2') }}", "PG3010")]
    [InlineData("{{ format(o.first.title, 'F2') }}", "PG3010")]
    [InlineData("{{ o.first.title + 1 }}", "PG3004")]
    [InlineData("{{ join(o.first.title, ',') }}", "PG3004")]
    [InlineData("{{ upper(o.first.tags) }}", "PG3004")]
    public void The_CSharp_compiler_checks_them_on_the_prompts_line(string body, string id)
    {
        var error = Assert.Single(new Generated(Project(body + " @if(o)@endif"), Shop).CompilerDiagnostics);

        Assert.Equal((id, 3), (error.Id, error.Location.GetMappedLineSpan().StartLinePosition.Line));
    }

    private static string Render(string body) => Generated.Evaluate(Project(body), $"new PPrompt {{ {Order} }}.Render()", Shop) ?? "";

    private static TestProject Project(string body) =>
        new(("prompts/p.md", $"---\nparameters: {{ o: {{ type: Shop.Order }} }}\n---\n{body}"), ("prompts/_t.md", "{{ n }}{{ n }}"))
        {
            Item = item => item with { Functions = "Shop.Helpers" },
        };
}

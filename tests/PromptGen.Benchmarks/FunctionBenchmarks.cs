using System.Globalization;
using System.Net;
using BenchmarkDotNet.Attributes;
using HandlebarsDotNet;
using PromptGen.Benchmarks.Prompts;

namespace PromptGen.Benchmarks;

/// <summary>A prompt in which every value goes through a built-in function, beside each engine's own filters.</summary>
[MemoryDiagnoser]
public class Functions
{
    internal const string FluidSource = """
        Write to {{ Customer | strip | upcase }}, who likes {{ Tags | join: ', ' }}, about this order.
        {% for line in Lines %}- {{ line | downcase }}
        {% endfor %}The total is {{ Total | format_number: 'F2' }}.
        <note>{{ Note | truncate: 200, '…' | escape }}</note>

        """;

    private const string ScribanSource = """
        Write to {{ Customer | string.strip | string.upcase }}, who likes {{ Tags | array.join ", " }}, about this order.
        {{ for line in Lines }}- {{ line | string.downcase }}
        {{ end }}The total is {{ Total | math.format "F2" }}.
        <note>{{ Note | string.truncate 200 "…" | html.escape }}</note>

        """;

    private const string HandlebarsSource = """
        Write to {{upper (trim Customer)}}, who likes {{join Tags}}, about this order.
        {{#each Lines}}- {{lower this}}
        {{/each}}The total is {{money Total}}.
        <note>{{xml (truncate Note)}}</note>

        """;

    private readonly QuotePrompt _prompt = Workloads.Quote();

    private readonly string _text;
    private readonly Func<string> _fluid;
    private readonly Func<string> _scriban;
    private readonly Func<string> _handlebars;

    public Functions()
    {
        _text = _prompt.Render();
        _fluid = Checked(Engines.Fluid(FluidSource, _prompt, keepsContext: true));
        _scriban = Checked(Engines.Scriban(ScribanSource, _prompt));
        var template = HandlebarsWithHelpers().Compile(HandlebarsSource);
        _handlebars = Checked(() => template(_prompt));
    }

    [Benchmark]
    public string Floor() => new(_text.AsSpan());

    [Benchmark(Baseline = true)]
    public string Render() => _prompt.Render();

    [Benchmark]
    public string FluidKeepingContext() => _fluid();

    [Benchmark]
    public string Scriban() => _scriban();

    [Benchmark]
    public string Handlebars() => _handlebars();

    // Handlebars has no filters, so it gets the plainest C# for each.
    private static IHandlebars HandlebarsWithHelpers()
    {
        var engine = HandlebarsDotNet.Handlebars.Create(new HandlebarsConfiguration { NoEscape = true });
        void Add<T>(string name, Func<T, string> helper) =>
            engine.RegisterHelper(name, (_, arguments) => arguments[0] is T value ? helper(value) : null);

        Add<string>("upper", text => text.ToUpperInvariant());
        Add<string>("lower", text => text.ToLowerInvariant());
        Add<string>("trim", text => text.Trim());
        Add<string>("xml", WebUtility.HtmlEncode);
        Add<string>("truncate", text => text.Length > 200 ? string.Concat(text.AsSpan(0, 199), "…") : text);
        Add<IEnumerable<string>>("join", items => string.Join(", ", items));
        Add<decimal>("money", amount => amount.ToString("F2", CultureInfo.InvariantCulture));
        return engine;
    }

    private Func<string> Checked(Func<string> render) =>
        render() == _text
            ? render
            : throw new InvalidOperationException($"A contender gives another text:\n{render()}\nPromptGen gives:\n{_text}");
}

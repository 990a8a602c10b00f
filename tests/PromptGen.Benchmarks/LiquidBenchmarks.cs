using BenchmarkDotNet.Attributes;
using PromptGen.Benchmarks.Prompts;

namespace PromptGen.Benchmarks;

/// <summary>One <c>.liquid</c> file, as a class and through Fluid.</summary>
[MemoryDiagnoser]
public class Liquid
{
    private readonly DeskPrompt _prompt;
    private readonly string _text;
    private readonly Func<string> _fluid;

    public Liquid()
    {
        _prompt = Workloads.Desk();
        var model = new
        {
            agent = _prompt.Agent,
            company = _prompt.Company,
            customer = _prompt.Customer,
            plan = _prompt.Plan,
            premium = _prompt.Premium,
            escalation = _prompt.Escalation,
            orders = _prompt.Orders,
            question = _prompt.Question,
        };
        using var source = new StreamReader(typeof(Liquid).Assembly.GetManifestResourceStream("desk.liquid") ?? Stream.Null);
        _fluid = Engines.Fluid(source.ReadToEnd().ReplaceLineEndings("\n"), model);
        _text = _prompt.Render();
        if (_fluid() != _text)
        {
            throw new InvalidOperationException($"Fluid gives another text:\n{_fluid()}\nPromptGen gives:\n{_text}");
        }
    }

    [Benchmark(Baseline = true)]
    public string Floor() => new(_text.AsSpan());

    [Benchmark]
    public string Render() => _prompt.Render();

    [Benchmark]
    public string Fluid() => _fluid();
}

using System.Text;
using BenchmarkDotNet.Attributes;
using PromptGen.Benchmarks.Prompts;

namespace PromptGen.Benchmarks;

/// <summary>What every workload is compared with. It checks that all contenders give the same text.</summary>
[MemoryDiagnoser]
public abstract class RenderBenchmarks
{
    private readonly IPrompt _prompt;
    private readonly string _text;
    private readonly StringWriter _writer;
    private readonly Func<string> _fluid,
        _fluidKept,
        _scriban,
        _handlebars;

    protected RenderBenchmarks(IPrompt prompt, string byHand)
    {
        (_prompt, _text, _writer) = (prompt, prompt.Render(), new(new StringBuilder(byHand.Length)));
        Checked(() => byHand);
        _fluid = Checked(Engines.Fluid(Workloads.Template(prompt, Engines.FluidTags), prompt));
        _fluidKept = Checked(Engines.Fluid(Workloads.Template(prompt, Engines.FluidTags), prompt, keepsContext: true));
        _scriban = Checked(Engines.Scriban(Workloads.Template(prompt, Engines.ScribanTags), prompt));
        _handlebars = Checked(Engines.Handlebars(Workloads.Template(prompt, Engines.HandlebarsTags), prompt));
    }

    [Benchmark(Baseline = true)]
    public string Floor() => new(_text.AsSpan());

    [Benchmark]
    public void RenderTo()
    {
        _writer.GetStringBuilder().Clear();
        _prompt.RenderTo(_writer);
    }

    [Benchmark]
    public object RenderMessages() => _prompt.RenderMessages();

    [Benchmark]
    public string Fluid() => _fluid();

    [Benchmark]
    public string FluidKeepingContext() => _fluidKept();

    [Benchmark]
    public string Scriban() => _scriban();

    [Benchmark]
    public string Handlebars() => _handlebars();

    // Twice, since a context that is reused could keep the first text.
    protected Func<string> Checked(Func<string> render) =>
        render() == _text && render() == _text
            ? render
            : throw new InvalidOperationException($"A contender gives another text:\n{render()}\nPromptGen gives:\n{_text}");
}

public class Greeting : RenderBenchmarks
{
    private readonly GreetingPrompt _prompt = Workloads.Greeting();
    private readonly Func<string> _kernel;

    public Greeting()
        : base(Workloads.Greeting(), Workloads.ByHand(Workloads.Greeting())) =>
        _kernel = Checked(Engines.SemanticKernel(Workloads.Template(_prompt, Engines.KernelTags), new() { ["Name"] = _prompt.Name }));

    [Benchmark]
    public string Render() => _prompt.Render();

    [Benchmark]
    public string ByHand() => Workloads.ByHand(_prompt);

    [Benchmark]
    public string SemanticKernel() => _kernel();
}

public class Support() : RenderBenchmarks(Workloads.Support(), Workloads.ByHand(Workloads.Support()))
{
    private readonly SupportPrompt _prompt = Workloads.Support();

    [Benchmark]
    public string Render() => _prompt.Render();

    [Benchmark]
    public string ByHand() => Workloads.ByHand(_prompt);
}

public class Retrieval() : RenderBenchmarks(Workloads.Retrieval(), Workloads.ByHand(Workloads.Retrieval()))
{
    private readonly RetrievalPrompt _prompt = Workloads.Retrieval();

    [Benchmark]
    public string Render() => _prompt.Render();

    [Benchmark]
    public string ByHand() => Workloads.ByHand(_prompt);
}

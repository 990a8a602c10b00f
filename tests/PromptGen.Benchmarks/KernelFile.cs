using BenchmarkDotNet.Attributes;
using Microsoft.SemanticKernel;
using PromptGen.Benchmarks.Prompts;

namespace PromptGen.Benchmarks;

/// <summary>One <c>skprompt.txt</c>, compiled and in its own engine.</summary>
[MemoryDiagnoser]
public class KernelFile
{
    private readonly ReplyPrompt _prompt;
    private readonly string _text;
    private readonly Func<string> _kernel;

    public KernelFile()
    {
        _prompt = Workloads.Reply();
        var arguments = new KernelArguments
        {
            ["agent"] = _prompt.Agent,
            ["company"] = _prompt.Company,
            ["customer"] = _prompt.Customer,
            ["plan"] = _prompt.Plan,
            ["language"] = _prompt.Language,
            ["question"] = _prompt.Question,
        };
        _text = _prompt.Render();
        _kernel = Engines.SemanticKernel(ReadTemplate(), arguments);
        if (_kernel() != _text)
        {
            throw new InvalidOperationException($"Semantic Kernel gives another text:\n{_kernel()}\nPromptGen gives:\n{_text}");
        }
    }

    [Benchmark(Baseline = true)]
    public string Floor() => new(_text.AsSpan());

    [Benchmark]
    public string Render() => _prompt.Render();

    [Benchmark]
    public string SemanticKernel() => _kernel();

    private static string ReadTemplate()
    {
        var stream = typeof(KernelFile).Assembly.GetManifestResourceStream("skprompt.txt");
        using var reader = new StreamReader(stream ?? throw new InvalidOperationException("The template is not embedded."));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}

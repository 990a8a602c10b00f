using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>A call of one of the kernel's functions, until it has its parameter.</summary>
/// <param name="Span">The whole call.</param>
/// <param name="Function">The function's name, with its plugin's.</param>
/// <param name="Arguments">Equal for two calls that give the same arguments.</param>
internal sealed record KernelCall(Span Span, Span Function, string Arguments) : Expr(Span);

/// <summary>A render cannot await the kernel, so the result of each distinct call is a parameter.</summary>
internal sealed class KernelCalls
{
    private readonly HashSet<string> _taken = [];
    private readonly Dictionary<string, int> _lastNumbers = [];
    private readonly Dictionary<(string Function, string Arguments), Declaration> _parameters = [];

    /// <summary>Keeps the name of a value from becoming that of a call.</summary>
    public void Avoid(string name) => _taken.Add(Letters(name));

    /// <summary>The nodes with names in place of calls, and after them the declarations of those names.</summary>
    public IReadOnlyList<Node> Replace(List<Node> nodes)
    {
        var named = nodes.ConvertAll(node =>
            node is PrintNode { Value: KernelCall call } print ? print with { Value = NameOf(call) } : node
        );
        return [.. named, .. _parameters.Values.Select(parameter => new DeclareNode(parameter))];
    }

    // Two names with the same letters could be one property.
    private static string Letters(string name) => name.Replace("_", "").ToLowerInvariant();

    private NameExpr NameOf(KernelCall call)
    {
        var key = (call.Function.Text.ToLowerInvariant(), call.Arguments);
        if (!_parameters.TryGetValue(key, out var parameter))
        {
            parameter = new(call.Function, Claim(call.Function.Text.Replace('.', '_')))
            {
                IsRequired = true,
                OnlyIfUsed = true,
                Description = $"The result of {{{{{call.Span.Text.Clipped(Limits.NameLength).OnOneLine()}}}}}.",
            };
            _parameters[key] = parameter;
        }

        return new(call.Function, parameter.Name);
    }

    private string Claim(string stem)
    {
        _lastNumbers.TryGetValue(Letters(stem), out var number);
        string name;
        do
        {
            number++;
            name = number == 1 ? stem : $"{stem}_{number}";
        } while (!_taken.Add(Letters(name)));

        _lastNumbers[Letters(stem)] = number;
        return name;
    }
}

namespace PromptGen;

/// <summary>What a model costs for a million tokens, in a currency of your choice.</summary>
public sealed class PromptPrice
{
    private const decimal Highest = 1_000_000_000;

    /// <param name="input">For a million tokens that are sent.</param>
    /// <param name="output">For a million tokens of the answer.</param>
    /// <param name="cachedInput">For a million sent tokens that the provider had cached; by default, <paramref name="input"/>.</param>
    public PromptPrice(decimal input, decimal output, decimal? cachedInput = null)
    {
        Input = Checked(input, nameof(input));
        Output = Checked(output, nameof(output));
        CachedInput = Checked(cachedInput ?? input, nameof(cachedInput));
    }

    /// <summary>For a million tokens that are sent.</summary>
    public decimal Input { get; }

    /// <summary>For a million tokens of the answer.</summary>
    public decimal Output { get; }

    /// <summary>For a million sent tokens that the provider had cached.</summary>
    public decimal CachedInput { get; }

    internal decimal CostOf(long input, long cachedInput, long output)
    {
        var cached = Math.Min(cachedInput, input);
        return ((input - cached) * Input + cached * CachedInput + output * Output) / 1_000_000;
    }

    private static decimal Checked(decimal price, string name)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(price, 0, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(price, Highest, name);
        return price;
    }
}

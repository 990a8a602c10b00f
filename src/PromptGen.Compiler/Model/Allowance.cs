using System.Runtime.CompilerServices;

namespace PromptGen.Compiler.Model;

/// <summary>
/// Bounds the time and memory of rendering a text whose author is not trusted. Work is counted in characters that are written,
/// so that a limit holds alike on every machine.
/// </summary>
internal sealed class Allowance(long work)
{
    /// <summary>The work of one statement, or of one term.</summary>
    public const int Step = 8;

    public const string SpentOnData =
        "Working out the examples and defaults passes the limit of one check. Make them, or the loops, smaller.";

    // Reading text is this much cheaper than writing it, and takes no memory.
    private const int ScannedPerUnit = 16;

    // A search compares at worst each character with each. Vector instructions do this many pairs in the time of one unit.
    private const int PairsPerUnit = 128;

    private long _spent;

    public bool IsSpent => _spent > work;

    /// <summary>How many terms binding may make of the text.</summary>
    public long MostTerms => work / (4 * Step);

    public static RenderException Exceeded() => new("it passes the limit on the steps and the text of one rendering");

    /// <summary>The work of a call, known before it runs. The length of its result counts too, afterwards.</summary>
    public static long CostOf(Function function, IReadOnlyList<object?> arguments)
    {
        var cost = (long)Step;
        for (var i = 0; i < arguments.Count; i++)
        {
            cost += CostOfReading(arguments[i]);
        }

        return arguments switch
        {
            [string part, string text] when function == Functions.In => cost + CostOfSearch(text, part),
            [string text, int spaces] when function == Functions.Indent => cost + CostOfIndenting(text, spaces),
            [IReadOnlyList<object?> items, string separator, _] when function == Functions.Join => cost
                + ((long)items.Count * separator.Length)
                + items.Sum(item => (long)((item as string)?.Length ?? 0)),
            _ when function == Functions.Concat => cost * ScannedPerUnit,
            _ => cost,
        };
    }

    public static long CostOfReading(object? value) =>
        value switch
        {
            string text => text.Length / ScannedPerUnit,
            IReadOnlyList<object?> items => (long)items.Count * Step,
            Fields fields => (long)fields.Entries.Count * Step,
            _ => 0,
        };

    public static long CostOfSearch(string text, string part) =>
        (text.Length / ScannedPerUnit) + ((long)Math.Max(0, text.Length - part.Length) * part.Length / PairsPerUnit);

    public static long CostOfIndenting(string text, int spaces) =>
        spaces <= 0 ? 0 : spaces * (1L + text.Count(character => character is '\n' or '\r'));

    /// <summary>For matching the entries of data with properties.</summary>
    public void SpendOnEntries(int count) => Spend(4L * Step * count);

    /// <summary>Fallbacks can nest terms thousands deep, which a thread with a small stack must survive.</summary>
    public void SpendOnTerm()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Spend(1);
    }

    /// <exception cref="RenderException">Too little is left.</exception>
    public void Spend(long cost)
    {
        _spent += cost;
        if (IsSpent)
        {
            throw Exceeded();
        }
    }
}

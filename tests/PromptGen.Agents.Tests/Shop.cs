using System.ComponentModel;

namespace PromptGen.Agents.Tests;

internal sealed record Line(string ItemName, int Count);

internal sealed record Order(int Id, IReadOnlyList<Line> Lines);

/// <summary>The functions that the scripts in <c>prompts</c> call.</summary>
internal static class Shop
{
    public static async Task<Order> LoadOrder(int id)
    {
        await Task.Yield();
        return id > 0 ? new(id, [new("pen", 2), new("ink", 3)]) : throw new KeyNotFoundException($"There is no order {id}.");
    }

    public static ValueTask<int> Total(Order order) => new(order.Lines.Sum(line => line.Count));

    public static IReadOnlyList<Line> LinesOf(Order order) => order.Lines;

    public static (int Least, int Most)[] RangeOf(Order order) => [(order.Lines[0].Count, order.Lines[^1].Count)];

    public static bool IsLarge(int total, double limit) => total > limit;

    public static void Ignore(string text) => _ = text;

    public static Task PauseAsync() => Task.CompletedTask;

    [Description("Counts what is in stock.")]
    public static int InStock(string item) => item == "pen" ? 7 : throw new KeyNotFoundException("Not stocked.");
}

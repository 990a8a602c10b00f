namespace PromptGen.Store.Tests;

public sealed record Customer(string Name, string Password);

public sealed record Rating(int Stars);

public sealed record Order(int Id)
{
    public decimal Total => throw new InvalidOperationException($"Order {Id} has no total yet.");
}

internal static class Samples
{
    public const string HelloText = "Be warm.\nHello Kim!\n";

    public static HelloPrompt Hello { get; } = new() { Customer = new("Kim", "secret"), Vip = true };

    public static AskPrompt Ask { get; } = new() { Question = "why" };

    public static IReadOnlyList<PromptInfo> Catalog { get; } = [.. PromptCatalog.All.Except([Next.AskPrompt.PromptInfo])];

    /// <summary>A later deployment, in which 'ask' has other words and has lost a parameter, and the other prompts are gone.</summary>
    public static IReadOnlyList<PromptInfo> NextCatalog { get; } = [Next.AskPrompt.PromptInfo];
}

namespace SampleApp;

internal sealed record Customer(string Name, bool IsPremium, IReadOnlyList<Order> Orders);

internal sealed record Order(int Number, DateOnly Placed, string Item, string Status);

/// <summary>What the triage prompt's answer is read as.</summary>
internal sealed record Ticket(string Topic, bool IsUrgent);

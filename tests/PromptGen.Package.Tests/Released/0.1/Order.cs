using System.Collections.Generic;

namespace Library;

public enum OrderState
{
    Open,
    InTransit,
}

public sealed record Buyer(string Name);

public sealed record Verdict(int Stars, string Reason);

public sealed record Order(
    OrderState State,
    double Weight,
    bool Paid,
    Buyer? Buyer,
    List<string> Lines,
    HashSet<string> Labels,
    SortedDictionary<string, decimal> Prices
);

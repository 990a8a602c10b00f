namespace PromptGen.Answers.Shapes;

internal static class NameStyles
{
    /// <summary>What <c>full_name</c>, <c>Full Name</c> and <c>fullName</c> share. Signs stay, as in <c>C++</c> and <c>A-</c>.</summary>
    public static string Fold(string name)
    {
        var trimmed = name.Trim().TrimStart('$', '@', '_');
        var kept = trimmed.Where((c, at) => c is not ('_' or ' ') && !(c == '-' && at > 0 && at < trimmed.Length - 1));
        return new string([.. kept]).ToUpperInvariant();
    }

    public static bool AreAlike(string first, string second) => Fold(first) == Fold(second);

    /// <summary>Whether two folded names differ by one added, changed or swapped letter. A digit differs on purpose.</summary>
    public static bool IsSlip(string first, string second)
    {
        var start = first.AsSpan().CommonPrefixLength(second);
        var left = first.AsSpan(start);
        var right = second.AsSpan(start);
        while (left.Length > 0 && right.Length > 0 && left[^1] == right[^1])
        {
            left = left[..^1];
            right = right[..^1];
        }

        var isSwap = left is [var a, var b] && right is [var c, var d] && a == d && b == c;
        var isOneLetter =
            left.Length <= 1 && right.Length <= 1 && !left.ContainsAnyInRange('0', '9') && !right.ContainsAnyInRange('0', '9');
        var shortest = left.Length == right.Length ? 5 : 4;
        return Math.Max(first.Length, second.Length) >= shortest && (isSwap || isOneLetter);
    }
}

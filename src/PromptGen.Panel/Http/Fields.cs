using System.Globalization;
using Microsoft.Extensions.Primitives;
using PromptGen.Panel.Text;

namespace PromptGen.Panel.Http;

/// <summary>The values of a query or a form. One that is there and cannot be read is refused, and never taken for its default.</summary>
internal sealed class Fields(IEnumerable<KeyValuePair<string, StringValues>> values)
{
    private const int LastPage = 1_000_000;

    private readonly Dictionary<string, string?> _values = values.ToDictionary(pair => pair.Key, pair => pair.Value.FirstOrDefault());

    /// <summary>Null where it is missing or empty.</summary>
    public string? Text(string key) => _values.GetValueOrDefault(key) is { Length: > 0 } text ? text : null;

    public int? Number(string key)
    {
        if (Text(key) is not { } text)
        {
            return null;
        }

        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : throw Invalid(key);
    }

    public Guid? Id(string key)
    {
        if (Text(key) is not { } text)
        {
            return null;
        }

        return Guid.TryParse(text, out var id) ? id : throw Invalid(key);
    }

    public PromptVariant? Variant(string key) => Text(key) is { } text ? Variants.Parse(text) ?? throw Invalid(key) : null;

    public Paging Page(int size) => new(Math.Clamp(Number("page") ?? 1, 1, LastPage), size, Total: 0);

    public static ProblemException Invalid(string key) => new(Problem.BadRequest($"The request has no valid '{key}'."));
}

/// <summary>A page of a list, from 1.</summary>
internal sealed record Paging(int Number, int Size, int Total)
{
    public int Skip => (Number - 1) * Size;

    public int Last => Math.Max(1, (Total + Size - 1) / Size);

    /// <summary>An address of a page that a shorter list no longer has leads to its last one.</summary>
    public Paging Of(int total)
    {
        var counted = this with { Total = total };
        return counted with { Number = Math.Min(Number, counted.Last) };
    }

    public async Task<(IReadOnlyList<T> Items, Paging Paging)> ReadAsync<T>(Func<int, int, Task<PromptPage<T>>> read)
    {
        var page = await read(Skip, Size);
        var paging = Of(page.Total);
        if (paging.Number != Number)
        {
            page = await read(paging.Skip, Size);
        }

        return (page.Items, paging);
    }
}

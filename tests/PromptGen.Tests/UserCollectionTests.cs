using System.Collections;
using System.Collections.Frozen;
using System.Collections.Immutable;
using PromptGen.Tests.Prompts;
using static PromptGen.Tests.Allocations;

namespace PromptGen.Tests;

public class UserCollectionTests
{
    private static readonly ShelfPrompt Full = new()
    {
        Shelf = new()
        {
            Tags = new HashSet<string> { "old" },
            Waiting = new(["Kim", "Lee"]),
            Returned = new(["Ann", "Bo"]),
            Titles = ["Emma", "Ulysses"],
            Rows = new(2),
            Prices = new Dictionary<string, int> { ["Emma"] = 12 }.AsReadOnly(),
            Wood = Wood.RedOak,
            Next = new() { Titles = ["Dune"], Wood = (Wood)7 },
        },
        Stock = new Dictionary<string, string> { ["pen"] = "2" }.ToFrozenDictionary(),
    };

    [Fact]
    public void Sets_queues_struct_lists_and_enums_print_as_a_foreach_would_give_them() =>
        Assert.Equal("old;\nKim;Lee;\nBo;Ann;\n2: Emma, Ulysses \n0=Dune;\n00 01  10 11  \nEmma=12;\npen=2;\nRedOak 7\n", Full.Render());

    [Fact]
    public void They_allocate_only_the_result()
    {
        var length = Full.Render().Length;

        Assert.Equal(Allocated(() => new string('x', length)), Allocated(Full.Render));
    }

    [Fact]
    public void A_struct_list_of_a_null_owner_has_no_items() =>
        Assert.Equal("\n\n\n \n\n\n\npen=2;\nPine \n", new ShelfPrompt { Shelf = new(), Stock = Full.Stock }.Render());

    [Fact]
    public void A_collection_larger_than_the_last_is_copied_whole()
    {
        var tags = Enumerable.Range(0, 1_000).Select(number => $"t{number}").ToHashSet();
        Full.Render();

        var text = new ShelfPrompt
        {
            Shelf = new() { Tags = tags },
            Stock = Full.Stock,
        }.Render();

        Assert.StartsWith(string.Join(";", tags) + ";\n", text);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(100)]
    public void A_collection_that_another_thread_changes_while_it_is_copied_gives_its_items_and_no_others(int length)
    {
        var tags = new Resized(["a", "b"], length);

        var text = new ShelfPrompt
        {
            Shelf = new() { Tags = tags },
            Stock = Full.Stock,
        }.Render();

        Assert.StartsWith(string.Join(";", tags) + ";\n", text);
    }

    [Fact]
    public void An_iterator_adds_only_its_own_enumerator()
    {
        static IEnumerable<string> Tags()
        {
            yield return "new";
        }

        var prompt = new ShelfPrompt
        {
            Shelf = new() { Tags = Tags() },
            Stock = Full.Stock,
        };
        var length = prompt.Render().Length;

        Assert.InRange(Allocated(prompt.Render) - Allocated(() => new string('x', length)), 0, Allocated(Tags));
    }
}

internal enum Wood
{
    Pine,
    RedOak,
}

internal sealed class Shelf
{
    public IEnumerable<string> Tags { get; init; } = [];

    public Queue<string> Waiting { get; init; } = [];

    public Stack<string> Returned { get; init; } = [];

    public ImmutableArray<string> Titles { get; init; } = [];

    public Numbers Rows { get; init; }

    public IReadOnlyDictionary<string, int>? Prices { get; init; }

    public Wood Wood { get; init; }

    public Shelf? Next { get; init; }
}

/// <summary>A list that is a struct, with no public member and no struct enumerator.</summary>
internal readonly struct Numbers(int count) : IReadOnlyList<int>
{
    int IReadOnlyCollection<int>.Count => count;

    int IReadOnlyList<int>.this[int index] => index;

    IEnumerator<int> IEnumerable<int>.GetEnumerator() => Enumerable.Range(0, count).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => Enumerable.Range(0, count).GetEnumerator();
}

/// <summary>Takes another length just as it is first copied.</summary>
internal sealed class Resized(IEnumerable<string> items, int length) : LinkedList<string>(items), ICollection<string>
{
    void ICollection<string>.CopyTo(string[] array, int arrayIndex)
    {
        while (Count > length)
        {
            RemoveLast();
        }

        while (Count < length)
        {
            AddLast("new");
        }

        CopyTo(array, arrayIndex);
    }
}

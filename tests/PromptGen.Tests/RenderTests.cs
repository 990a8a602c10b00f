using PromptGen.Tests.Prompts;
using static PromptGen.Tests.Allocations;

namespace PromptGen.Tests;

public class RenderTests
{
    private static readonly EverythingPrompt Everything = new()
    {
        Name = "Kim",
        Count = -12,
        Total = 3.5m,
        Due = new(2026, 3, 4),
        Rows = [new() { Title = "A" }, new() { Title = "B" }],
        Stock = new Dictionary<string, string> { ["pen"] = "2" },
        History = [new("assistant", "Earlier")],
        Tags = new List<string> { "vip" },
    };

    private static readonly ReviewPrompt Review = new()
    {
        Title = "a\nb",
        Guides = [Everything, new FixedPrompt()],
        Files = [new("a.cs", "x\r\n```\n")],
    };

    private static readonly FunctionsPrompt Functions = new()
    {
        Name = "KIM",
        Body = string.Concat(Enumerable.Repeat("a <b>\n", 2_000)),
        Tags = ["kim", "é"],
        Rows = [new() { Title = "A\"" }],
        Count = 2,
        Price = 1.5m,
        Due = new(2026, 3, 4),
    };

    public static TheoryData<string> Names => ["everything", "review", "functions"];

    [Fact]
    public void A_prompt_with_no_values_returns_a_constant() => Assert.Same(new FixedPrompt().Render(), new FixedPrompt().Render());

    [Theory]
    [MemberData(nameof(Names))]
    public void Render_allocates_only_its_result(string name)
    {
        var (prompt, length) = (Named(name), Named(name).Render().Length);

        Assert.Equal(Allocated(() => new string('x', length)), Allocated(prompt.Render));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void RenderTo_allocates_nothing(string name)
    {
        var (prompt, writer) = (Named(name), new StringWriter(new System.Text.StringBuilder(200_000)));

        Assert.Equal(
            0,
            Allocated(() =>
            {
                prompt.RenderTo(writer);
                return writer;
            })
        );
    }

    [Fact]
    public void RenderMessages_allocates_only_its_messages_and_their_list()
    {
        var length = Everything.RenderMessages()[0].Content.Length;

        // The spliced and the fixed message share their strings.
        Assert.Equal(
            Allocated(() => new PromptMessage[] { new("", new('x', length)), new("", ""), new("", "") }),
            Allocated(Everything.RenderMessages)
        );
    }

    [Fact]
    public void Values_that_change_between_the_passes_never_give_a_damaged_string()
    {
        var random = new Random(1);
        for (var i = 0; i < 5_000; i++)
        {
            var source = new Source(random);

            var text = new ChangingPrompt { Source = source }.Render();

            Assert.Equal(source.TextOfLastPass, text);
        }
    }

    [Fact]
    public void A_sequence_that_gives_its_items_only_once_loses_none()
    {
        var queue = new Queue<string>(["a", "b"]);
        IEnumerable<string> Drain()
        {
            while (queue.TryDequeue(out var item))
            {
                yield return item;
            }
        }

        Assert.Contains("ab", new ChangingPrompt { Source = new(new(1), Drain()) }.Render(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_required_value_that_is_null_is_named_with_its_prompt()
    {
        // The nulls are the point of the test.
        var prompt = new EverythingPrompt
        {
            Name = "",
            Count = 0,
            Total = 0,
            Rows = [new() { Title = null! }],
            Stock = Everything.Stock,
            History = [],
            Tags = [],
        };

        Assert.Equal(
            "The prompt 'everything' cannot be rendered, because Rows[].Title is null. Give it a value.",
            Assert.Throws<InvalidOperationException>(prompt.Render).Message
        );
        Assert.Contains(
            "Files is null",
            Assert
                .Throws<InvalidOperationException>(
                    new ReviewPrompt
                    {
                        Title = "",
                        Guides = [],
                        Files = null!,
                    }.RenderMessages
                )
                .Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("Name")]
    [InlineData("Rows")]
    [InlineData("History")]
    [InlineData("Tags")]
    public void Among_many_required_values_the_one_that_is_null_is_named(string property)
    {
        // The null is the point of the test.
        T Unless<T>(string name, T value) => name == property ? default! : value;
        var prompt = new EverythingPrompt
        {
            Name = Unless("Name", ""),
            Count = 0,
            Total = 0,
            Rows = Unless("Rows", Everything.Rows),
            Stock = Everything.Stock,
            History = Unless("History", Everything.History),
            Tags = Unless("Tags", Everything.Tags),
        };

        Assert.Contains($"because {property} is null", Assert.Throws<InvalidOperationException>(prompt.Render).Message);
    }

    [Fact]
    public void One_instance_renders_from_many_threads()
    {
        var expected = Review.Render();

        Assert.All(Enumerable.Range(0, 2_000).AsParallel().Select(_ => Review.Render()).ToList(), text => Assert.Equal(expected, text));
    }

    private static IPrompt Named(string name) =>
        name switch
        {
            "review" => Review,
            "functions" => Functions,
            _ => Everything,
        };
}

/// <summary>Has new values each time that a pass starts, which it does by reading <see cref="First"/>.</summary>
internal sealed class Source(Random random, IEnumerable<string>? items = null)
{
    private string _first = "";

    public string First
    {
        get
        {
            (_first, Second) = (new('f', random.Next(3)), new('s', random.Next(3)));
            Items = items ?? Enumerable.Repeat("i", random.Next(3)).ToList();
            return _first;
        }
    }

    public IEnumerable<string> Items { get; private set; } = [];

    public string Second { get; private set; } = "";

    public string TextOfLastPass => $"{_first}{string.Concat(Items)}\n" + (Second.Length == 0 ? "" : "\n" + Second);
}

namespace PromptGen.Generator.Tests.Emit;

public class UserTypeTests
{
    private const string Model = """
        namespace Shop
        {
            enum Status { InTransit, Lost }
            record Person(string? Name);
            record struct Size(int Width);
            class Money { public override string ToString() => "$1"; }
            class Order
            {
                public string SKU => "s1";
                public int? Missing => null;
                public decimal Total => 9.5m;
                public float Weight => 0;
                public bool Paid => true;
                public Status Status => Status.InTransit;
                public Person? Buyer => null;
                public Size Size => new(3);
                public Size? Box => new(4);
                public Money Price => new();
                public DateTime Placed => new(2026, 3, 4, 5, 6, 7, DateTimeKind.Utc);
                public int[] Numbers => new[] { 1, 2 };
                public HashSet<string> Tags => new() { "a" };
                public IEnumerable<Person> People => new Person[] { new("Kim"), new(null) }.Select(p => p);
                public Dictionary<string, int> Stock => new() { ["pen"] = 2 };
                public System.Collections.Immutable.ImmutableArray<string> Empty => System.Collections.Immutable.ImmutableArray<string>.Empty;
                public dynamic Loose => new List<string> { "a", "b" };
                public List<dynamic> Rows => new() { new List<int> { 1, 2 } };
                public ArraySegment<int>? Part => new ArraySegment<int>(new[] { 1, 2, 3 }, 1, 2);
                public List<PromptMessage> History => new() { new("Assistant", "hi") };
            }
        }
        """;

    [Theory]
    [InlineData(
        "{{ order.SKU }}|{{ order.missing }}|{{ order.total }}|{{ order.paid }}|{{ order.status }}|{{ order.price }}|{{ order.placed }}",
        "s1||9.5|true|InTransit|$1|2026-03-04T05:06:07Z"
    )]
    [InlineData(
        "{{ order.buyer.name }}|{{ order.buyer.name ?? 'nobody' }}|{{ order.size.width }}|{{ order.box.width }}|{{ order.total ?? 0 }}",
        "|nobody|3|4|9.5"
    )]
    [InlineData(
        "@if($order->weight || $order->missing || $order->buyer || $order->empty || !$order->tags || !$order->size || !$order->status)x @endif.",
        "."
    )]
    [InlineData(
        "@if($order->total > 9.25 && $order->total < 10 && $order->weight <= 0.5 && $order->missing != 1 && $order->paid == true)x @endif.",
        "x ."
    )]
    [InlineData(
        "@if($order->status == 'in-transit' && 'lost' != $order->status && $order->SKU >= 's' && $order->status in ['lost', 'IN_TRANSIT'])x @endif.",
        "x ."
    )]
    [InlineData(
        "@if('a' in $order->tags && 2 in $order->numbers && 'pen' in $order->stock && '1' in $order->SKU && $order->size->width not in $order->numbers)x @endif.",
        "x ."
    )]
    [InlineData("@foreach($order->people as $p){{ $p->name }}/{{ $loop->count }} @endforeach{{ count($order->numbers) }}", "Kim/2 /2 2")]
    [InlineData("@foreach($order->stock as $k => $n){{ $k }}={{ $n }}@endforeach", "pen=2")]
    [InlineData("@foreach($order->numbers as $i => $n){{ $i }}={{ $n }}@if(!$loop->last),@endif @endforeach", "0=1, 1=2 ")]
    [InlineData("@foreach($order->loose as $x){{ $x }}@endforeach", "ab")]
    [InlineData("@foreach($order->loose as $i => $x){{ $i }}{{ $x }}@endforeach", "0a1b")]
    [InlineData("@foreach($order->rows as $row)@foreach($row as $x){{ $x }}@endforeach @endforeach", "12 ")]
    [InlineData("@foreach($order->part as $x){{ $x }}@endforeach", "23")]
    [InlineData("@messages($order->history)", "hi")]
    public void Members_of_any_type_print_test_compare_and_loop(string body, string expected)
    {
        var project = TestProject.Of(
            ".md",
            "---\nparameters: { order: { type: Shop.Order } }\n---\n" + body,
            ("prompts/shop/hides-the-namespace.md", "x")
        );

        Assert.Equal(expected, Generated.Evaluate(project, "new PPrompt { Order = new() }.Render()", Model));
    }

    [Fact]
    public void A_list_a_struct_and_an_optional_value_can_be_of_the_users_type()
    {
        var project = TestProject.Of(
            ".md",
            "---\nparameters:\n  all: { type: 'Shop.Person[]' }\n  size: { type: Shop.Size }\n  box: { type: 'Shop.Size?' }\n---\n@foreach($all as $p){{ $p->name }}@endforeach{{ size.width }}{{ box.width }}"
        );

        Assert.Equal(
            "Kim2",
            Generated.Evaluate(project, "new PPrompt { All = new Shop.Person[] { new(\"Kim\") }, Size = new(2) }.Render()", Model)
        );
    }
}

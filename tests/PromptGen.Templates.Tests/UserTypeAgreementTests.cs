namespace PromptGen.Templates.Tests;

/// <summary>A revision reads the user's types through boxes, where the class leaves each choice to overload resolution.</summary>
public class UserTypeAgreementTests
{
    private const string Code = """
        namespace Shop
        {
            enum Status { Placed, InTransit, NOT_FOUND }
            record struct Size(int Width, int? Value);
            record Sku(string Code) { public static implicit operator string(Sku sku) => sku.Code; }
            record Line(string Title, Status Status, decimal Price, Size? Size);
            record Order(
                string Name, string? Note, Status Status, Status? Earlier, int Count, long? Big, double Weight, float Score, decimal Total,
                byte Level, uint Views, bool Paid, bool? Rush, DateOnly Due, DateTime Seen, Guid Id, TimeSpan Wait, Sku Sku, List<Line> Lines,
                string[] Tags, HashSet<string> Flags, IEnumerable<int> Lazy, System.Collections.Immutable.ImmutableArray<int> Fixed,
                Dictionary<string, int> Stock, SortedDictionary<int, Line> Bins);
            static class Helpers
            {
                public static string Money(decimal amount) => $"${amount}";
                public static string Cut(string? text, uint length) => text?[..Math.Min(text.Length, (int)length)] ?? "none";
                public static string Kind(int number) => $"int {number}";
                public static string Kind(double number) => $"double {number}";
                public static string Kind(Status status) => $"status {status}";
                public static int Sum(int[] numbers) => numbers.Sum();
                public static IEnumerable<Line> Cheap(Order order) => order.Lines.Where(line => line.Price < 3);
            }
        }

        static class Make
        {
            public static Shop.Order Order(Random random)
            {
                T Pick<T>(params T[] items) => items[random.Next(items.Length)];
                T[] Many<T>(Func<int, T> item) => Enumerable.Range(0, random.Next(3)).Select(item).ToArray();
                string Text() => Pick("", "a", "A", "Placed", "x\ny");
                Shop.Status Status() => (Shop.Status)random.Next(4);
                Shop.Line Line() => new(Text(), Status(), Pick(0m, 2m, 9.50m), Pick<Shop.Size?>(null, new(3, null), new(0, 4)));
                return new(
                    Text(), Pick(null, Text()), Status(), Pick<Shop.Status?>(null, Status()), Pick(0, 2), Pick<long?>(null, 2, 3_000_000_000),
                    Pick(0, 0.1, 2, double.NaN), Pick(0f, 0.1f, 9.5f), Pick(0m, 0.1m, 9.50m), Pick<byte>(0, 2), Pick(0u, 7u), Pick(true, false),
                    Pick<bool?>(null, true, false), new(2026, 3, Pick(3, 4)), new(2026, 3, Pick(3, 4), 9, 30, 0), Guid.Empty, TimeSpan.FromMinutes(90),
                    new(Text()), Many(_ => Line()).ToList(), Many(_ => Text()), new(Many(_ => Text()), StringComparer.OrdinalIgnoreCase),
                    Many(i => i).Select(i => i), System.Collections.Immutable.ImmutableArray.Create(Many(i => i)),
                    new(Many(i => KeyValuePair.Create($"{(char)('A' + i)}", i)), StringComparer.OrdinalIgnoreCase),
                    new(Many(i => i).ToDictionary(i => i + 1, _ => Line())));
            }
        }
        """;

    private const string FrontMatter =
        "---\nparameters: { o: { type: Shop.Order }, t: a, e: { enum: [placed, in-transit], default: placed } }\n---\n";

    private static readonly string[] Enums = ["o.status", "o.earlier"];
    private static readonly string[] Strings = ["o.name", "o.note"];
    private static readonly string[] Numbers =
    [
        "o.count",
        "o.big",
        "o.weight",
        "o.score",
        "o.total",
        "o.level",
        "o.views",
        "o.lines.count",
    ];
    private static readonly string[] Others = ["o.paid", "o.rush", "o.due", "o.seen", "o.id", "o.wait", "o.due.year"];
    private static readonly string[] Lists = ["o.tags", "o.flags", "o.lazy", "o.fixed"];
    private static readonly string[] Texts = ["'placed'", "'in-transit'", "'not_found'", "'a'", "''", "t", "e", "lower(t)"];

    private readonly Random _random = new(1);

    [Fact]
    public void A_revision_gives_the_bytes_of_the_class_for_the_users_types_and_functions()
    {
        var texts = Enumerable
            .Range(0, 20)
            .ToDictionary(i => $"p{i}", _ => FrontMatter + string.Concat(Enumerable.Range(0, 20).Select(_ => Statement())));
        var files = texts.Select(text => ($"prompts/{text.Key}.md", text.Value));
        var project = new TestProject([.. files]) { Item = item => item with { Functions = "Shop.Helpers" } };
        var built = new EditableProject(project, Code);

        foreach (var prompt in project.Prompts)
        {
            var text = texts[prompt.Unit.Name];
            var revision = built[prompt.Unit.Name].Check(text).OrThrow();
            var type = built.TypeNamed(prompt.Unit.Type.ToString());
            for (var round = 0; round < 20; round++)
            {
                var compiled = Assert.IsAssignableFrom<IPrompt>(Activator.CreateInstance(type));
                type.GetProperty("O")?.SetValue(compiled, built.TypeNamed("Make").GetMethod("Order")?.Invoke(null, [_random]));

                Checks.AssertSameOutput(compiled, revision.Bind(compiled, (_, failure) => Assert.Fail($"{text}\n{failure}")), text);
            }
        }

        Assert.All(EditableProject.ForTool(project), contract => Assert.Equal("", contract.Check(contract.Text).Errors()));
    }

    private string Pick(params string[] items) => items[_random.Next(items.Length)];

    private string Statement() =>
        _random.Next(8) switch
        {
            0 => $"{{{{ {Pick([.. Enums, .. Strings, .. Numbers, .. Others, "o.sku", "o.note ?? o.name"])} }}}}|",
            1 or 2 => $"{{{{ {Call()} }}}}|",
            3 => Pick(
                $"\n@foreach({Pick("o.lines", "cheap(o)")} as $l)\n{{{{ l.price }}}} {{{{ l.size.width }}}} {{{{ l.size.value }}}} {{{{ money(l.price) }}}} {{{{ money(l.price * o.count) }}}}\n@endforeach\n",
                "\n@foreach(o.lines as $k => $l)\n{{ k }}={{ l.title }} {{ $loop->count }}\n@endforeach\n",
                "\n@foreach(o.stock as $k => $v)\n{{ k }}={{ v }} @if($k == 'A' and $v) y @endif\n@endforeach\n",
                "\n@foreach(o.bins as $k => $v)\n{{ v.title }} @if($k > 1) y @endif\n@endforeach\n",
                "\n@foreach(o.stock as $p)\n{{ p.key }}={{ p.value }}\n@endforeach\n",
                $"\n@foreach({Pick([.. Lists, "o.stock.keys"])} as $x)\n{{{{ x }}}}\n@endforeach\n"
            ),
            _ => $" @if({Condition()}) y @else n @endif ",
        };

    private string Call() =>
        Pick(
            $"{Pick(Numbers)} {Pick("+ 2", "* 2", "- 0.5", "* 0.5", "- o.count", "* o.count")}",
            $"format({Pick(Numbers)}, '{Pick("F2", "N0")}')",
            $"format({Pick("o.due", "o.seen")}, 'dd.MM.yyyy')",
            $"{Pick("upper", "trim", "xml")}({Pick([.. Enums, .. Strings, "o.sku", "o.paid ? o.name : o.note"])})",
            $"truncate(o.name, {Pick("o.count", "o.level")})",
            $"join({Pick(Lists)}, ', ')",
            $"count({Pick([.. Lists, "o.stock", "o.note"])})",
            $"money({Pick("o.total", "o.total * 2", "o.count", "3")})",
            $"cut({Pick("o.note", "t", "e", "upper(o.name)", "null")}, 2)",
            $"kind({Pick("o.count", "o.weight", "o.status", "1.5", "2", "sum([1, 2])")})"
        );

    private string Condition() =>
        Pick(
            Pick([.. Enums, .. Strings, .. Numbers, .. Others, .. Lists, "o.stock", "isset(o.note)", "o.big === null"]),
            $"{Pick([.. Enums, .. Strings])} {Pick("==", "!=")} {Pick(Texts)}",
            $"{Pick(Enums)} in ['placed', 'not-found']",
            $"{Pick(Numbers)} {Pick("==", "!=", "<", ">=")} {Pick("0", "2", "0.1", "9.5", "o.count")}",
            Pick(
                "o.status == o.earlier",
                "o.name == o.note",
                "o.rush == true",
                "o.due < o.due",
                "o.wait >= o.wait",
                "o.id != o.id",
                "o.name < t"
            ),
            Pick($"{Pick("'a'", "t")} in {Pick("o.tags", "o.flags", "o.stock", "o.name")}", $"1 in {Pick("o.lazy", "o.fixed")}")
        );
}

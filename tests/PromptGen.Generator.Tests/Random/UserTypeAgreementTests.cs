using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Model;

namespace PromptGen.Generator.Tests.Random;

/// <summary>One JSON text is given to the interpreter as data, and to the generated class as the user's own types.</summary>
public class UserTypeAgreementTests
{
    private const string Types = """
        namespace Shop
        {
            enum Status { Placed, InTransit, NOT_FOUND }
            struct Size { public int Width { get; set; } }
            class Gift { }
            record Line(string Title, Status Status, decimal Price, Size? Size);
            record Order(
                string Name, string? Note, string Zip, Status Status, Status? Earlier, int Count, long? Big, double Weight, float Score, decimal Total,
                bool Paid, bool? Rush, DateOnly Due, Gift? Gift, List<Line> Lines, string[] Tags, Dictionary<string, int> Stock, Dictionary<int, string> Bins);
        }
        """;

    private const string FrontMatter = """
        ---
        parameters:
          o: { type: Shop.Order }
          s: { type: "Shop.Status?" }
          e: { enum: [placed, in-transit] }
          t: { type: string }
          day: { type: date }
          on: { type: System.DateOnly, format: dd.MM.yyyy }
        ---

        """;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter() },
    };
    private static readonly string[] Enums = ["o.status", "o.earlier", "s"];
    private static readonly string[] Strings = ["o.name", "o.note", "o.zip"];
    private static readonly string[] Numbers =
    [
        "o.count",
        "o.big",
        "o.weight",
        "o.score",
        "o.total",
        "o.lines.count",
        "o.name.length",
        "o.due.year",
    ];
    private static readonly string[] Texts = ["'placed'", "'in-transit'", "'InTransit'", "'not_found'", "'12345'", "''", "t", "e"];
    private static readonly string[] Orders = ["==", "!=", "<", ">="];

    private System.Random _random = new(0);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Given_the_true_answers_to_its_doubts_the_interpreter_gives_the_text_of_the_class(int seed)
    {
        _random = new(seed);
        var project = new TestProject([
            .. Enumerable
                .Range(0, 30)
                .Select(i => ($"prompts/p{i}.md", FrontMatter + string.Concat(Enumerable.Range(0, 12).Select(_ => Statement())))),
        ]);
        var assembly = new Generated(project, Types).Load();

        foreach (var prompt in project.Prompts.SelectMany(prompt => Enumerable.Repeat(prompt, 15)))
        {
            var type = assembly.GetType(prompt.Unit.Type.ToString(), throwOnError: true) ?? typeof(void);
            var json = Data();
            var instance = JsonSerializer.Deserialize(
                json.Replace("\"e\": \"in-transit\"", "\"e\": \"InTransit\"", StringComparison.Ordinal),
                type,
                Options
            );
            var guesses = new Guesses(doubt => Holds(doubt, type));

            Assert.Equal(instance?.ToString(), Interpreter.Render(prompt, project.Values(json), guesses));
        }
    }

    private static bool Holds(Doubt doubt, Type type)
    {
        foreach (var step in doubt.Path.Split('.'))
        {
            type = type.GetProperty(step.TrimEnd('[', ']'), BindingFlags.Public | BindingFlags.Instance)?.PropertyType
                ?? throw new MissingMemberException(doubt.Path);
            type = step.EndsWith(']') ? type.GetElementType() ?? type.GetGenericArguments()[^1] : type;
        }

        type = Nullable.GetUnderlyingType(type) ?? type;
        return doubt.Kind switch
        {
            DoubtKind.Enum => type.IsEnum,
            DoubtKind.Double => type == typeof(double) || type == typeof(float),
            _ => type.IsAssignableTo(typeof(System.Collections.IDictionary)),
        };
    }

    private string Pick(params string[] items) => items[_random.Next(items.Length)];

    private string Statement() =>
        _random.Next(6) switch
        {
            0 =>
                $"{{{{ {Pick([.. Enums, .. Strings, .. Numbers, "o.paid", "o.rush", "o.due", "on", "count(o.stock)", "count(o.name)", "o.note ?? o.zip"])} }}}}|",
            1 => Pick(
                $"\n@foreach(o.lines as $l)\n{{{{ l.price }}}} {{{{ l.size.width }}}} @if({Pick("l.status", "l.title")} == {Pick(Texts)}) y @endif\n@endforeach\n",
                "\n@foreach(o.stock as $k => $v)\n{{ k }}={{ v }} @if($k == 'a' and $v) y @endif\n@endforeach\n",
                "\n@foreach(o.bins as $k => $v)\n{{ v }} @if($k > 1) y @endif\n@endforeach\n",
                "\n@foreach(o.stock as $p)\n{{ p.key }}={{ p.value }}\n@endforeach\n",
                "\n@foreach(o.stock.keys as $k)\n{{ k }}\n@endforeach\n"
            ),
            _ => $" @if({Condition()}) y @else n @endif ",
        };

    private string Condition() =>
        _random.Next(8) switch
        {
            0 => Pick([
                .. Enums,
                .. Strings,
                .. Numbers,
                "o.paid",
                "o.rush",
                "o.gift",
                "o.lines",
                "o.stock",
                "isset(o.note)",
                "o.big === null",
            ]),
            1 or 2 => $"{Pick([.. Enums, .. Strings])} {Pick("==", "!=")} {Pick(Texts)}",
            3 => $"{Pick(Enums)} in ['placed', 'not-found']",
            4 => $"{Pick(Numbers)} {Pick(Orders)} {Pick("0", "2", "0.1", "9.5")}",
            5 => Pick(
                $"o.due {Pick(Orders)} day",
                $"on {Pick(Orders)} o.due",
                "o.status == s",
                "o.name == o.note",
                "o.paid == true",
                $"o.count {Pick(Orders)} o.big"
            ),
            6 => $"{Pick("'a'", "'12345'", "t")} in {Pick("o.tags", "o.stock", "o.name")}",
            _ => $"{Pick(Strings)} {Pick(Orders)} t",
        };

    private string Data()
    {
        string Text() => Pick("\"\"", "\"a\"", "\"Placed\"", "\"InTransit\"", "\"12345\"");
        string Status() => Pick("\"Placed\"", "\"InTransit\"", "\"NOT_FOUND\"");
        string Number() => Pick("0", "2", "0.1", "9.50", "2.0");
        string Day() => Pick("\"2026-03-04\"", "\"2027-01-01\"");
        string Many(Func<int, string> item) => string.Join(", ", Enumerable.Range(0, _random.Next(3)).Select(item));

        var lines = Many(_ =>
            $$"""{ "title": {{Text()}}, "status": {{Status()}}, "price": {{Number()}}, "size": {{Pick("null", """{ "width": 3 }""")}} }"""
        );
        return $$"""
            {
              "s": {{Pick("null", Status())}}, "e": {{Pick(
                "\"placed\"",
                "\"in-transit\""
            )}}, "t": {{Text()}}, "day": {{Day()}}, "on": {{Day()}},
              "o": {
                "name": {{Text()}}, "note": {{Pick("null", Text())}}, "zip": {{Text()}}, "status": {{Status()}}, "earlier": {{Pick(
                "null",
                Status()
            )}},
                "count": {{Pick("0", "2")}}, "big": {{Pick(
                "null",
                "2",
                "3000000000"
            )}}, "weight": {{Number()}}, "score": {{Number()}}, "total": {{Number()}},
                "paid": {{Pick("true", "false")}}, "rush": {{Pick("null", "true", "false")}}, "due": {{Day()}}, "gift": {{Pick(
                "null",
                "{}"
            )}},
                "lines": [{{lines}}], "tags": [{{Many(_ => Text())}}],
                "stock": { {{Many(i => $"\"{(char)('a' + i)}\": {i}")}} }, "bins": { {{Many(i => $"\"{i + 1}\": {Text()}")}} }
              }
            }
            """;
    }
}

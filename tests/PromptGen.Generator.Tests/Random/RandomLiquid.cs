namespace PromptGen.Generator.Tests.Random;

/// <summary>Writes templates in the part of Liquid that is read. Each name has one type, so that all of them are valid.</summary>
/// <param name="random">Seeded.</param>
/// <param name="hasRoles">It writes role lines too, and no value that could hold one or be trimmed.</param>
internal sealed class RandomLiquid(System.Random random, bool hasRoles)
{
    // The uses that give each name its type, which render nothing.
    private const string Types =
        "{% if false %}{{ s }}{{ t }}{{ o.name }}{{ d | date: '%Y' }}{% if n > 0 %}{% endif %}"
        + "{% for x in xs %}{{ x }}{% endfor %}{% for r in rows %}{{ r.name }}{% endfor %}{% endif %}{% assign v = 'v' %}";

    private static readonly string[] DateFormats =
    [
        "%Y-%m-%d %H:%M:%S %z",
        "%a %A %b %B %e %-d %-m %j",
        "%I %l %p %P %y %C %u %w %%",
        "%D %F %r %R %T %s %L",
    ];

    private readonly List<string> _loopTexts = [];

    public string Next() => Types + (hasRoles ? "\n" : "") + Body(depth: 0);

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Dash() => !hasRoles && random.Next(4) == 0 ? "-" : "";

    private string Tag(string code) => $"{{%{Dash()} {code} {Dash()}%}}";

    private string Body(int depth) => string.Concat(Enumerable.Range(0, random.Next(depth == 0 ? 4 : 0, 6)).Select(_ => Piece(depth)));

    private string Piece(int depth) =>
        random.Next(depth < 3 ? 12 : 8) switch
        {
            0 or 1 => Pick(" ", "\n", "  \n\t", "\n\n"),
            2 => Pick("a", " b\n", "{ c }", "}} é", "{# d #}", "it's \"e\""),
            3 or 4 or 5 when hasRoles => Pick("\nuser:\n", "\n  # System:\n", "\nassistant[name=\"a\"]: \n", "<{{ s | size }}>", "\n"),
            3 or 4 or 5 => $"{{{{{Dash()} {Value()} {Dash()}}}}}",
            6 => Tag($"assign v = {Text()}"),
            7 => random.Next(2) == 0 ? Tag("raw") + " {{ s }} {% if %} " + Tag("endraw") : Tag("comment") + " {{ s " + Tag("endcomment"),
            8 => Tag($"unless {Condition()}") + Body(depth + 1) + Else(depth) + Tag("endunless"),
            9 or 10 => Tag($"if {Condition()}") + Body(depth + 1) + ElseIf(depth) + Else(depth) + Tag("endif"),
            _ => Loop(depth),
        };

    private string Else(int depth) => random.Next(2) == 0 ? Tag("else") + Body(depth + 1) : "";

    private string ElseIf(int depth) => random.Next(3) == 0 ? Tag($"elsif {Condition()}") + Body(depth + 1) : "";

    private string Loop(int depth)
    {
        var source = Pick("xs", "rows", "(1..3)");
        _loopTexts.Add(
            source switch
            {
                "xs" => $"i{depth}",
                "rows" => $"i{depth}.name",
                _ => "s",
            }
        );
        var body = Body(depth + 1);
        _loopTexts.RemoveAt(_loopTexts.Count - 1);
        return Tag($"for i{depth} in {source}") + body + (source is "xs" or "rows" ? Else(depth) : "") + Tag("endfor");
    }

    private string Name() => Pick(["s", "t", "v", "o.name", .. _loopTexts]);

    private string Text() => Pick(Name(), Name(), "' Lit\\n'") + string.Concat(Enumerable.Range(0, random.Next(3)).Select(_ => Filter()));

    private string Filter() =>
        " | " + Pick("upcase", "downcase", "strip", "default: 'none'", "default: t", "truncate: 4", "truncate: 2, '~'", "truncate: 0");

    private string Value() =>
        random.Next(8) switch
        {
            0 => Pick("n", "n | default: 7", "xs | size", "xs.size", Text() + " | size"),
            1 => $"xs | join: '{Pick(", ", "")}'{Filter()}",
            2 => $"d | date: '{Pick(DateFormats)}'",
            3 when _loopTexts.Count > 0 => "forloop." + Pick("index", "index0", "first", "last", "length"),
            _ => Text(),
        };

    private string Condition() => random.Next(3) == 0 ? $"{Test()} {Pick("and", "or")} {Condition()}" : Test();

    private string Test() =>
        random.Next(8) switch
        {
            0 => Pick("b", "n", "xs", "rows", "o"),
            1 => Name(),
            2 => $"{Pick(Name(), "xs", "rows")} {Pick("==", "!=")} {Pick("empty", "blank")}",
            3 => $"{Name()} {Pick("==", "!=", "<>")} {Pick("nil", "'a'", "''", "t")}",
            4 => $"{Pick("n", "xs.size")} {Pick("<", "<=", ">", ">=", "==", "!=")} {random.Next(3)}",
            5 => $"{Pick(Name(), "xs")} contains '{Pick("a", "one")}'",
            6 when _loopTexts.Count > 0 => Pick("forloop.first", "forloop.last", "forloop.index > 1"),
            _ => "b",
        };
}

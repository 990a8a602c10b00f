namespace PromptGen.Generator.Tests.Random;

/// <summary>Writes valid prompts that use every type, test and statement.</summary>
internal sealed class RandomPrompts(System.Random random)
{
    private const string FrontMatter = """
        ---
        parameters:
          s: null
          t: { type: "string?" }
          u: fallback
          i: { type: int }
          j: { type: "int?" }
          l: { type: long, format: N0 }
          d: { type: double }
          m: { type: "decimal?", format: F2 }
          b: { type: bool }
          c: { type: "bool?" }
          day: { type: date }
          at: { type: "datetime?" }
          e: { enum: [one, two-b, "3"] }
          f: { enum: [one, other], required: false }
          xs: { type: "string[]" }
          ns: { type: "int?[]", default: [1, null] }
          rows: { description: inferred }
          map: { description: inferred }
          user: { description: inferred }
          history: { description: inferred }
          photo: { description: inferred }
        ---

        """;

    // Two values that are only put in order would be taken for numbers.
    private const string AllAreText = "\n@if(s == 'a' && user.name == 'a' && user.address.city == 'a') a @endif";

    private static readonly string[] Texts = ["a", " ", "\n", "\"q\" \\ ", "é\U0001F389", "one\n\n  two\nthree\n", "\t"];
    private static readonly string[] Strings = ["s", "t", "u", "user.name", "user.address.city"];
    private static readonly string[] Numbers = ["i", "j", "l", "d", "m"];
    private static readonly string[] Others = ["b", "c", "day", "at", "e", "f"];
    private static readonly string[] Orders = ["==", "!=", "<", "<=", ">", ">="];

    private int _names;

    public (string Extension, string Text) Next() =>
        random.Next(10) switch
        {
            < 6 => (".md", FrontMatter + Markdown(3, [], inLoop: false) + AllAreText),
            < 7 => (
                ".md",
                FrontMatter.Replace("parameters:", "erb: true\nparameters:", StringComparison.Ordinal)
                    + "<% total = 0 %><% word = u %>"
                    + Erb(2)
            ),
            < 8 => (".mg", FrontMatter + Margarita(3, "", [], inLoop: false)),
            < 9 => (
                ".m6r",
                FrontMatter.Replace("parameters:", "parameters:\n  arg1: null\n  files: null", StringComparison.Ordinal)
                    + $"Context: {{{{ {Printable([])} }}}}\n    a {{{{ {Printable([])} }}}} b\n    Embed: $files\n    Include: $1\n    Context:\n        {{{{ {Printable([])} }}}}\n"
            ),
            _ => (".txt", Many(() => Pick("[A] and [B]\n", "//say [A] x\n", "//empty\n", "//only [B]\n", "text\n"))),
        };

    private T Pick<T>(params T[] items) => items[random.Next(items.Length)];

    private string Many(Func<string> part) => string.Concat(Enumerable.Range(0, random.Next(1, 6)).Select(_ => part()));

    private string Printable(string[] locals) => Pick([.. Strings, .. Numbers, .. Others, .. locals, .. locals]);

    private string Text(int depth) =>
        random.Next(depth > 0 ? 11 : 1) switch
        {
            0 or 1 => Pick([.. Strings, "e", "f", "'a <b>'"]),
            2 => $"{Pick("upper", "lower", "trim", "xml")}({Text(depth - 1)})",
            3 => $"{Pick("truncate", "indent")}({Text(depth - 1)}, {Pick("1", "3", "i", "j")})",
            4 => $"join({Pick("xs", "ns", "user.tags", "['p', 'q']")}, {Text(depth - 1)})",
            5 => $"json({Pick([.. Strings, .. Numbers, .. Others, "xs", "ns", "user", "rows", "map", Text(depth - 1)])})",
            6 => Pick(
                $"format({Number(depth - 1)}, '{Pick("F2", "0.0")}')",
                "format(day, 'dd.MM')",
                "format(at, 'HH:mm')",
                "format(l, 'X')"
            ),
            7 => $"xml({Pick([.. Numbers, .. Others])})",
            8 => $"trim({Text(depth - 1)} ?? {Text(depth - 1)})",
            _ => $"upper(({Condition(0, [])}) ? {Text(depth - 1)} : {Text(depth - 1)})",
        };

    private string Number(int depth) =>
        random.Next(depth > 0 ? 5 : 1) switch
        {
            0 => Pick("i", "j", "d", "m", "2", "-1", "1.5", "count(xs)", "xs.Count"),
            1 => $"(({Condition(0, [])}) ? {Number(depth - 1)} : ({Number(depth - 1)} ?? 0))",
            _ => $"({Number(depth - 1)} {Pick("+", "-", "*")} {Number(depth - 1)})",
        };

    private string Calculation() =>
        Pick(Text(3), Text(2), $"lower({Text(1)}) ?? 'none'", $"i + {Number(2)}", $"b ? trim({Text(1)}) : {Number(1)}");

    private string ComputedCondition() =>
        Pick(
            $"trim({Text(1)})",
            $"{Pick(Pick(Strings), $"xml({Text(2)})")} {Pick(Orders)} lower({Text(1)})",
            $"{Text(1)} {Pick("==", "!=")} lower({Text(1)})",
            $"lower({Text(1)}) in {Pick("xs", "t", "['a', 'one']")}",
            $"count(trim({Text(1)})) > {Number(1)}"
        );

    // Variables that are set in branches and loops, and read after them.
    private string Erb(int depth) =>
        Many(() =>
            random.Next(depth > 0 ? 7 : 5) switch
            {
                0 => $"<% total = {Pick("total + 1", "total * d", "i", "total - j", "m")} %>",
                1 => $"<% word = {Pick("s", "t", "word.upcase", "e", "'w'", "xs.join(word)", "nil")} %>",
                2 => $"<% copy = {Pick("word", "s.strip")} %><%= copy %>",
                3 or 4 => $"<%= {Pick("total", "word", "word.to_s.capitalize", "total > 1 ? word : 'low'", "word || 'none'")} %>|",
                5 => $"<% if {Pick("b", "word", "total > 0")} %>{Erb(depth - 1)}<% else %>{Erb(depth - 1)}<% end %>",
                _ => $"<% xs.each do |x{_names++}| %>{Erb(depth - 1)}<% end %>",
            }
        );

    private string Condition(int depth, string[] locals) =>
        random.Next(depth > 0 ? 14 : 11) switch
        {
            0 or 1 => Pick([Printable(locals), "xs", "ns", "user", "user.address", "user.active"]),
            2 => $"{Pick(Strings)} {Pick(Orders)} {Pick([.. Strings, "'a'", "''"])}",
            3 or 4 => $"{Pick(Numbers)} {Pick(Orders)} {Pick([.. Numbers, "0", "1", "-1", "1.5", "3000000000"])}",
            5 => $"{Pick("e", "f")} {Pick("==", "!=")} {Pick("'one'", "s", "t", "e", "f")}",
            6 => Pick($"day {Pick(Orders)} '2026-03-04'", $"at {Pick(Orders)} '2026-03-04T00:00:00Z'", "b == c", "c != true"),
            7 => $"{Pick([.. Strings, "e", "'a'"])} {Pick("in", "not in")} {Pick("xs", "t", "u")}",
            8 => $"{Pick("i", "j", "1")} in {Pick("ns", "[0, 1.5, 2]")}",
            9 => $"f in ['one', t]",
            10 => Pick(Strings),
            11 => $"not ({Condition(depth - 1, locals)})",
            _ => $"({Condition(depth - 1, locals)}) {Pick("and", "or")} ({Condition(depth - 1, locals)})",
        };

    private string BladeCondition(string[] locals) =>
        random.Next(5) > 0
            ? Pick(Condition(2, locals), Condition(2, locals), ComputedCondition())
            : Pick(
                $"isset({Printable(locals)})",
                $"count(xs) {Pick(Orders)} i",
                $"(j ?? m ?? 1) {Pick(Orders)} 1",
                "t ?? c",
                "t === null",
                "empty(xs)"
            );

    private string Markdown(int depth, string[] locals, bool inLoop) =>
        Many(() =>
            random.Next(depth > 0 ? 13 : 9) switch
            {
                0 => Pick(Texts),
                1 or 2 => $"{{{{ {Calculation()} }}}}",
                3 or 4 => $"{{{{ {Printable(locals)} }}}}",
                5 => $"{{{{ {Printable(locals)} ?? {Printable(locals)} ?? 'none' }}}}",
                6 => $"\n@{Pick("system", "user", "assistant")}\n",
                7 => inLoop
                    ? $"\n@{Pick("break", "continue")}({BladeCondition(locals)})\n"
                    : Pick("\n@messages(history)\n@user\n", " @attach($photo)"),
                8 => inLoop ? $"{{{{ loop.{Pick("index", "iteration", "first", "last", "count")} }}}}" : "x",
                9 or 10 =>
                    $"\n@if({BladeCondition(locals)})\n{Markdown(depth - 1, locals, inLoop)}\n@elseif({BladeCondition(locals)})\n{Markdown(depth - 1, locals, inLoop)}\n@else\n{Pick(Texts)}\n@endif\n",
                _ => Loop(locals, (key, item, source, inner) =>
                    $"\n@foreach({source} as {(key is null ? "" : $"${key} => ")}${item})\n{Markdown(depth - 1, inner, inLoop: true)}\n@endforeach\n"
                ),
            }
        );

    private string Margarita(int depth, string margin, string[] locals, bool inLoop) =>
        Many(() =>
            margin
            + random.Next(depth > 0 ? 7 : 3) switch
            {
                0 when inLoop => $"if {Condition(1, locals)}:\n{margin}  break\n",
                < 3 => $"<< a ${{{Printable(locals)}}} >>\n",
                3 =>
                    $"if {Condition(2, locals)}:\n{Margarita(depth - 1, margin + "  ", locals, inLoop)}{margin}else:\n{margin}  << no >>\n",
                4 =>
                    $"for n in range({Pick("i", "j", "-2")}, {Pick("i", "j", "3")}, {Pick("1", "2", "-1")}):\n{Margarita(depth - 1, margin + "  ", [.. locals, "n"], inLoop: true)}",
                _ => Loop(locals, (key, item, source, inner) =>
                    $"for {(key is null ? "" : key + ", ")}{item} in {source}:\n{Margarita(depth - 1, margin + "  ", inner, inLoop: true)}"
                ),
            }
        );

    private string Loop(string[] locals, Func<string?, string, string, string[], string> write)
    {
        var (key, item) = ($"k{_names}", $"x{_names++}");
        return random.Next(5) switch
        {
            0 => write(null, item, Pick("xs", "ns", "['p', 'q']", "[1, 2.5]", "user.tags"), [.. locals, item]),
            1 => write(key, item, "xs", [.. locals, key, item]),
            2 => write(key, item, "map", [.. locals, key, item]),
            _ => write(null, item, "rows", [.. locals, item + ".title", item + ".owner.name"]),
        };
    }
}

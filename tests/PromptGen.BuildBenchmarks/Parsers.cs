namespace PromptGen.BuildBenchmarks;

/// <summary>The whole compiler on 100 KB and on 1 MB of each syntax. Linear cost gives a ratio near ten.</summary>
internal static class Parsers
{
    private static readonly (
        string Extension,
        string Start,
        string Lines,
        string LongStart,
        string LongLine,
        string LongEnd,
        string[] Openers
    )[] Syntaxes =
    [
        (
            ".md",
            "",
            "Text {{ a }}.\n@if($b)\n`x` y\n@endif\n",
            "",
            "x {{ a }} `c` ",
            "",
            ["{{ ", "{{-- ", "@if(", "@if($a)\n", "@verbatim\n", "` `` "]
        ),
        (
            ".md",
            "---\nsyntax: erb\n---\n",
            "Text <%= a %>.\n<% if b %>\ny\n<% end %>\n",
            "",
            "x <%= a %> ",
            "",
            ["<% ", "<!-- ", "<% if a %>\n"]
        ),
        (".mg", "", "<< Text ${a}. >>\nif b:\n  << y >>\n", "<< ", "x ${a} ", ">>", ["<<\n", "<< ${a.", "[[ a\n", "if (\n"]),
        (".m6r", "Context:\n", "    Context:\n        Text {{ a }}.\n", "    ", "x {{ a }} ", "", ["    {{ ", "    ```a\n"]),
        (".txt", "", "Text [A].\n# note\n//say [B]\n", "", "x [A] ", "", ["[A ", "<!-- "]),
        (
            ".liquid",
            "",
            "Text {{ a | upcase }}.\n{% if b -%}\ny\n{% endif %}\n",
            "",
            "x {{ a }} ",
            "",
            ["{{ ", "{{ \"", "{% if a %}\n", "{% raw %}", "{% comment %}"]
        ),
        (
            ".prompty",
            "",
            "user:\nText {{ a }}.\n{% if b %}\ny\n{% endif %}\n",
            "",
            "x {{ a }} ",
            "",
            ["{# ", "![", "user[", "{% for a in b %}\n"]
        ),
        (".yaml", "prompt: |\n", "  Text {{ $a }}.\n", "  ", "x {{ $a }} ", "", ["  {{ ", "  @if($a)\n"]),
        (
            "/skprompt.txt",
            "",
            "<message role='user'>Text {{$a}} {{b.c $d}}.</message>\n",
            "",
            "x {{$a}} ",
            "",
            ["{{ ", "{{ '", "<message role='user'>", "<message "]
        ),
    ];

    public static void Measure()
    {
        Console.WriteLine("| syntax | input | 100 KB | 1 MB | ratio |\n| --- | --- | --- | --- | --- |");
        foreach (var (extension, start, lines, longStart, longLine, longEnd, openers) in Syntaxes)
        {
            (double Small, double Large) Times(string before, string part, string after)
            {
                Action Compile(int size)
                {
                    var text = start + before + string.Concat(Enumerable.Repeat(part, size / part.Length)) + after;
                    return () => _ = TestProject.Of(extension, text).Diagnostics;
                }

                return Timing.InTurn(5, Compile(100_000), Compile(1_000_000)) is var times ? (times[0], times[1]) : default;
            }

            void Row(string input, (double Small, double Large) time) =>
                Console.WriteLine(
                    $"| {(start.Contains("erb", StringComparison.Ordinal) ? "ERB" : extension)} | {input} | {1000 * time.Small:F1} ms | {1000 * time.Large:F0} ms | {time.Large / time.Small:F0} |"
                );

            Times("", lines, "");
            Row("many lines", Times("", lines, ""));
            Row("one line", Times(longStart, longLine, longEnd));
            Row("unclosed openers, the slowest kind", openers.Select(opener => Times("", opener, "")).MaxBy(time => time.Large));
        }
    }
}

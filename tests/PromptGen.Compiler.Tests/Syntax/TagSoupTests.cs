namespace PromptGen.Compiler.Tests.Syntax;

public class TagSoupTests
{
    private static readonly string[] Pieces =
    [
        "\n",
        "\n",
        "\n",
        " ",
        " ",
        "a",
        "$a",
        "'",
        "\"",
        "\\",
        "(",
        ")",
        "[",
        "]",
        "`",
        "```",
        "#",
        "> ",
        "- ",
        "=",
        "|",
        ".",
        ",",
        "@",
        "{",
        "🎉",
        "{{",
        "}}",
        "{{--",
        "--}}",
        "{!!",
        "!!}",
        "@if(",
        "@if($a)",
        "@else",
        "@elseif(",
        "@endif",
        "@isset(",
        "@forelse($a as $b)",
        "@foreach(",
        "@empty",
        "@endforelse",
        "@break",
        "@verbatim",
        "@endverbatim",
        "@user",
        "@messages(",
        "@include(",
        "@php",
        "@endphp",
        "@for(",
        "@embed ",
        "@embed [g.md",
        " as #",
        "@text a = ",
        "@path a = ",
        "<%",
        "<%=",
        "<%-",
        "<%#",
        "%>",
        "-%>",
        "<!--",
        "-->",
        " if ",
        " end ",
        " do ",
        ".each",
        " include ",
        " then ",
    ];

    [Theory]
    [InlineData(".md", "")]
    [InlineData(".md", "---\nsyntax: erb\n---\n")]
    [InlineData(".yaml", "prompt: ")]
    public void No_mix_of_tags_crashes_a_parser(string extension, string header)
    {
        var random = new Random(11);
        for (var i = 0; i < 1_000; i++)
        {
            var source = header + string.Concat(random.GetItems(Pieces, random.Next(1, 14)));
            var crash = TestProject.Of(extension, source, ("g.md", source)).Diagnostics.FirstOrDefault(d => d.Rule.Id == "PG0001");

            Assert.True(crash is null, $"{source}\n{crash}");
        }
    }
}

using PromptGen.Compiler.Diagnostics;

namespace PromptGen.Generator.Tests.Random;

/// <summary>Half-typed files: the examples in the docs and random prompts, cut and spliced.</summary>
public class MutationTests
{
    private static readonly string[] Pieces =
    [
        "{{",
        "}}",
        "${",
        "}",
        "<<",
        ">>",
        "[[",
        "]]",
        "<%",
        "%>",
        "<%=",
        "@if(",
        "@endif",
        "@else",
        "@foreach($a as $b)",
        "@endforeach",
        "@user\n",
        "(",
        ")",
        "[",
        "]",
        "'",
        "\"",
        "`",
        "```\n",
        "\n",
        "\r\n",
        "\t",
        "    ",
        ":",
        "---\n",
        "?",
        "[]",
        "-",
        "&a ",
        "*a",
        "#",
        "$",
        ".",
        "->",
        " ?? ",
        " in ",
        " == ",
        "null",
        "0",
        "1.5",
        "\u2028",
        "\ud800",
        "//",
        "<!--",
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_damaged_prompt_gives_diagnostics_inside_the_file_and_code_that_compiles(int seed)
    {
        var random = new System.Random(seed);
        var prompts = new RandomPrompts(random);
        var examples = DocExample
            .All.SelectMany(example => example.Files)
            .Where(file => file.Path.StartsWith("prompts/", StringComparison.Ordinal))
            .ToList();
        (string Extension, string Text)[] valid =
        [
            .. examples.Select(file => (Path.GetExtension(file.Path), file.Text)),
            .. Enumerable.Range(0, 30).Select(_ => prompts.Next()),
        ];
        var project = new TestProject([
            .. Enumerable
                .Range(0, 400)
                .Select(i =>
                    valid[random.Next(valid.Length)] is var (extension, text) ? ($"prompts/m{i}{extension}", Mutate(text, random)) : default
                ),
            .. examples.Where(file => file.Path.Contains("/_", StringComparison.Ordinal)).DistinctBy(file => file.Path),
        ]);

        // A changed name of a type is the C# compiler's to report, and it must do so in the prompt.
        Generated.AssertNone(new Generated(project).CompilerDiagnostics.Where(d => !d.Location.GetMappedLineSpan().HasMappedPath));
        Assert.InRange(project.Prompts.Count(prompt => prompt.IsBroken), 50, 350);
        Assert.All(project.Diagnostics, diagnostic =>
        {
            Assert.NotEqual(Rules.InternalError, diagnostic.Rule);
            Assert.InRange(
                diagnostic.Location.End.Offset,
                diagnostic.Location.Start.Offset,
                project.Files[diagnostic.Location.Path].Length
            );
        });
    }

    private static string Mutate(string text, System.Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var start = random.Next(text.Length + 1);
            var end = Math.Min(text.Length, start + random.Next(12));
            text = random.Next(5) switch
            {
                0 => text[..start],
                1 => text.Remove(start, end - start),
                2 => text.Insert(random.Next(text.Length + 1), text[start..end]),
                _ => text.Insert(start, Pieces[random.Next(Pieces.Length)]),
            };
        }

        return text;
    }
}

using System.Text.RegularExpressions;

namespace PromptGen.Testing;

/// <summary>
/// The fenced blocks under one heading of a page. Those whose info string has <c>file=PATH</c> form a project;
/// <c>values</c> marks what its first file is rendered with, and <c>output</c> or <c>messages</c> what that gives.
/// </summary>
internal sealed partial record DocExample(string Page, string Heading, IReadOnlyList<(string Info, string Text)> Blocks)
{
    public static IReadOnlyList<DocExample> All { get; } =
    [
        .. Directory
            .EnumerateFiles(Repository.PathTo("docs"), "*.md", SearchOption.AllDirectories)
            .Concat(Directory.EnumerateFiles(Repository.Root, "README.md"))
            .Order(StringComparer.Ordinal)
            .SelectMany(Read),
    ];

    public (string Path, string Text)[] Files =>
        [
            .. Blocks
                .Where(block => block.Info.Contains(" file=", StringComparison.Ordinal))
                .Select(block => (block.Info.Split(" file=")[1], block.Text)),
        ];

    /// <summary>Its files. A class <c>Shop.Functions</c> among its types is the project's class of functions.</summary>
    public TestProject Project =>
        new(Files)
        {
            Item = item => Block("types")?.Contains("static class Functions") == true ? item with { Functions = "Shop.Functions" } : item,
        };

    /// <summary>The heading of an entry in the list of diagnostics starts with its ID.</summary>
    public string? DiagnosticId => Heading.StartsWith("PG", StringComparison.Ordinal) ? Heading[..6] : null;

    public static DocExample Named(string name) => All.Single(example => example.ToString() == name);

    public string? Block(string mark) => Blocks.FirstOrDefault(block => block.Info.EndsWith(" " + mark, StringComparison.Ordinal)).Text;

    public override string ToString() => $"{Page}: {Heading}";

    private static List<DocExample> Read(string path)
    {
        var (examples, blocks) = (new List<DocExample>(), new List<(string, string)>());
        foreach (Match match in HeadingOrFence().Matches(File.ReadAllText(path).ReplaceLineEndings("\n")))
        {
            if (match.Groups["heading"].Success)
            {
                examples.Add(
                    new(Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'), match.Groups["heading"].Value, blocks = [])
                );
            }
            else
            {
                blocks.Add((match.Groups["info"].Value, match.Groups["text"].Value));
            }
        }

        return examples;
    }

    [GeneratedRegex(
        @"^#+ (?<heading>[^\n]+)$|^(?<fence>`{3,})(?<info>[^\n]*)\n(?<text>.*?)^\k<fence>$",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex HeadingOrFence();
}

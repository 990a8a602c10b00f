namespace PromptGen.BuildBenchmarks;

/// <summary>Prompts of 2 KB that each have their own text, four values, a branch and a loop, and include one of ten fragments.</summary>
internal static class Corpus
{
    public static IEnumerable<(string Path, string Text)> Prompts(int count) =>
        Enumerable
            .Range(0, count)
            .Select(i =>
                (
                    $"prompts/g{i / 100}/p{i}.md",
                    $$$"""
                    ---
                    description: Prompt {{{i}}}
                    ---
                    You help {{ customer }} with {{ topic }}.
                    {{{Prose(i, 0, 7)}}}@include('_shared/f{{{i % 10}}}')
                    @if($premium)
                    {{{Prose(i, 1, 3)}}}@endif
                    @foreach($orders as $order)
                    - {{ order }}
                    @endforeach
                    {{{Prose(i, 2, 9)}}}{{ question }}

                    """
                )
            )
            .Concat(Enumerable.Range(0, 10).Select(i => ($"prompts/_shared/f{i}.md", Prose(i, 3, 3))));

    /// <summary>The same prompts as someone would write them in C#.</summary>
    public static IEnumerable<(string Path, string Text)> ByHand(int count) =>
        Enumerable
            .Range(0, count)
            .Select(i =>
                (
                    $"G{i / 100}/P{i}.cs",
                    $$"""
                    using System.Collections.Generic;
                    using System.Text;

                    namespace App.Prompts.G{{i / 100}};

                    internal sealed class P{{i}}Prompt
                    {
                        public required string Customer { get; init; }
                        public required string Topic { get; init; }
                        public bool Premium { get; init; }
                        public required IReadOnlyList<string> Orders { get; init; }
                        public required string Question { get; init; }

                        public string Render()
                        {
                            var text = new StringBuilder();
                            text.Append("You help ").Append(Customer).Append(" with ").Append(Topic);
                            text.Append(@".
                    {{Prose(i, 0, 7)}}{{Prose(i % 10, 3, 3)}}");
                            if (Premium)
                            {
                                text.Append(@"{{Prose(i, 1, 3)}}");
                            }

                            foreach (var order in Orders)
                            {
                                text.Append("- ").Append(order).Append('\n');
                            }

                            text.Append(@"{{Prose(i, 2, 9)}}");
                            return text.Append(Question).Append('\n').ToString();
                        }
                    }
                    """
                )
            );

    /// <summary>Writes files with their folders, and gives <paramref name="folder"/>.</summary>
    public static string Write(string folder, IEnumerable<(string Path, string Text)> files)
    {
        foreach (var (path, text) in files)
        {
            new FileInfo(Path.Combine(folder, path)).Directory?.Create();
            File.WriteAllText(Path.Combine(folder, path), text);
        }

        return folder;
    }

    private static string Prose(int prompt, int part, int lines) =>
        string.Concat(
            Enumerable
                .Range(0, lines)
                .Select(line =>
                    $"Rule {prompt:D5}.{part}.{line}: keep to the records, answer in plain words, and say what will happen next.\n"
                )
        );
}

using PromptGen.Panel.Revisions;

namespace PromptGen.Panel.Tests;

public class DiffTests
{
    [Fact]
    public void The_lines_of_a_diff_give_back_both_texts()
    {
        string[] words = ["a", "b", "cat", " ", "  ", "\t", "\n", "\n", "\n\n", "é", "😀", "😁", "{{", "."];
        var random = new Random(18);
        string Text(int length) => string.Concat(random.GetItems(words, random.Next(length)));
        for (var i = 0; i < 1_000; i++)
        {
            var (head, tail) = (Text(60), Text(60));
            var before = head + Text(12) + tail;
            var after = head + Text(12) + tail;

            var diff = Diff.Of(before, after);

            var lines = diff.Sections.SelectMany(section => section.Lines).ToList();
            AssertGives(before, lines.Where(line => line.Before is not null), line => line.Before);
            AssertGives(after, lines.Where(line => line.After is not null), line => line.After);
            Assert.Equal(before == after, diff.IsEmpty);
        }
    }

    [Fact]
    public void Only_the_changed_words_are_marked_and_far_lines_are_folded()
    {
        var same = string.Concat(Enumerable.Repeat("same\n", 10));

        var diff = Diff.Of($"{same}Be very kind to all.\n{same}", $"{same}Be quite brief to all.\n{same}");

        Assert.Equal([7, 7], diff.Sections.Select(section => section.Folded).Where(count => count > 0));
        var added = diff.Sections.SelectMany(section => section.Lines).Single(line => line.Kind == LineKind.Added);
        Assert.Equal("quite brief", string.Concat(added.Pieces.Where(piece => piece.IsChanged).Select(piece => piece.Text)));
    }

    [Fact]
    public void Long_texts_with_nothing_in_common_give_a_bounded_diff_that_counts_what_it_leaves_out()
    {
        static string Numbers(string prefix, char separator) =>
            string.Join(separator, Enumerable.Range(0, 100_000).Select(i => $"{prefix}{i}"));

        var byLine = Diff.Of(Numbers("a", '\n'), Numbers("b", '\n'));
        var byWord = Diff.Of(Numbers("a", ' '), Numbers("b", ' '));

        Assert.Equal((100_000, 100_000, 200_000 - Diff.MostLines), (byLine.Added, byLine.Removed, byLine.LeftOut));
        Assert.Equal((1, 1), (byWord.Added, byWord.Removed));
    }

    [Fact]
    public void One_change_at_the_end_of_a_long_text_is_shown()
    {
        var same = string.Concat(Enumerable.Repeat("same\n", 50_000));

        var diff = Diff.Of($"{same}old", $"{same}new");

        Assert.Equal((50_001, 0), (diff.Sections[^1].Lines[^1].After, diff.LeftOut));
    }

    private static void AssertGives(string text, IEnumerable<DiffLine> lines, Func<DiffLine, int?> number)
    {
        var shown = lines.ToList();
        var joined = string.Join('\n', shown.Select(line => string.Concat(line.Pieces.Select(piece => piece.Text))));
        Assert.Contains(text, new[] { joined, joined + "\n" });
        Assert.Equal(Enumerable.Range(1, shown.Count), shown.Select(line => number(line) ?? 0));
    }
}

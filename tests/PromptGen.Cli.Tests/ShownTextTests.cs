using PromptGen.Cli.Running.Models;
using PromptGen.Cli.Running.Screens;

namespace PromptGen.Cli.Tests;

public class ShownTextTests
{
    [Fact]
    public void No_control_character_but_a_tab_or_a_line_break_is_shown()
    {
        var all = new string([.. Enumerable.Range(0, 0x100).Select(code => (char)code)]);

        Assert.Equal("\t\n", string.Concat(Harmless.Text(all).Where(char.IsControl)));
        Assert.Equal("\t", string.Concat(Harmless.ExactLine(all).Where(char.IsControl)));
    }

    [Fact]
    public void A_line_to_approve_shows_what_is_invisible_or_turns_the_text_round() =>
        Assert.Equal("rm<U+00A0>a<U+202E>b<U+E0041>␍é😀", Harmless.ExactLine("rm\u00A0a\u202Eb\U000E0041\ré😀"));

    [Fact]
    public void A_text_in_any_pieces_is_shown_as_it_is_whole()
    {
        var secrets = new Secrets(["a1a1b", "a1a1b-2a"]);
        string[] words = ["a1", "a", "1", "b", "-2", "\r", "\n", " ", "a1a1b"];
        var random = new Random(16);
        for (var round = 0; round < 2000; round++)
        {
            var text = string.Concat(random.GetItems(words, 12));
            var stream = new StreamedText(secrets);
            var pieces = text.Chunk(random.Next(1, 7)).Select(piece => Harmless.Text(stream.Add(new(piece))));
            var shown = string.Concat(pieces) + Harmless.Text(stream.Finish());

            Assert.DoesNotContain("a1a1b", shown, StringComparison.Ordinal);
            Assert.Equal(Harmless.Text(secrets.Hide(text)), shown);
        }
    }

    [Fact]
    public void A_key_that_a_message_cut_short_is_hidden() =>
        Assert.Equal(
            "sk-proj is \"[hidden]...",
            new Secrets(["sk-proj-0123456789abcdefghij"]).Hide("sk-proj is \"sk-proj-0123456789abc...")
        );

    [Fact]
    public void A_word_that_stands_in_for_a_key_stays_in_an_answer()
    {
        var secrets = new Secrets(["ollama"]);

        Assert.Equal("run ollama", secrets.WithoutWords.Hide("run ollama"));
        Assert.Equal("bad key [hidden]", secrets.Hide("bad key ollama"));
    }
}

using PromptGen.Cli.Lsp.Protocol;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>The word that is being typed, which may be empty.</summary>
internal sealed class Caret
{
    /// <summary>Takes the word's place while the compiler says what could stand there. It is a name in every syntax.</summary>
    public const string StandIn = "ZQXCARET";

    private readonly ServedFile _file;

    public Caret(ServedFile file, int offset)
    {
        _file = file;
        Start = offset;
        End = offset;
        while (IsInName(Text.At(Start - 1)))
        {
            Start--;
        }

        while (IsInName(Text.At(End)))
        {
            End++;
        }
    }

    public int Start { get; }

    public int End { get; }

    /// <summary>An offset inside the stand-in.</summary>
    public int Inside => Start + 1;

    public string Text => _file.Source.Text;

    public bool IsAloneOnLine => Text.At(Start - 1) is '\n' or '\0' && Text.At(End) is '\n' or '\0';

    public string TextWith(string closer) => string.Concat(Text.AsSpan(0, Start), StandIn, closer, Text.AsSpan(End));

    /// <summary>An item that replaces the word, and any text before it from <paramref name="start"/> on.</summary>
    public CompletionItem Offer(string text, ItemKind kind, int start, string? detail = null, string? documentation = null)
    {
        var rank = kind switch
        {
            ItemKind.Variable => 0,
            ItemKind.Function => 2,
            _ => 1,
        };
        var from = Math.Max(start, Text.AsSpan(0, Start).LastIndexOf('\n') + 1);
        return new(text, kind, new(_file.RangeOf(_file.Source.Locate(from, End)), text), $"{rank}{text}", detail, documentation);
    }

    private static bool IsInName(char c) => c == '_' || c.IsWordPart();
}

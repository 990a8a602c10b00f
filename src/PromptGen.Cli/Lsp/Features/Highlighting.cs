using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>Paints each character from what the compiler noted, the coarser notes first, and cuts the result into tokens.</summary>
internal sealed class Highlighting(ServedFile file, Reader reader, Notes notes)
{
    private static readonly HashSet<string> JoiningWords = ["as", "in", "do", "end", "if", "unless", "else", "then", "under", "from"];

    private readonly Colour[] _colours = new Colour[file.Source.Text.Length];
    private readonly bool[] _isInTag = new bool[file.Source.Text.Length];

    private enum Colour : byte
    {
        None,
        Keyword,
        Macro,
        Comment,
        String,
        Number,
        Operator,
        Parameter,
        Variable,
        Property,
        Function,
    }

    public static IReadOnlyList<string> Types { get; } = [.. Enum.GetNames<Colour>().Skip(1).Select(name => name.ToLowerInvariant())];

    public static SemanticTokens? Of(ServedFile file) =>
        file.Parser is not null && file.Inspect(file.Source.Text) is var (reader, notes)
            ? new Highlighting(file, reader, notes).Paint()
            : null;

    private static Colour ColourOf(MarkKind mark) =>
        mark switch
        {
            MarkKind.Keyword => Colour.Keyword,
            MarkKind.Literal => Colour.String,
            MarkKind.Number => Colour.Number,
            MarkKind.Operator => Colour.Operator,
            MarkKind.Member => Colour.Property,
            MarkKind.Function => Colour.Function,
            _ => Colour.Variable,
        };

    private static Colour ColourOf(Symbol symbol) =>
        symbol.Kind switch
        {
            SymbolKind.Parameter => Colour.Parameter,
            SymbolKind.Member => Colour.Property,
            SymbolKind.Function => Colour.Function,
            _ => Colour.Variable,
        };

    private SemanticTokens Paint()
    {
        var marks = notes.Of<MarkKind>().Distinct().ToList();
        marks.Where(mark => mark.Note == MarkKind.Tag).ToList().ForEach(mark => PaintTag(file.SpanOf(mark.Place)));
        foreach (var (place, mark) in marks.Where(mark => mark.Note is not (MarkKind.Tag or MarkKind.Comment) && IsInTag(mark.Place)))
        {
            // A keyword's brackets are noted with its name, and stay delimiters.
            var isBracketed = mark == MarkKind.Name && file.Source.Text.At(place.Start.Offset) == '[';
            Paint(place, isBracketed ? Colour.Macro : ColourOf(mark));
        }

        PaintWords();
        notes.Of<DataNode>().ToList().ForEach(root => PaintKeys(root.Note));
        PaintKeys(reader.DocumentOf(file.Path)?.FrontMatter);
        foreach (var (reference, _) in reader.Links)
        {
            Paint(reference.Span.Location, Colour.String);
        }

        foreach (var (symbol, place) in TypedNames.Of(reader.Prompt))
        {
            Paint(WithSigil(place), ColourOf(symbol));
        }

        marks.Where(mark => mark.Note == MarkKind.Comment).ToList().ForEach(mark => Paint(mark.Place, Colour.Comment));
        return new([.. Tokens()]);
    }

    // Whatever in a tag is no expression: its delimiters, its word, and what joins its parts.
    private void PaintTag(Span tag)
    {
        Array.Fill(_isInTag, true, tag.Start, tag.End - tag.Start);
        var hasWord = false;
        foreach (var token in Lexer.Read(tag, new() { VariablePrefix = '@' }))
        {
            var isWord = token.Kind is TokenKind.Word or TokenKind.Variable;
            var colour = token.Kind switch
            {
                TokenKind.Symbol => Colour.Macro,
                TokenKind.Literal => token.Value is string ? Colour.String : Colour.Number,
                _ when isWord && (!hasWord || token.Kind == TokenKind.Variable || JoiningWords.Contains(token.Text)) => Colour.Keyword,
                _ => Colour.None,
            };
            Array.Fill(_colours, colour, token.Span.Start, token.Span.End - token.Span.Start);
            hasWord |= isWord;
        }
    }

    // The words that the parser knew as functions or as directives.
    private void PaintWords()
    {
        var names = notes.Of<NameChoices>().Select(name => name.Place).ToHashSet();
        foreach (var (place, choices) in notes.Of<FunctionChoices>().Where(noted => IsInTag(noted.Place) && !names.Contains(noted.Place)))
        {
            var word = file.SpanOf(place).Text;
            if (choices.Functions.Any(function => function.Name == word))
            {
                Paint(place, Colour.Function);
            }
        }

        foreach (var (place, choices) in notes.Of<Choices>().Where(noted => noted.Note.Kind == WordKind.Directive && IsInTag(noted.Place)))
        {
            if (choices.Words.Contains(file.SpanOf(place).Text))
            {
                Paint(place, Colour.Keyword);
            }
        }
    }

    // An alias can repeat a node many times over, so each is painted once.
    private void PaintKeys(DataNode? root)
    {
        var seen = new HashSet<DataNode>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<DataNode>(root is null ? [] : [root]);
        while (waiting.TryPop(out var node))
        {
            var entries = (node as DataMap)?.Entries ?? [];
            entries.Where(entry => entry.Key.IsBare).ToList().ForEach(entry => Paint(entry.Key.Span.Location, Colour.Property));
            var inner = (node as DataList)?.Items ?? entries.Select(entry => entry.Value);
            inner.Where(seen.Add).ToList().ForEach(waiting.Push);
        }
    }

    private bool IsInTag(Location place) => place.Start.Offset < _isInTag.Length && _isInTag[place.Start.Offset];

    private Location WithSigil(Location name) =>
        name.Path == file.Path && file.Source.Text.At(name.Start.Offset - 1) == '$'
            ? file.Source.Locate(name.Start.Offset - 1, name.End.Offset)
            : name;

    private void Paint(Location place, Colour colour)
    {
        if (place.Path == file.Path)
        {
            Array.Fill(_colours, colour, place.Start.Offset, place.End.Offset - place.Start.Offset);
        }
    }

    // Each token is on one line, and is given as five numbers that count from the token before it.
    private IEnumerable<int> Tokens()
    {
        var previous = new TextPosition(0, 0);
        foreach (var (line, number) in Lines.Of(file.Source.Text).Select((line, number) => (line, number)))
        {
            var start = line.Content;
            while (start < line.End)
            {
                var colour = _colours[start];
                var end = start + 1;
                while (end < line.End && _colours[end] == colour)
                {
                    end++;
                }

                if (colour != Colour.None)
                {
                    var position = file.Snapshot.Open.PositionOf(file.Path, new(start, number, start - line.Start));
                    yield return position.Line - previous.Line;
                    yield return position.Character - (position.Line == previous.Line ? previous.Character : 0);
                    yield return end - start;
                    yield return (int)colour - 1;
                    yield return 0;
                    previous = position;
                }

                start = end;
            }
        }
    }
}

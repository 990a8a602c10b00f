using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>
/// Half-typed text is often no tag yet. So a stand-in takes the place of the word at the caret, with each of the syntax's closers in turn,
/// until the compiler notes what could stand there.
/// </summary>
internal sealed class Completions(Caret caret, Reader reader, Notes notes, Document document)
{
    private const string KeyCloser = ": 0";

    public static IReadOnlyList<string> Triggers { get; } = ["$", "@", ".", ">", "{", "[", "/", "|", "'", "\""];

    public static IReadOnlyList<CompletionItem> At(ServedFile file, int offset)
    {
        if (file.Parser?.DocumentOf(file.Path) is not { } document)
        {
            return [];
        }

        var caret = new Caret(file, offset);
        string[] closers = ["", .. Vocabulary.Of(document.Format, file.Path).Closers, KeyCloser];

        // Until its first key has a colon, front matter is text.
        foreach (var closer in caret.IsAloneOnLine ? closers.Prepend(KeyCloser).Distinct() : closers)
        {
            if (
                file.Inspect(caret.TextWith(closer)) is var (reader, notes)
                && new Completions(caret, reader, notes, document).Find(file) is { } items
            )
            {
                return
                [
                    .. items.Where(item => !item.Label.Contains(Caret.StandIn, StringComparison.Ordinal)).DistinctBy(item => item.Label),
                ];
            }
        }

        return [];
    }

    // Null where the compiler made nothing of the stand-in.
    private IEnumerable<CompletionItem>? Find(ServedFile file)
    {
        var paths = reader.Links.Select(link => link.Reference);
        var path = paths.FirstOrDefault(found => found.Span.File.Path == file.Path && found.Span.Location.Covers(caret.Inside));
        IEnumerable<CompletionItem>?[] found = [Filters(), Names(), Members(), Words(), TopKeys(file.Path)];
        if (found[0] is { } filters)
        {
            return filters;
        }

        if (found.Any(items => items is not null))
        {
            return found.SelectMany(items => items ?? []);
        }

        return path is null ? null : PathCompletions.For(caret, path, reader, file.Path);
    }

    private IEnumerable<CompletionItem>? Filters() => Functions(FunctionForm.Filter) is [_, ..] filters ? filters : null;

    private List<CompletionItem> Functions(FunctionForm form)
    {
        var choices = notes.At<FunctionChoices>(caret.Inside).Where(noted => noted.Note.Form == form);
        var functions = choices.SelectMany(noted => noted.Note.Functions);
        return [.. functions.Select(function => caret.Offer(function.Name, ItemKind.Function, caret.Start, function.ToString()))];
    }

    private IEnumerable<CompletionItem>? Names()
    {
        var noted = notes.At<NameChoices>(caret.Inside).Select(entry => entry.Note);
        if (noted.FirstOrDefault(choices => choices.Typed.Contains(Caret.StandIn, StringComparison.Ordinal)) is not { } here)
        {
            return null;
        }

        // A keyword may have several words, and is in capitals whatever the front matter has.
        var start = caret.Start - here.Typed.IndexOf(Caret.StandIn, StringComparison.Ordinal);
        var isKeyword = document.Format.DictatesSpelling && document.Options.KeywordPattern is null && caret.Text.At(start - 1) == '[';
        bool CanBeTyped(Symbol symbol) => symbol.Kind == SymbolKind.Parameter || Compiler.Text.Names.IsIdentifier(symbol.Name);

        var ofPrompt = reader.Prompt.Symbols.All.Where(symbol => here.SeesPrompt && symbol is Variable or { Kind: SymbolKind.Parameter });
        var values = here.Locals.Concat(ofPrompt).Where(CanBeTyped).Select(symbol => Offer(symbol, start, isKeyword));
        var isVariable = caret.Text.At(caret.Start - 1) == '$';
        return isVariable ? values : values.Concat(Functions(FunctionForm.Call)).Concat(OwnFunctions());
    }

    private IEnumerable<CompletionItem> OwnFunctions()
    {
        var isInExpression = notes.At<FunctionChoices>(caret.Inside).Any();
        var called = reader.Prompt.Symbols.All.Where(symbol => isInExpression && symbol.Kind == SymbolKind.Function);
        return called.Select(symbol => caret.Offer(symbol.Name.TrimEnd('(', ')'), ItemKind.Function, caret.Start, "your own function"));
    }

    private IEnumerable<CompletionItem>? Members()
    {
        var noted = notes.At<MemberChoices>(caret.Inside).Reverse().ToList();
        var members = noted.SelectMany(entry => entry.Note.Members()).Select(member => Offer(member, caret.Start, isKeyword: false));
        return noted.Count == 0 ? null : members.Concat(Functions(FunctionForm.Method));
    }

    private CompletionItem Offer(Symbol symbol, int start, bool isKeyword)
    {
        var kind = symbol.Kind switch
        {
            SymbolKind.Parameter => ItemKind.Property,
            SymbolKind.Member => ItemKind.Field,
            _ => ItemKind.Variable,
        };
        var type = CSharpNames.IsKnown(symbol.Type) ? CSharpNames.Of(symbol.Type) : null;
        return caret.Offer(isKeyword ? KeywordCase.Of(symbol.Name) : symbol.Name, kind, start, type, (symbol as Property)?.Description);
    }

    private IEnumerable<CompletionItem>? Words()
    {
        var noted = notes.At<Choices>(caret.Inside).ToList();
        return noted.Count == 0
            ? null
            : noted.SelectMany(entry => entry.Note.Words.Select(word => Offer(word, entry.Note.Kind, entry.Place)));
    }

    private CompletionItem Offer(string word, WordKind kind, Location place) =>
        kind switch
        {
            WordKind.Directive => caret.Offer(word, ItemKind.Keyword, place.Start.Offset),
            WordKind.Key => caret.Offer(word, ItemKind.Property, caret.Start),
            WordKind.Member => caret.Offer(word, ItemKind.Field, caret.Start),
            _ => caret.Offer(word, ItemKind.Value, caret.Start),
        };

    private IEnumerable<CompletionItem>? TopKeys(string path)
    {
        var maps = notes.Of<DataMap>().Select(entry => entry.Note).ToList();
        if (!maps.Exists(map => map.Entry(Caret.StandIn) is not null))
        {
            return null;
        }

        var unused = Vocabulary.Of(document.Format, path).Keys.Where(key => maps.TrueForAll(map => map.Entry(key) is null));
        return unused.Select(key => caret.Offer(key, ItemKind.Property, caret.Start));
    }
}

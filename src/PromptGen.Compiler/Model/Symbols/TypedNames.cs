using PromptGen.Compiler.Data;

namespace PromptGen.Compiler.Model;

/// <summary>Finds the very characters that spell a prompt's names, which an editor marks and replaces.</summary>
internal static class TypedNames
{
    /// <summary>Each name that is typed in a file, less any <c>$</c>, brackets or quotes. The keys of examples count too.</summary>
    public static IEnumerable<Occurrence> Of(CompiledPrompt prompt)
    {
        var named = prompt.Symbols.All.Where(symbol => symbol.Kind != SymbolKind.File);
        var inText = named.SelectMany(symbol => symbol.Uses.Prepend(symbol.Declaration).Select(span => (Symbol: symbol, Span: span)));
        var inExamples = prompt.Settings.Examples.SelectMany(example => KeysIn(example.Values, prompt.Inputs));
        foreach (var (symbol, span) in inText.Concat(inExamples).Distinct())
        {
            if (span.Start < span.End && Narrow(span, symbol) is { } name)
            {
                yield return new(symbol, name.Location);
            }
        }
    }

    // Null where the compiler made the name up, as it makes 'arg1' of '$1'.
    private static Span? Narrow(Span span, Symbol symbol)
    {
        var name = symbol.Kind == SymbolKind.Function ? symbol.Name.TrimEnd('(', ')') : symbol.Name;
        var text = span.File.Text;
        for (var at = text.Find(name, span.Start, span.End); at >= 0 && name.Length > 0; at = text.Find(name, at + 1, span.End))
        {
            var end = at + name.Length;
            if ((at == span.Start || !IsNamePart(text[at - 1])) && (end == span.End || !IsNamePart(text[end])))
            {
                return span.File.Span(at, end);
            }
        }

        var marksBefore = span.Text.TakeWhile(c => !IsNamePart(c)).Count();
        if (marksBefore == span.End - span.Start)
        {
            return null;
        }

        var marksAfter = span.Text.Reverse().TakeWhile(c => !IsNamePart(c)).Count();
        var bare = span.File.Span(span.Start + marksBefore, span.End - marksAfter);
        var isRespelt = Names.InAnySpelling.Equals(bare.Text, name) || bare.Text.EqualsIgnoringCase(name);

        // Jinja's variable of one loop has the loop in its name.
        var isOfOneLoop = symbol is Variable && name.HasAt(0, bare.Text + " in ");
        return isRespelt || isOfOneLoop ? bare : null;
    }

    private static bool IsNamePart(char c) => c == '_' || c.IsWordPart();

    private static IEnumerable<(Symbol Symbol, Span Span)> KeysIn(DataMap values, IReadOnlyList<Property> properties)
    {
        foreach (var property in properties)
        {
            if (ValueReader.EntryFor(property, values) is not { } entry)
            {
                continue;
            }

            yield return (property, entry.Key.Span);
            foreach (var inner in KeysIn(entry.Value, property.Type))
            {
                yield return inner;
            }
        }
    }

    private static IEnumerable<(Symbol Symbol, Span Span)> KeysIn(DataNode value, PromptType type) =>
        (value, type.Kind) switch
        {
            (DataList list, TypeKind.List) => list.Items.SelectMany(item => KeysIn(item, type.Element)),
            (DataMap map, TypeKind.Map) => map.Entries.SelectMany(entry => KeysIn(entry.Value, type.Element)),
            (DataMap map, TypeKind.Object) => KeysIn(map, type.Members),
            _ => [],
        };
}

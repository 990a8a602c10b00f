using System.Text.RegularExpressions;
using PromptGen.Cli.Lsp.Features;
using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Cli.Output;
using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Lsp.Renaming;

/// <summary>Renames a parameter, a member of an inferred class, a loop's variable or a local, in every file that shares it.</summary>
internal sealed class ValueRename(ServedFile file, Reader reader, Occurrence name) : Rename(file)
{
    private NameGroup Group => field ??= new(Snapshot, reader, name.Symbol);

    private string OldName => File.SpanOf(name.Location).Text;

    private List<string> Files => [.. Group.Places.Select(place => place.Path).Distinct()];

    private List<Reader> Affected => field ??= [.. Files.SelectMany(Snapshot.AllReadersOf).DistinctBy(each => each.Prompt)];

    public override RenameRange Prepare()
    {
        if (Group.Members.Select(member => WhyFixed(member.Reader, member.Symbol)).FirstOrDefault(why => why is not null) is { } reason)
        {
            throw Errors.Refusal($"{OldName.Quoted()} cannot be renamed here: {reason}.");
        }

        RequireSound(Affected);
        RequireEditable(Files);
        RequireNoForeignUse();
        return new(File.RangeOf(name.Location), OldName);
    }

    public override Renamed To(string newName)
    {
        Prepare();
        newName = newName.Trim().TrimStart('$');
        if (!newName.Any(char.IsLetter) || newName.Any(c => !c.IsWordPart() && c is not ('_' or ' ' or '-')))
        {
            throw Errors.Refusal($"{newName.Quoted()} is no name. Use letters, digits and '_'.");
        }

        var edits = new Edits(Snapshot, Group.Places.Select(place => new Replacement(place, Spell(newName, place))));
        var renamed = Group.Members.Select(member => member.Symbol).ToHashSet();
        var properties = new List<(string, string)>();
        foreach (var before in Affected)
        {
            var after = edits.TryOn(before);
            if (Difference(before, after, renamed, newName) is { } difference)
            {
                throw Errors.Refusal($"{OldName.Quoted()} cannot be renamed to {newName.Quoted()}. {difference}");
            }

            properties.AddRange(before.IsDraft || after is null ? [] : PropertyChanges(before.Prompt, after.Prompt));
        }

        return new(edits.ForEditor(), Effect(properties));
    }

    private static string? WhyFixed(Reader reader, Symbol symbol) =>
        symbol switch
        {
            { Kind: SymbolKind.Function } => "it is the name of a method in your C#",
            { Kind: SymbolKind.Member } when !reader.Prompt.IsBroken && CSharpNames.OwnerOf(symbol, reader.Prompt) is null =>
                "it is a member of a type that the prompt does not make",
            { Kind: SymbolKind.LoopVariable } when symbol.Declaration.Start == symbol.Declaration.End => "the syntax gives it that name",
            { Kind: SymbolKind.Member } when reader.Prompt.Unit.IsScript => "a script's members are the keys of JSON that others write",
            { Kind: SymbolKind.Parameter } when reader.Prompt.Unit.IsScript => WhyFixedInScript(reader.Prompt, symbol),
            _ => null,
        };

    // The memory and the model know a variable by its name.
    private static string? WhyFixedInScript(CompiledPrompt script, Symbol variable)
    {
        var statements = script.Body.Flatten();
        if (statements.OfType<Remember>().Any(remember => remember.Target == variable))
        {
            return "the script's memory holds it under that name";
        }

        var texts = statements.OfType<Literal>().Where(_ => statements.OfType<RunModel>().Any());
        var told = texts.FirstOrDefault(text => Regex.IsMatch(text.Text, $@"(?<!\w){Regex.Escape(variable.Name)}(?!\w)"))?.Span.Location;
        return told is null
            ? null
            : $"the model may know it from the text at line {told.Start.Line + 1} of {Paths.Name(told.Path)}. Change that text first";
    }

    private static string BodyOf(CompiledPrompt prompt) =>
        prompt.Unit.IsScript
            ? string.Join('\0', prompt.Body.Flatten().Select(statement => (statement as Literal)?.Text ?? statement.GetType().Name))
            : PromptHash.WithoutNames(prompt);

    private static IEnumerable<(string Before, string After)> PropertyChanges(CompiledPrompt before, CompiledPrompt after) =>
        from pair in before.Symbols.All.Zip(after.Symbols.All)
        where pair is (Property old, Property now) && old.Identifier != now.Identifier
        select ($"{CSharpNames.OwnerOf(pair.First, before)}.{((Property)pair.First).Identifier}", ((Property)pair.Second).Identifier);

    // Null where the prompt does just as it did, with the same properties but for their names.
    private string? Difference(Reader before, Reader? after, HashSet<Symbol> renamed, string newName)
    {
        var unread = $"{before.Name} would not read it as one name. It may be taken, or be a word of the syntax.";
        if (after is null)
        {
            return unread;
        }

        var strictly = before.With([], Snapshot.Cancellation) ?? before;
        var old = before.Prompt.Symbols.All;
        var now = after.Prompt.Symbols.All;
        if (old.Any(other => !renamed.Contains(other) && Clashes(other, renamed, newName)))
        {
            return $"{before.Name} has that name already.";
        }

        if (NewProblem(strictly.Result.Diagnostics, after.Result.Diagnostics) is { } problem)
        {
            return $"{before.Name} would have a new problem: {problem}";
        }

        bool Corresponds(Symbol first, Symbol second) =>
            Outline(first) == Outline(second)
            && (first is not Property || Names.InAnySpelling.Equals(renamed.Contains(first) ? newName : first.Name, second.Name));
        var isSame =
            old.Count == now.Count
            && old.Zip(now, Corresponds).All(same => same)
            && before.Prompt.Settings.Examples.Count == after.Prompt.Settings.Examples.Count
            && BodyOf(before.Prompt) == BodyOf(after.Prompt);
        var embeds = !before.Prompt.Unit.IsScript && !old.Any(renamed.Contains);
        var reason = embeds ? $"{before.Name} sends the name as text, which would change." : unread;
        return isSame ? null : reason;
    }

    private static bool Clashes(Symbol other, HashSet<Symbol> renamed, string newName) =>
        other.Kind == SymbolKind.Parameter
        && Names.InAnySpelling.Equals(other.Name, newName)
        && renamed.Any(symbol => symbol.Kind == SymbolKind.Parameter);

    private static (SymbolKind, int, TypeKind, bool?, string?, string?) Outline(Symbol symbol)
    {
        var property = symbol as Property;
        var fallback = property is { Kind: not SymbolKind.Function } ? Json.Inline(property.Default) : null;
        return (symbol.Kind, symbol.Uses.Count(), symbol.Type.Kind, property?.IsRequired, fallback, property?.Description);
    }

    // A keyword is in capitals, whatever the front matter has.
    private string Spell(string newName, Location place)
    {
        var owner = Snapshot.Find(place.Path);
        var isKeyword =
            owner is not null
            && owner.Source.Text.At(place.Start.Offset - 1) == '['
            && owner.Readers.Any(each => each.Result.Sources.Parts[0].Document.Format.DictatesSpelling)
            && !owner.SpanOf(place).Text.Any(char.IsLower);
        return isKeyword ? KeywordCase.Of(newName) : newName;
    }

    private void RequireNoForeignUse()
    {
        foreach (var other in Files.Select(Snapshot.Find).OfType<ServedFile>())
        {
            var marks = other.Inspect(other.Source.Text)?.Notes.Of<MarkKind>() ?? [];
            var foreign = marks.Where(mark => mark.Note == MarkKind.ForeignName).Select(mark => mark.Place);
            if (foreign.FirstOrDefault(place => other.SpanOf(place).Text.EqualsIgnoringCase(OldName)) is { } use)
            {
                var place = $"line {use.Start.Line + 1} of {Paths.Name(use.Path)}";
                throw Errors.Refusal(
                    $"{OldName.Quoted()} is also named at {place}, in a call that PromptGen does not follow. Rename it by hand."
                );
            }
        }
    }
}

using PromptGen.Compiler.Files;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>An <c>@import</c>. Its file is linked for its faults, and only the constants take its place.</summary>
internal sealed record ImportNode(Span Span, FileReference Reference, IReadOnlyList<Node> Definitions) : FileNode(Span, Reference)
{
    public override bool IsTemplate => true;

    public override bool GivesConstants => true;

    public override IReadOnlyList<Node> Expand(IReadOnlyList<LinkedFile> files, DiagnosticBag diagnostics) => Definitions;
}

/// <summary>Reads <c>@import [file]</c>, <c>@import [*] from [file]</c> and <c>@import [a, b as c] from [file]</c>.</summary>
internal sealed class MeldImports(ParseContext context, MeldConstants constants)
{
    private const string Forms = "Write '@import [file]' or '@import [name, other as alias] from [file]'.";

    // What one imported name counts for, against the limit on what constants add to a file.
    private const int CharactersOfName = 16;

    public ImportNode? Read(Span tag, Span rest)
    {
        constants.ReadsPaths = true;
        if (ReadParts(tag, rest) is not var (path, wanted) || constants.ReferenceTo(path) is not { } reference)
        {
            constants.Table.IsIncomplete = true;
            return null;
        }

        if (context.Import?.Invoke(reference) is not { } imported)
        {
            constants.Table.IsIncomplete = true;
            return new(tag, reference, []);
        }

        constants.Table.IsIncomplete |= imported.IsIncomplete;
        var count = wanted?.Count ?? imported.Values.Count + imported.Folders.Count;
        if (count == 0 && !imported.IsIncomplete)
        {
            context.Report(
                Rules.IgnoredSetting,
                path,
                $"{path.Quoted()} has no constants, and an import takes nothing else. For its text, write @embed or @include."
            );
        }

        var definitions = new List<Node>();
        if (!constants.Spend((long)count * CharactersOfName, tag))
        {
            constants.Table.IsIncomplete = true;
            return new(tag, reference, definitions);
        }

        var all = imported.Values.Keys.Union(imported.Folders.Keys).Select(name => new NameExpr(path, name));
        foreach (var (name, alias) in wanted ?? all.Select(name => (name, name)))
        {
            if (Take(name, alias, imported, tag) is { } definition)
            {
                definitions.Add(definition);
            }
        }

        return new(tag, reference, definitions);
    }

    private Node? Take(NameExpr name, NameExpr alias, ConstantTable imported, Span tag)
    {
        var isPath = imported.Folders.TryGetValue(name.Name, out var folder);
        if (isPath)
        {
            constants.Table.Folders[alias.Name] = folder;
        }

        if (imported.Values.TryGetValue(name.Name, out var value))
        {
            if (value is NoValue.KnownAtRunTime)
            {
                var problem = $"{name.Name.Quoted()} is the output of a command, and an import takes only constants.";
                context.Report(Rules.InvalidDirective, name.Span, $"{problem} Move it to this file, or name the others before 'from'.");
            }

            return constants.Define(tag, alias, value is NoValue ? NoValue.Reported : value);
        }

        if (isPath)
        {
            return null;
        }

        if (!imported.IsIncomplete && !context.Diagnostics.IsFull)
        {
            var advice = Spelling.Suggest(name.Name, imported.Values.Keys.Concat(imported.Folders.Keys), "Define it there, or remove it.");
            context.Report(Rules.InvalidDirective, name.Span, $"The imported file has no constant {name.Name.Quoted()}. {advice}");
        }

        constants.Table.Folders[alias.Name] = null;
        return constants.Define(tag, alias, NoValue.Reported);
    }

    // No list of names stands for all of them.
    private (Span Path, List<(NameExpr Name, NameExpr Alias)>? Wanted)? ReadParts(Span tag, Span rest)
    {
        if (rest.SplitBrackets(context.Diagnostics) is not var (path, after))
        {
            return null;
        }

        Span? names = null;
        if (after.AfterWord("from") is { } source && source.File.Text[source.Start] == '[')
        {
            if (source.SplitBrackets(context.Diagnostics) is not { } second)
            {
                return null;
            }

            names = path.Text == "*" ? null : path;
            (path, after) = second;
        }

        path = path.Unquoted();
        var wanted = names is { } list ? ReadNames(list) : null;
        if (path.Start == path.End || after.Start < after.End || (names is not null && wanted is null))
        {
            context.Report(Rules.InvalidDirective, tag, $"This import cannot be read. {Forms}");
            return null;
        }

        return (path, wanted);
    }

    private static List<(NameExpr Name, NameExpr Alias)>? ReadNames(Span list)
    {
        var names = new List<(NameExpr, NameExpr)>();
        var start = list.Start;
        foreach (var piece in list.Text.Split(','))
        {
            var item = list.File.Span(start, start + piece.Length).Trim();
            var name = item with { End = list.File.Text.SkipName(item.Start, item.End) };
            var alias = name == item ? name : (item with { Start = name.End }).Trim().AfterWord("as");
            if (name.Start == name.End || alias is not { } given || list.File.Text.SkipName(given.Start, given.End) < given.End)
            {
                return null;
            }

            names.Add((new(name, name.Text), new(given, given.Text)));
            start += piece.Length + 1;
        }

        return names;
    }
}

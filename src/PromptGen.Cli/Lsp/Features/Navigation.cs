using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Lsp.Features;

internal static class Navigation
{
    /// <summary>A name in a fragment has a definition in each prompt that includes it.</summary>
    public static IReadOnlyList<DocumentRange> Definitions(ServedFile file, int offset)
    {
        if (file.NameAt(offset) is not var (owner, here))
        {
            return Places(file, TargetsAt(file, offset).Select(path => Location.AtLine(path)));
        }

        var definitions = new List<Location>();
        foreach (var reader in file.Readers.Append(owner))
        {
            var names = TypedNames.Of(reader.Prompt).ToList();
            var symbols = names.Where(name => name.Location == here.Location).Select(name => name.Symbol).Append(here.Symbol).ToHashSet();
            definitions.AddRange(names.Where(name => symbols.Contains(name.Symbol) && IsDefinition(name)).Select(name => name.Location));
        }

        return Places(file, definitions);
    }

    public static IReadOnlyList<DocumentRange> References(ServedFile file, int offset, bool withDeclarations)
    {
        if (file.NameAt(offset) is var (reader, name))
        {
            var group = new NameGroup(file.Snapshot, reader, name.Symbol);
            var onlyDeclared = group.Members.Where(member => !member.Symbol.Uses.Contains(member.Symbol.Declaration));
            var declarations = withDeclarations ? [] : onlyDeclared.Select(member => member.Symbol.Declaration.Location).ToList();
            return Places(file, group.Places.Where(place => !declarations.Exists(declaration => Holds(declaration, place))));
        }

        var targets = TargetsAt(file, offset);
        var links = targets.SelectMany(file.Snapshot.AllReadersOf).SelectMany(other => other.Links);
        var paths = links.Where(link => link.Link.Targets.Any(target => targets.Contains(target.File.Path)));
        var tops = targets.Where(_ => withDeclarations).Select(path => Location.AtLine(path));
        return Places(file, paths.Select(link => link.Reference.Span.Location).Concat(tops));
    }

    private static HashSet<string> TargetsAt(ServedFile file, int offset) =>
        [.. file.PathsAt(offset).SelectMany(path => path.Link.Targets).Select(target => target.File.Path)];

    private static bool IsDefinition(Occurrence name) => Holds(name.Symbol.Declaration.Location, name.Location);

    private static bool Holds(Location outer, Location inner) =>
        outer.Path == inner.Path && outer.Covers(inner.Start.Offset) && outer.Covers(inner.End.Offset);

    private static List<DocumentRange> Places(ServedFile file, IEnumerable<Location> locations) =>
        [
            .. locations
                .Distinct()
                .OrderBy(location => location.Path, StringComparer.Ordinal)
                .ThenBy(location => location.Start.Offset)
                .Select(file.Snapshot.Open.PlaceOf),
        ];
}

using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax;

/// <summary>The <c>parameters:</c> of included files, which count for the names that no file around them declares.</summary>
internal sealed class IncludedDefaults(DiagnosticBag diagnostics)
{
    private readonly List<Declaration> _found = [];
    private readonly HashSet<string> _disputed = [];

    /// <summary>An included file's front matter. The prompt can do without it, so a fault there is a warning.</summary>
    public static DataMap ReadFrontMatter(Span yaml, ParseContext context)
    {
        var faults = new DiagnosticBag();
        var map = YamlReader.ReadMap(yaml, faults, context.Cancellation) ?? DataMap.Empty(yaml);
        _ = Declarations.Read(map, faults).ToList();
        if (faults.FirstOrDefault(fault => fault.Rule.IsError) is { } first)
        {
            context.Diagnostics.Add(
                new(Rules.IgnoredSetting, first.Location, $"This front matter has no effect where its file is included. {first.Message}")
            );
        }

        return faults.HasErrors ? DataMap.Empty(yaml) : map;
    }

    /// <summary>Nodes for the end of an included file, which <see cref="Apply"/> takes away.</summary>
    /// <param name="context">The file.</param>
    /// <param name="spell">Gives a declared name as the file's text spells it.</param>
    public static IEnumerable<Node> Of(ParseContext context, Func<string, string>? spell = null) =>
        (context.IsIncluded ? Declarations.Read(context.FrontMatter, []) : [])
            .Select(declared => declared.Default is null ? new(declared.Span, declared.Name) : declared)
            .Select(declared => new Offer(declared with { Name = spell?.Invoke(declared.Name) ?? declared.Name, OnlyIfUsed = true }));

    public static IReadOnlyList<Node> Apply(IReadOnlyList<Node> nodes, DataMap frontMatter, DiagnosticBag diagnostics) =>
        nodes.Descendants<Offer>().Count == 0 ? nodes : new IncludedDefaults(diagnostics).Settle(nodes, frontMatter);

    private IReadOnlyList<Node> Settle(IReadOnlyList<Node> nodes, DataMap frontMatter)
    {
        var stated = nodes.OfType<DeclareNode>().Select(node => node.Declaration).Where(declared => declared.Default is not null);
        var taken = new HashSet<string>(Declarations.Read(frontMatter, []).Concat(stated).Select(d => d.Name), Names.InAnySpelling);
        Replace(nodes, taken, Note);
        var defaults = _found.Where(declared => declared.Default is not null).GroupBy(declared => declared.Name);
        _disputed.UnionWith(defaults.Where(same => same.Select(TextOfDefault).Distinct().Count() > 1).Select(same => same.Key));

        // The declarations come last, so that parameters keep the order of the text.
        var declarations = _found.Select(declared =>
            IsFallback(declared) ? declared with { Default = null, IsRequired = false } : declared
        );
        return [.. Replace(nodes, taken, FallBack), .. declarations.Select(declared => new DeclareNode(declared))];
    }

    private static string? TextOfDefault(Declaration declared) => (declared.Default as DataScalar)?.Text ?? declared.Default?.Span.Text;

    private static IReadOnlyList<Node> Replace(IReadOnlyList<Node> nodes, HashSet<string> taken, Func<Declaration, Node?> replace)
    {
        var own = nodes.OfType<Offer>().Select(offer => offer.Declaration).Where(declared => !taken.Contains(declared.Name)).ToList();
        var added = own.Where(declared => declared.Default is not null && taken.Add(declared.Name)).ToList();
        List<Node> result = [.. own.Select(replace).OfType<Node>()];
        result.AddRange(nodes.Where(node => node is not Offer).Select(node => node.MapBodies(body => Replace(body, taken, replace))));
        taken.ExceptWith(added.Select(declared => declared.Name));
        return result;
    }

    private Node? Note(Declaration declared)
    {
        _found.Add(declared);
        return null;
    }

    private bool IsFallback(Declaration declared) => _disputed.Contains(declared.Name) && declared.Default is DataScalar;

    // A property has one default. Where files differ, it has none, and each file falls back on its own.
    private LetNode? FallBack(Declaration declared)
    {
        if (!_disputed.Contains(declared.Name) || declared.Default is not { } value)
        {
            return null;
        }

        if (value is not DataScalar scalar)
        {
            diagnostics.Add(
                Rules.IgnoredSetting,
                value.Span,
                $"Included files give {declared.Name.Quoted()} different defaults, and only the first counts. "
                    + "Give it a default in the prompt's own front matter, or rename one."
            );
            return null;
        }

        var name = new NameExpr(declared.Span, declared.Name);
        var content = scalar.Value is double ? ValueReader.Parse(scalar.Text, new(TypeKind.Decimal)) ?? scalar.Text : scalar.Value;
        return new(declared.Span, name, new FallbackExpr(declared.Span, [name, new LiteralExpr(scalar.Span, content)]));
    }

    private sealed record Offer(Declaration Declaration) : Node(Declaration.Span);
}

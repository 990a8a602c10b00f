using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace PromptGen.Compiler.Data;

/// <summary>Reads YAML, and so JSON, from YamlDotNet's events, which lets it stop at a limit before paying for it.</summary>
internal sealed class YamlReader
{
    private readonly Span _source;
    private readonly Parser _parser;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<string, (DataNode Node, long Nodes, long Characters, int Depth)> _anchors = [];
    private long _nodes;
    private long _characters;
    private int _deepest;
    private Span _last;

    private YamlReader(Span source, CancellationToken cancellation)
    {
        _source = source;
        _last = source with { End = source.Start };
        _parser = new Parser(new StringReader(source.Text));
        _cancellation = cancellation;
    }

    /// <summary>The one document in <paramref name="source"/>, or null after reporting why there is none.</summary>
    public static DataNode? Read(Span source, DiagnosticBag diagnostics, CancellationToken cancellation = default)
    {
        var reader = new YamlReader(source, cancellation);
        try
        {
            var root = reader.ReadDocument();
            source.File.Notes?.Add(source, root);
            return root;
        }
        catch (RefusedException e)
        {
            diagnostics.Add(e.Diagnostic);
        }
        catch (Exception e)
            when (e
                    is YamlException
                        or InvalidOperationException
                        or ArgumentException
                        or FormatException
                        or OverflowException
                        or IndexOutOfRangeException
            )
        {
            // On some half-typed input the scanner throws a general exception, with no place.
            var span = e is YamlException yaml ? reader.SpanOf(yaml.Start, yaml.End) : reader._last;
            var reason = e is YamlException ? e.Message.TrimEnd('.').OnOneLine().Clipped(200) : "it cannot be read from here on";
            diagnostics.Add(
                Rules.InvalidYaml,
                span,
                Paths.Extension(source.File.Path) == ".json"
                    ? $"This is not valid JSON: {reason}. Check the commas, quotes and brackets."
                    : $"This is not valid YAML: {reason}. "
                        + "Check the indentation, and put quotes around a value that holds ': ' or starts with a symbol."
            );
        }

        return null;
    }

    /// <summary>As <see cref="Read"/>, for a document that must be a mapping. An empty document is an empty one.</summary>
    public static DataMap? ReadMap(Span source, DiagnosticBag diagnostics, CancellationToken cancellation = default)
    {
        var node = Read(source, diagnostics, cancellation);
        if (node is not (null or DataMap or { IsNull: true }))
        {
            diagnostics.Add(
                Rules.InvalidYaml,
                node.Span,
                $"Keys and values are expected here, but this is {node.Describe()}. Give each value a key."
            );
        }

        return node is { IsNull: true } ? DataMap.Empty(source) : node as DataMap;
    }

    private DataNode ReadDocument()
    {
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
        {
            return DataScalar.Plain(_last, "");
        }

        var node = ReadNode(0);
        _parser.Consume<DocumentEnd>();
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            if (ReadNode(0) is { IsNull: false } extra)
            {
                throw new RefusedException(
                    Rules.InvalidYaml,
                    extra.Span,
                    "A second YAML document starts here, and only one is read. Move it to a file of its own."
                );
            }

            _parser.Consume<DocumentEnd>();
        }

        return node;
    }

    private DataNode ReadNode(int depth)
    {
        _cancellation.ThrowIfCancellationRequested();
        var start = _parser.Consume<ParsingEvent>();
        var span = SpanOf(start.Start, start.End);
        _last = span;
        if (start is AnchorAlias alias)
        {
            if (!_anchors.TryGetValue(alias.Value.Value, out var target))
            {
                throw new RefusedException(
                    Rules.InvalidYaml,
                    span,
                    $"No anchor {alias.Value.Value.Quoted()} is complete before this alias. Put quotes around a value that starts with '*'."
                );
            }

            Spend(span, target.Nodes, target.Characters, depth + target.Depth);
            return target.Node;
        }

        var nodes = _nodes;
        var characters = _characters;
        var deepest = _deepest;
        _deepest = 0;
        Spend(span, 1, (start as Scalar)?.Value.Length ?? 0, depth);
        DataNode node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Tag.IsEmpty: true } plain => DataScalar.Plain(span, plain.Value),
            Scalar text => DataScalar.String(span, text.Value),
            SequenceStart => ReadList(span, depth),
            MappingStart => ReadEntries(span, depth),
            _ => throw new RefusedException(Rules.InvalidYaml, span, "A value is missing here. Add one."),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor.Value] = (node, _nodes - nodes, _characters - characters, _deepest - depth);
        }

        _deepest = Math.Max(_deepest, deepest);
        return node;
    }

    private DataList ReadList(Span start, int depth)
    {
        var items = new List<DataNode>();
        while (!TryClose<SequenceEnd>(start))
        {
            items.Add(ReadNode(depth + 1));
        }

        return new(start.To(_last), items);
    }

    private DataMap ReadEntries(Span start, int depth)
    {
        var entries = new List<DataEntry>();
        var merged = new List<DataEntry>();
        var keys = new HashSet<string>();
        while (!TryClose<MappingEnd>(start))
        {
            var key =
                ReadNode(depth + 1) as DataScalar
                ?? throw new RefusedException(
                    Rules.InvalidYaml,
                    start.To(_last),
                    "A key must be plain text. Put quotes around a value that starts with '{' or '['."
                );
            if (!keys.Add(key.Text))
            {
                throw new RefusedException(Rules.InvalidYaml, key.Span, $"The key {key.Text.Quoted()} is given twice. Remove one.");
            }

            var value = ReadNode(depth + 1);
            if (key.Text == "<<" && value.AsItems().All(item => item is DataMap))
            {
                merged.AddRange(value.AsItems().Cast<DataMap>().SelectMany(map => map.Entries));
            }
            else
            {
                entries.Add(new(key, value));
            }
        }

        var inherited = merged.Where(entry => keys.Add(entry.Key.Text));
        entries.AddRange(inherited);
        return new(start.To(_last), entries);
    }

    // The event that ends a [list] or a {mapping} stands before its bracket, which belongs to the span.
    private bool TryClose<TEnd>(Span opener)
        where TEnd : ParsingEvent
    {
        if (!_parser.TryConsume<TEnd>(out var end))
        {
            return false;
        }

        var text = _source.File.Text;
        var at = SpanOf(end.Start, end.Start);
        if (text.At(opener.Start) is '[' or '{' && text.At(at.Start) is ']' or '}')
        {
            _last = at with { End = at.Start + 1 };
        }

        return true;
    }

    private void Spend(Span span, long nodes, long characters, int depth)
    {
        _nodes += nodes;
        _characters += characters;
        _deepest = Math.Max(_deepest, depth);
        if (depth > Limits.Nesting)
        {
            throw new RefusedException(Rules.Limit, span, $"These values nest deeper than the limit of {Limits.Nesting}. Flatten them.");
        }

        if (_nodes > Limits.Nodes || _characters > Limits.PromptCharacters)
        {
            throw new RefusedException(
                Rules.Limit,
                span,
                $"With aliases expanded, these values pass the limit of {Limits.Nodes.Grouped()} nodes or 32 MiB. Use fewer of them."
            );
        }
    }

    private Span SpanOf(Mark start, Mark end)
    {
        var from = (int)Math.Min(_source.Start + start.Index, _source.End);
        return _source.File.Span(from, (int)Math.Max(from, Math.Min(_source.Start + end.Index, _source.End)));
    }
}

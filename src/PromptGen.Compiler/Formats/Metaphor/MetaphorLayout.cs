using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Metaphor;

/// <summary>Writes the lines of a linked prompt out as shared nodes, each indented to its block.</summary>
internal sealed class MetaphorLayout(DiagnosticBag diagnostics)
{
    private readonly Outline _outline = new(diagnostics);
    private readonly List<Node> _output = [];
    private long _characters;

    public IReadOnlyList<Node> Arrange(IReadOnlyList<Node> nodes)
    {
        AddFile(nodes, offset: 0, includedAt: null);
        _outline.Finish();
        return _output;
    }

    // The linker has bounded how deep includes go.
    private void AddFile(IReadOnlyList<Node> nodes, int offset, Span? includedAt)
    {
        foreach (var node in nodes)
        {
            PlacedLine At(Margin margin) => new(node.Span, margin, offset, includedAt);

            switch (node)
            {
                case HeaderLine header:
                    Write(header.Span, _outline.AddHeader(At(header.Margin), header), "");
                    break;
                case TextLine line:
                    _outline.AddText(At(line.Margin), isEmbed: false);
                    Write(line.Span, offset + line.Margin.Width, line.Lead);
                    break;
                case CodeLine code:
                    Write(code.Span, Math.Max(_outline.Indent, offset + code.Spaces), code.Span.Text + "\n");
                    break;
                case TextNode text:
                    Write(text.Span, 0, text.Text);
                    break;
                case PrintNode print:
                    _output.Add(print with { Indent = _outline.Indent });
                    break;
                case ArgumentLine argument:
                    AddArgument(At(argument.Margin), argument.Splice);
                    break;
                case EmbeddedFiles embed:
                    _outline.AddText(At(embed.Margin), isEmbed: true);
                    AddEmbedded(embed);
                    break;
                case IncludedNode { Include: IncludeLine include } included:
                    AddFile(included.Body, _outline.AddInclude(At(include.Margin)), include.Span);
                    break;
                case UnlinkedNode { Original: IncludeLine include }:
                    _outline.AddUnknown(At(include.Margin));
                    break;
                case UnlinkedNode { Original: EmbedLine embed }:
                    _outline.AddUnknown(At(embed.Margin));
                    break;
                case BrokenLine broken:
                    _outline.AddUnknown(At(broken.Margin));
                    break;
            }
        }
    }

    private void AddArgument(PlacedLine line, SpliceNode splice)
    {
        if (splice.Kind == SpliceKind.Prompts)
        {
            _outline.AddPrompts(line);
        }
        else
        {
            _outline.AddText(line, isEmbed: true);
        }

        _output.Add(splice with { Indent = _outline.Indent });
    }

    private void AddEmbedded(EmbeddedFiles embed)
    {
        foreach (var (file, path, _) in embed.Files)
        {
            // Measured without its indentation first, which can make it hundreds of times larger.
            var flush = Indentation.OfDocument(path, file.Text, 0);
            var indentation = (long)_outline.Indent * flush.Count(c => c == '\n');
            if (!Spend(embed.Span, flush.Length + indentation))
            {
                return;
            }

            _output.Add(new TextNode(file.Span(0, file.Text.Length), Indentation.OfLines(flush, _outline.Indent)));
        }
    }

    private void Write(Span span, int indent, string text)
    {
        if (Spend(span, (long)indent + text.Length))
        {
            _output.Add(new TextNode(span, new string(' ', indent) + text));
        }
    }

    private bool Spend(Span span, long characters)
    {
        if (_characters > Limits.PromptCharacters)
        {
            return false;
        }

        _characters += characters;
        if (_characters > Limits.PromptCharacters)
        {
            diagnostics.Add(
                Rules.Limit,
                span,
                "With its lines indented, the prompt passes the limit of 32 MiB of text here. Include less, or nest it less deeply."
            );
        }

        return _characters <= Limits.PromptCharacters;
    }
}

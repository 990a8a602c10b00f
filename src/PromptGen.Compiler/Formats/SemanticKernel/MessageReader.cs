using System.Net;
using System.Text.RegularExpressions;
using System.Xml;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>Why the kernel would find no messages in a template.</summary>
internal sealed record MarkupFault(Span Place, string Cause, string Cure);

/// <summary>Turns <c>&lt;message&gt;</c> tags into messages. The kernel does so after rendering; here no value can be a tag.</summary>
internal sealed class MessageReader(MarkedText text, ParseContext context, List<MarkupFault> faults)
{
    private static readonly Regex OwnTag = new(
        @"<(/?(message|text|image|audio|binary)[\s>]|!\[CDATA\[)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );
    private static readonly string[] Roles = [.. RoleNode.LineRoles, "tool"];

    private readonly List<Node> _nodes = [];

    /// <summary>The messages, not yet trimmed, of a template or of a branch or a loop between its messages.</summary>
    public static IReadOnlyList<Node> Read(IReadOnlyList<Node> nodes, ParseContext context, List<MarkupFault> faults) =>
        nodes.Count == 0 ? nodes : new MessageReader(new(nodes), context, faults).ReadAll();

    private static bool IsMessage(Markup markup) => markup is { Name: "message", Role: not null };

    private static bool IsMedia(Markup part) => part.Name is "image" or "audio" or "binary";

    // With nothing in them, as in 'wrap it in <text></text>', such tags are text.
    private static bool IsPart(Markup part) => (part.Name == "text" || IsMedia(part)) && !string.IsNullOrWhiteSpace(part.Inner.ToString());

    private List<Node> ReadAll()
    {
        foreach (var markup in ReadMarkup())
        {
            if (IsMessage(markup))
            {
                ReadMessage(markup);
            }
            else
            {
                ReadBetween(markup);
            }
        }

        return _nodes;
    }

    private List<Markup> ReadMarkup()
    {
        try
        {
            return MarkupReader.Read(text.Text, context.Cancellation);
        }
        catch (XmlException fault)
        {
            var (offset, reason) = MarkupReader.Explain(fault, text.Text);
            var cause = $"The template is no well-formed XML ({text.Unmarked(reason).OnOneLine()})";
            faults.Add(new(PlaceOf(offset), cause, "Close each tag, and write '&lt;' for '<' and '&amp;' for '&'."));
            return [];
        }
    }

    // Only statements count here, since a branch or a loop may hold whole messages.
    private void ReadBetween(Markup markup)
    {
        var pieces = Restore(markup.Outer.ToString(), PlaceOf(markup.Offset));
        var isText = markup is { Name: null, IsComment: false };
        var statements = pieces.Where(node => isText && node is not (TextNode or PrintNode));
        _nodes.AddRange(statements.Select(statement => statement.MapBodies(body => Read(body, context, faults))));
        if (!isText || pieces.Exists(node => node is PrintNode || (node is TextNode words && !string.IsNullOrWhiteSpace(words.Text))))
        {
            WarnOfDropped(markup, "outside every <message>", "Move it into a message, or remove it.");
        }
    }

    private void ReadMessage(Markup message)
    {
        _nodes.Add(ReadRole(message));
        var parts = message.Children.FindAll(IsPart);
        var hasTextParts = parts.Exists(part => part.Name == "text");
        var hasText = false;
        foreach (var part in message.Children)
        {
            if (parts.Count > 0 && IsMedia(part))
            {
                ReadMedia(part);
            }
            else if (parts.Count > 0 && part.Name == "text")
            {
                var inner = part.Inner.ToString().Trim();
                AddText(hasText && inner.Length > 0 ? "\n" + inner : inner, part);
                hasText |= inner.Length > 0;
            }
            else if (hasTextParts)
            {
                WarnOfDropped(part, "beside a <text> tag", "Move it into that tag, or write '&lt;text&gt;' if the tag is meant as text.");
            }
            else
            {
                AddText(part.Outer.ToString(), part);
            }
        }
    }

    private Node ReadRole(Markup message)
    {
        var place = PlaceOf(message.Offset);
        var pieces = Restore(message.Role ?? "", place);
        if (pieces is [PrintNode value])
        {
            return new RoleValueNode(place, value.Value);
        }

        var role = pieces is [TextNode word] ? word.Text.ToLowerInvariant() : "";
        if (!Roles.Contains(role))
        {
            var problem = role.Length == 0 ? "This role is neither one word nor one value" : $"{role.Quoted()} is no role";
            context.Report(
                Rules.InvalidKernelMessage,
                place,
                $"{problem}. Use {Roles.Listed("or")}, or a value, as in role=\"{{{{$role}}}}\"."
            );
        }

        return new RoleNode(place, role);
    }

    private void ReadMedia(Markup part)
    {
        var place = PlaceOf(part.Offset);
        var pieces = Restore(part.Inner.ToString().Trim(), place);
        if (pieces is [PrintNode value])
        {
            _nodes.Add(new AttachNode(value.Span, value.Value));
        }
        else if (pieces.Count > 0)
        {
            context.Report(
                Rules.InvalidKernelMessage,
                place,
                $"<{part.Name}> must hold one value and nothing else. Write <{part.Name}>{{{{${part.Name}}}}}</{part.Name}>, "
                    + "and give it a PromptMedia, which has the address or the bytes."
            );
        }
    }

    private void AddText(string content, Markup markup) =>
        _nodes.AddRange(Restore(content, PlaceOf(markup.Offset)).Select(node => node.MapBodies(Decode)));

    // The XML reader has not seen the text of a branch or a loop inside a message.
    private IReadOnlyList<Node> Decode(IReadOnlyList<Node> body)
    {
        foreach (var tagged in body.OfType<TextNode>().Where(node => OwnTag.IsMatch(node.Text)))
        {
            var cause = "A branch or a loop inside a message holds a tag that the kernel reads";
            faults.Add(new(tagged.Span.Trim(), cause, "Put the branch or the loop around whole messages."));
        }

        return
        [
            .. body.Select(node =>
                node is TextNode typed ? typed with { Text = WebUtility.HtmlDecode(typed.Text) } : node.MapBodies(Decode)
            ),
        ];
    }

    private List<Node> Restore(string content, Span place) =>
        [.. text.Restore(content, place).Where(node => node is not TextNode { Text: "" })];

    private Span PlaceOf(int offset)
    {
        var place = text.Locate(offset);
        var rest = place with { End = Math.Min(place.End, place.Start + Limits.NameLength) };
        var lineBreak = rest.File.Text.Find("\n", rest.Start, rest.End);
        return lineBreak < 0 ? rest : rest with { End = lineBreak };
    }

    private void WarnOfDropped(Markup markup, string where, string cure)
    {
        if (markup.IsComment || string.IsNullOrWhiteSpace(markup.Outer.ToString()))
        {
            return;
        }

        var offset = markup.Offset;
        while (char.IsWhiteSpace(text.Text.At(offset)))
        {
            offset++;
        }

        var place = PlaceOf(offset);
        context.Report(Rules.DroppedByKernel, place, $"{place.Quoted()} is {where}, so it is not sent, as in Semantic Kernel. {cure}");
    }
}

using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>An element, or a stretch of text.</summary>
/// <param name="Offset">Where it starts.</param>
/// <param name="Name">An element's name in lower case, or null for text.</param>
internal sealed record Markup(int Offset, string? Name)
{
    /// <summary>All of it as text, tags too, with its entities decoded.</summary>
    public StringBuilder Outer { get; } = new();

    /// <summary>As <see cref="Outer"/>, less an element's own tags.</summary>
    public StringBuilder Inner { get; } = new();

    public string? Role { get; init; }

    public bool IsComment { get; init; }

    /// <summary>What stands directly in an element of the top level.</summary>
    public List<Markup> Children { get; } = [];
}

/// <summary>Reads a template as XML, as the kernel does, to the two levels that matter: messages, and their parts.</summary>
internal static class MarkupReader
{
    private const string RootStart = "<root>\n";

    /// <summary>What stands at the top level. It throws an <see cref="XmlException"/> for a text that is not well formed.</summary>
    public static List<Markup> Read(string text, CancellationToken cancellation)
    {
        var lineStarts = LineStarts(text);
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };
        using var reader = XmlReader.Create(new StringReader($"{RootStart}{text}</root>"), settings);
        var place = (IXmlLineInfo)reader;
        var top = new List<Markup>();
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (reader.Depth > 0)
            {
                Add(reader, OffsetOf(lineStarts, place.LineNumber, place.LinePosition), top);
            }
        }

        return top;
    }

    /// <summary>Where a text is not well formed, and why.</summary>
    public static (int Offset, string Reason) Explain(XmlException fault, string text)
    {
        // The reader's own line numbers are not the file's.
        var reason = Regex.Replace(fault.Message.Clipped(400), @" Line \d+, position \d+\.$| on line \d+ position \d+", "");
        return (OffsetOf(LineStarts(text), fault.LineNumber, fault.LinePosition), reason.Replace("'root'", "the template").TrimEnd('.'));
    }

    private static List<int> LineStarts(string text) =>
        [0, .. Lines.Of(text).Where(line => line.End < text.Length).Select(line => line.Next)];

    // The reader counts from one, and the root's tag takes its first line.
    private static int OffsetOf(List<int> lineStarts, int line, int column) =>
        line < 2 ? 0 : lineStarts[Math.Min(line - 2, lineStarts.Count - 1)] + column - 1;

    private static void Add(XmlReader reader, int offset, List<Markup> top)
    {
        var isEnd = reader.NodeType == XmlNodeType.EndElement;
        if (reader.Depth <= 2 && !isEnd)
        {
            var siblings = reader.Depth == 1 ? top : top[^1].Children;
            siblings.Add(Start(reader, offset));
        }

        var owner = reader.Depth == 1 ? top[^1] : top[^1].Children[^1];
        var text = Spell(reader);
        owner.Outer.Append(text);
        if (reader.Depth > 2)
        {
            owner.Inner.Append(text);
        }
    }

    private static Markup Start(XmlReader reader, int offset)
    {
        if (reader.NodeType != XmlNodeType.Element)
        {
            return new(offset, Name: null) { IsComment = reader.NodeType == XmlNodeType.Comment };
        }

        var role = Attributes(reader).Find(attribute => attribute.Name.EqualsIgnoringCase("role")).Value;
        return new(offset - 1, reader.Name.ToLowerInvariant()) { Role = role };
    }

    // The kernel writes markup that it does not know back in one fixed form, and decodes entities in CDATA too.
    private static string Spell(XmlReader reader) =>
        reader.NodeType switch
        {
            XmlNodeType.Element => SpellTag(reader),
            XmlNodeType.EndElement => $"</{reader.Name}>",
            XmlNodeType.CDATA => WebUtility.HtmlDecode(reader.Value),
            XmlNodeType.Comment => $"<!--{WebUtility.HtmlDecode(reader.Value)}-->",
            XmlNodeType.ProcessingInstruction => $"<?{reader.Name} {reader.Value}?>",
            _ => reader.Value,
        };

    private static string SpellTag(XmlReader reader)
    {
        var attributes = string.Concat(Attributes(reader).Select(attribute => $" {attribute.Name}=\"{attribute.Value}\""));
        return $"<{reader.Name}{attributes}{(reader.IsEmptyElement ? " /" : "")}>";
    }

    private static List<(string Name, string Value)> Attributes(XmlReader reader)
    {
        var attributes = new List<(string, string)>();
        while (reader.MoveToNextAttribute())
        {
            attributes.Add((reader.Name, reader.Value));
        }

        reader.MoveToElement();
        return attributes;
    }
}

using System.Text.RegularExpressions;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Messages;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>Decides whether a template's <c>&lt;message&gt;</c> tags make messages.</summary>
internal static class MessageTags
{
    private static readonly Regex Tag = new(
        @"<message\s[^<>]{0,200}?role(?>\s*)=",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    public static Span? First(Span body) =>
        Tag.Match(body.File.Text, body.Start, body.End - body.Start) is { Success: true } tag
            ? body.File.Span(tag.Index, tag.Index + tag.Length)
            : null;

    /// <summary>The messages of a template of the kernel's own or, where the kernel would find none, its nodes as they are.</summary>
    public static IReadOnlyList<Node> Read(IReadOnlyList<Node> nodes, ParseContext context)
    {
        if (!HasTags(nodes))
        {
            return nodes;
        }

        var diagnostics = new DiagnosticBag();
        var (messages, fault) = Arrange([.. nodes.Where(node => node is not DeclareNode)], context with { Diagnostics = diagnostics });
        if (fault is null)
        {
            context.Diagnostics.AddRange(diagnostics);
            return [.. messages, .. nodes.OfType<DeclareNode>()];
        }

        var message = $"{fault.Cause}, so all of it is sent as one user message, as in Semantic Kernel. {fault.Cure}";
        context.Report(Rules.MessagesAsText, fault.Place, message);
        return nodes;
    }

    /// <summary>As <see cref="Read"/>, with branches and loops. There, tags at fault may be sound for some values.</summary>
    public static IReadOnlyList<Node> ReadAmongStatements(IReadOnlyList<Node> nodes, ParseContext context)
    {
        if (context.Diagnostics.HasErrors || !HasTags(nodes))
        {
            return nodes;
        }

        var (messages, fault) = Arrange(nodes, context);
        if (fault is null)
        {
            return messages;
        }

        var message = $"{fault.Cause}. {fault.Cure} Keep both tags of a pair in the same branch or loop.";
        context.Report(Rules.InvalidKernelMessage, fault.Place, message);
        return nodes;
    }

    private static bool HasTags(IReadOnlyList<Node> nodes) => nodes.Descendants<TextNode>().Exists(node => Tag.IsMatch(node.Text));

    private static (IReadOnlyList<Node> Messages, MarkupFault? Fault) Arrange(IReadOnlyList<Node> nodes, ParseContext context)
    {
        var faults = new List<MarkupFault>();
        var messages = MessageReader.Read(nodes, context, faults);
        if (!messages.Descendants<Node>().Exists(node => node is RoleNode or RoleValueNode))
        {
            faults.Add(new(First(context.Body) ?? context.Body, "No <message> tag is at the top level", "Remove the tags around them."));
        }

        if (faults is [var first, ..])
        {
            return ([], first);
        }

        NoteTags(context.Body);
        return (MessageTrimmer.Trim(messages), null);
    }

    private static void NoteTags(Span body)
    {
        if (body.File.Notes is null)
        {
            return;
        }

        foreach (Match tag in Regex.Matches(body.Text, @"</?message\b[^<>]*>", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant))
        {
            body.File.Span(body.Start + tag.Index, body.Start + tag.Index + tag.Length).MarkAs(MarkKind.Tag);
        }
    }
}

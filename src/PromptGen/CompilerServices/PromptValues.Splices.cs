using PromptGen.Shared;

namespace PromptGen.CompilerServices;

public static partial class PromptValues
{
    /// <summary>The role that a value names, in lower case.</summary>
    public static string Role(ComputedText value, string prompt) =>
        KnownRoles.Find(value.Span)
        ?? throw new InvalidOperationException(
            $"The prompt '{prompt}' cannot be rendered, because '{value}' is given as a role. Give one of {KnownRoles.Listed}."
        );

    /// <summary>Splices in a finished message.</summary>
    public static void Splice<TSink>(ref TSink output, PromptMessage message, int indent)
        where TSink : struct, IPromptSink
    {
        output.Begin(
            message.Role?.ToLowerInvariant()
                ?? throw new InvalidOperationException("A message's Role is null. Give it one, such as \"user\".")
        );
        output.Write(message.Content);
        if (message.Body is { } body)
        {
            Carry(ref output, body);
        }

        output.Begin("user");
    }

    /// <summary>Writes another prompt's text, with each line indented.</summary>
    public static void Splice<TSink>(ref TSink output, IPrompt prompt, int indent)
        where TSink : struct, IPromptSink
    {
        using var writer = PooledWriter.Rent();
        prompt.RenderTo(writer);
        if (writer.MissesParts)
        {
            throw new InvalidOperationException(
                $"The prompt '{prompt.Info}' has an attachment or a message that is more than text, so it cannot be included as text. "
                    + "Give its RenderMessages() to @messages instead."
            );
        }

        Layout.WriteLines(ref output, writer.Text, indent);
    }

    /// <summary>Writes a file under its path, in a fence that none of its lines can close.</summary>
    public static void Splice<TSink>(ref TSink output, PromptDocument document, int indent)
        where TSink : struct, IPromptSink
    {
        if (document is not { Path: { } path, Content: { } content })
        {
            throw new InvalidOperationException("A document's Path or Content is null. Give it both.");
        }

        Layout.WriteDocument(ref output, path, content, indent);
    }
}

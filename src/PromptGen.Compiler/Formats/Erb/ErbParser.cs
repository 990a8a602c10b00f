using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Divides an ERB file into its text and its tags.</summary>
internal static class ErbParser
{
    public static List<Node> Parse(ParseContext context)
    {
        var blocks = new BlockBuilder(context);
        var cursor = new TextCursor(context.Body, blocks);
        var reader = new ErbTagReader(context, blocks, Ruby.Dialect);
        foreach (var tag in ErbTag.ReadAll(context.Body, context.Cancellation))
        {
            cursor.Cut(tag.Claim(context));
            reader.Read(tag);
        }

        cursor.Finish();
        var foreign = new ForeignSyntax(
            context,
            $"Write '<% if condition %>' and '{ErbCode.End}'.",
            "An ERB prompt has roles only as a folder with system.md and user.md."
        );
        foreign.ReadAll(context.Body, _ => true);
        foreign.Finish(hasOwnRoles: false);
        return blocks.Finish();
    }
}

using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Checks what is indented under <c>@await-all</c>.</summary>
internal static class AwaitAll
{
    public const string Word = "@await-all";

    public static TogetherNode From(Span header, IReadOnlyList<Node> body, ParseContext context)
    {
        var effects = body.Where(node => node.Span.File.Text.HasAt(node.Span.Start, "@effect") && node is not TextNode).ToList();
        if (body.Except(effects).FirstOrDefault() is { } other)
        {
            context.Report(Rules.Stray, other.Span, $"Only '@effect' lines can stand under '{Word}'. Move this above or below it.");
        }
        else if (body.Count == 0 && !context.Diagnostics.HasErrors)
        {
            context.Report(
                Rules.NothingIndented,
                header,
                "Nothing is indented under this line, so nothing runs together. Indent its effects."
            );
        }

        return new(header, effects);
    }
}

using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Yaml;

/// <summary>A YAML file that has the settings of an embedding model and no text. Its whole text is one parameter.</summary>
internal static class EmbeddingFile
{
    private const string Key = "model";
    private const string Mark = "embed";

    public static bool IsMentioned(Span span) =>
        span.File.Text.IndexOf(Mark, span.Start, span.End - span.Start, StringComparison.OrdinalIgnoreCase) >= 0;

    public static DataScalar? ModelOf(DataMap settings) => settings[Key] is DataScalar model && IsMentioned(model.Span) ? model : null;

    /// <summary>The line that names the model, in a file that is not valid YAML.</summary>
    public static Span? FindModelLine(Span body) =>
        Lines
            .Of(body.File.Text, body.Start)
            .Where(line => body.File.Text.HasAt(line.Start, Key + ":"))
            .Select(line => body.File.Span(line.Start, line.End))
            .Where(IsMentioned)
            .Cast<Span?>()
            .FirstOrDefault();

    public static List<Node> Body(Span model) => [new PrintNode(model, new NameExpr(model, "text"))];
}

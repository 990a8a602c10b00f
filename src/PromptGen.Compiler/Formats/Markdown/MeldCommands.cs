using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads <c>@run [command]</c>, by itself or as the value of a constant.</summary>
internal sealed class MeldCommands(ParseContext context, MeldConstants constants)
{
    public IReadOnlyList<Node> ReadRun(Span tag)
    {
        Refuse(tag);
        return [];
    }

    public IReadOnlyList<Node> ReadDefinition(Span tag, Syntax.Expressions.NameExpr name, Span value)
    {
        Refuse(value);
        return [constants.Define(tag, name, NoValue.Reported)];
    }

    private void Refuse(Span span) =>
        context.Report(
            Rules.Code,
            span,
            "Meld's '@run' is not supported, because a prompt runs no code. "
                + $"Run the command in C# and pass its output in. {Directives.Escape("run")}"
        );
}

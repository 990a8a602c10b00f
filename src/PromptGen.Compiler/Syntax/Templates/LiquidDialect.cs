using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>Liquid's expressions. A value may have filters and no operators, and a condition operators and no filters.</summary>
internal sealed class LiquidDialect(Level level) : Dialect
{
    public static LiquidDialect OfValues { get; } = new(new LiquidFilters());

    public static LiquidDialect OfConditions { get; } = new(new LiquidConditions());

    public override Lexicon Lexicon { get; } = new() { Escapes = "'\"", HasEscapesInSingleQuotes = true };

    public override IReadOnlyList<Level> Levels { get; } = [level];

    public override IReadOnlyDictionary<string, object?> Constants { get; } =
        new Dictionary<string, object?>
        {
            ["true"] = true,
            ["false"] = false,
            ["nil"] = null,
            ["null"] = null,
        };

    public override bool IsKeyword(string word) => word is "empty" or "blank" or "contains";

    public override string? AdviceFor(Token token)
    {
        if (token.Is("|"))
        {
            return "A condition cannot have a filter. Give the filtered value a name with '{% assign %}', and test that.";
        }

        if (token.Is("&&") || token.Is("||") || token.Is("!") || token.Is("not"))
        {
            return $"{token.Span.Quoted()} is not an operator in Liquid. Write 'and' or 'or', or use '{{% unless %}}'.";
        }

        return this == OfValues && LiquidConditions.IsOperator(token)
            ? $"{token.Span.Quoted()} can stand only in a condition. Use '{{% if %}}', or the filter 'default'."
            : null;
    }
}

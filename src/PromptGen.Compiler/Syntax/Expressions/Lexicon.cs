namespace PromptGen.Compiler.Syntax.Expressions;

/// <summary>How a language spells its names and strings.</summary>
internal sealed record Lexicon
{
    /// <summary>What makes a name a variable, as PHP's <c>$</c> does.</summary>
    public char? VariablePrefix { get; init; }

    /// <summary>What a word may end with, as Ruby's <c>empty?</c> does.</summary>
    public char? WordSuffix { get; init; }

    /// <summary>
    /// What a backslash escapes, beside the quote, itself, <c>n</c>, <c>r</c> and <c>t</c>. Before anything else it stays.
    /// </summary>
    public string Escapes { get; init; } = "";

    /// <summary>Otherwise a backslash in single quotes escapes only the quote and itself.</summary>
    public bool HasEscapesInSingleQuotes { get; init; }

    /// <summary>Whether two characters in double quotes start something that the language would fill in.</summary>
    public Func<char, char, bool> StartsInterpolation { get; init; } = (_, _) => false;

    /// <summary>The placeholder of the syntax around the expression, such as <c>[NAME]</c>, that starts at an offset.</summary>
    public Func<int, NameExpr?> PlaceholderAt { get; init; } = _ => null;
}

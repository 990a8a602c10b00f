using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Margarita's expressions: <c>a and not b</c>, <c>1 &lt; n &lt;= 3</c>, <c>x in xs</c>, <c>range(3)</c>.</summary>
internal sealed class Python : Dialect
{
    private Python(params string[] otherNulls)
    {
        var constants = ConstantsWith("None");
        Array.ForEach(otherNulls, word => constants[word] = null);
        Constants = constants;
    }

    public static Python Dialect { get; } = new();

    public static Python OfScripts { get; } = new("none", "null");

    public override Lexicon Lexicon { get; } = new() { Escapes = "'\"", HasEscapesInSingleQuotes = true };

    public override IReadOnlyList<Level> Levels { get; } =
    [
        new ChainLevel("or", Functions.Or),
        new ChainLevel("and", Functions.And),
        new PrefixLevel("not", Functions.Not),
        new RelationLevel(
            [.. Searches, new(["is", "not"], Functions.NotEqual), new(["is"], Functions.Equal), .. Comparisons],
            chains: true
        ),
    ];

    public override IReadOnlyDictionary<string, object?> Constants { get; }

    public override IReadOnlyDictionary<string, FunctionSpelling> Calls { get; } =
        new Dictionary<string, FunctionSpelling> { ["range"] = FunctionSpelling.Range };

    public override bool HasTuples => true;

    public override string? AdviceFor(Token token) =>
        token.Is("&&") || token.Is("||") || token.Is("!")
            ? $"{token.Span.Quoted()} is not an operator in this syntax. Write 'and', 'or' or 'not'."
            : null;
}

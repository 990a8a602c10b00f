using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Syntax.Expressions;

/// <summary>How a language spells a function, as in <c>count($xs)</c>.</summary>
/// <param name="Build">Gives null where the arguments do not fit.</param>
/// <param name="Arguments">What to give it then, as in "one value".</param>
internal sealed record FunctionSpelling(Func<Span, IReadOnlyList<Expr>, Expr?> Build, string Arguments)
{
    /// <summary>Python's <c>range</c>.</summary>
    public static FunctionSpelling Range { get; } = new(BuildRange, "a stop; a start and a stop; or a start, a stop and a step");

    /// <summary>The function with its arguments in the table's order.</summary>
    public static FunctionSpelling Of(Function function) =>
        new(
            (span, arguments) => arguments.Count == function.Parameters.Count ? new CallExpr(span, function, arguments) : null,
            function.Usage
        );

    public static FunctionSpelling OfOne(Func<Span, Expr, Expr> build) =>
        new((span, arguments) => arguments is [var only] ? build(span, only) : null, "one value");

    private static Expr? BuildRange(Span span, IReadOnlyList<Expr> arguments) =>
        arguments switch
        {
            [var stop] => CallExpr.Range(span, null, stop),
            [var start, var stop] => CallExpr.Range(span, start, stop),
            [var start, var stop, var step] => CallExpr.Range(span, start, stop, step),
            _ => null,
        };
}

/// <summary>How a language spells a function as a method of its first argument, as in <c>xs.size</c>.</summary>
/// <param name="Build">Is given the owner, and then any argument. It gives null where it needs one and has none.</param>
/// <param name="TakesArgument">One may follow it, with or without parentheses.</param>
internal sealed record MethodSpelling(Func<Span, IReadOnlyList<Expr>, Expr?> Build, bool TakesArgument = false);

/// <summary>The tables by which <see cref="ExpressionParser"/> reads one language. Each syntax keeps its own in its folder.</summary>
internal abstract class Dialect
{
    /// <summary>The six comparisons, as most languages spell them.</summary>
    protected static IReadOnlyList<Relation> Comparisons { get; } =
    [
        new(["=="], Functions.Equal),
        new(["!="], Functions.NotEqual),
        new(["<"], Functions.Less),
        new(["<="], Functions.LessOrEqual),
        new([">"], Functions.Greater),
        new([">="], Functions.GreaterOrEqual),
    ];

    protected static IReadOnlyList<Relation> Searches { get; } =
    [new(["not", "in"], Functions.In, IsNegated: true), new(["in"], Functions.In)];

    public abstract Lexicon Lexicon { get; }

    /// <summary>The operators, from the loosest to the tightest.</summary>
    public abstract IReadOnlyList<Level> Levels { get; }

    /// <summary>The words for true, false and null.</summary>
    public abstract IReadOnlyDictionary<string, object?> Constants { get; }

    public virtual IReadOnlyDictionary<string, FunctionSpelling> Calls { get; } = new Dictionary<string, FunctionSpelling>();

    public virtual IReadOnlyDictionary<string, MethodSpelling> Methods { get; } = new Dictionary<string, MethodSpelling>();

    /// <summary>Whether a call of any other name is one of the user's functions.</summary>
    public virtual bool HasUserCalls => false;

    /// <summary>Whether <c>money total</c> is a call too.</summary>
    public virtual bool HasCallsWithoutParentheses => false;

    /// <summary>Whether <c>(a, b)</c> is a list.</summary>
    public virtual bool HasTuples => false;

    /// <summary>What stands between a key and its value in brackets, if brackets can hold those.</summary>
    public virtual string? KeyMark => null;

    /// <summary>What makes a bare word a key in <c>owner[key]</c>, as Ruby's <c>:</c> does.</summary>
    public virtual string? SymbolMark => null;

    /// <summary>Whether the mark between an owner and a word names a member.</summary>
    /// <param name="mark">Such as a dot.</param>
    /// <param name="isTight">No space stands beside it.</param>
    public virtual bool IsMemberMark(Token mark, bool isTight) => mark.Is(".");

    /// <summary>Whether a member of this name would run code.</summary>
    public virtual bool IsCodeMember(string name) => false;

    /// <summary>Whether a word that stands where a name could starts code.</summary>
    public virtual bool StartsCode(string word, Token next) => false;

    /// <summary>Whether a word is the language's own, and so is no parameter even in code that is refused.</summary>
    public virtual bool IsKeyword(string word) => false;

    /// <summary>Whether a token that has no place here is one that the language would run.</summary>
    /// <param name="token">The token.</param>
    /// <param name="first">The first of its expression.</param>
    public virtual bool IsCode(Token token, Token first) => false;

    /// <summary>What to write in place of code, where the language has a way to do what that code does.</summary>
    /// <param name="before">The expression up to the token that has no place in it.</param>
    /// <param name="token">That token.</param>
    /// <param name="next">The one after it.</param>
    public virtual string? CureFor(Span before, Token token, Token next) => null;

    /// <summary>What a string or a number stands for.</summary>
    public virtual Expr ReadLiteral(Token literal) => new LiteralExpr(literal.Span, literal.Value);

    /// <summary>The expression where a value is wanted, and not a condition.</summary>
    public virtual Expr AsValue(Expr expr) => expr;

    /// <summary>The message for a token that has no place here, where the language has better advice than the parser.</summary>
    public virtual string? AdviceFor(Token token) => null;

    protected static Dictionary<string, object?> ConstantsWith(string nothing) =>
        new()
        {
            ["true"] = true,
            ["True"] = true,
            ["false"] = false,
            ["False"] = false,
            [nothing] = null,
        };

    /// <summary>The operators and keywords of the scripting languages that descend from C.</summary>
    protected static bool IsScriptCode(Token token, Token first) =>
        token.Kind switch
        {
            TokenKind.Symbol => token.Text is "->" or "?->" or "^" or "~" or "<" or ">" or "@" or "$" or "\\" or "===",
            TokenKind.Word => token.Text is "xor" or "instanceof" or "unless" or "do" or "rescue" || first.Is("new"),

            // In '$n -1' the minus was read as part of the number.
            _ => token.Value is long or decimal && token.Text[0] == '-',
        };
}

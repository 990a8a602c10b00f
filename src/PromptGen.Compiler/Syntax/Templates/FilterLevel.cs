using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>Reads <c>value | filter</c>, and gives each filter its meaning from a table.</summary>
/// <param name="spellings">Each is given the value and then its own arguments.</param>
internal abstract class FilterLevel(IReadOnlyDictionary<string, FunctionSpelling> spellings) : Level
{
    private IEnumerable<Signature> Signatures => spellings.Select(filter => new Signature(filter.Key, filter.Value.Build, " | "));

    public override Expr Parse(ExpressionParser parser, int level)
    {
        var start = parser.Current.Span;
        var value = parser.ParseLevel(level + 1);
        for (var links = 0; links <= Limits.Nesting; links++)
        {
            var next = parser.Accept("|") ? ParseFilter(parser, level, start, value) : ParseOther(parser, start, value);
            if (next is null)
            {
                return value;
            }

            value = next;
        }

        return parser.FailAsTooDeep();
    }

    /// <summary>Reads what stands after a filter's name.</summary>
    protected abstract List<Expr> ParseArguments(ExpressionParser parser, int level);

    /// <summary>Reads anything else of a filter's rank that follows the value, or gives null.</summary>
    protected virtual Expr? ParseOther(ExpressionParser parser, Span start, Expr value) => null;

    /// <summary>Reports an argument that has a name.</summary>
    protected static void RefuseNamed(ExpressionParser parser, string mark)
    {
        if (parser.Current is { Kind: TokenKind.Word } name && parser.Peek(1).Is(mark))
        {
            parser.Fail(
                Rules.NotInSubset,
                name.Span,
                $"The named argument {name.Text.Quoted()} is not read. Give the arguments in order, or compute the value in C#."
            );
        }
    }

    private Expr ParseFilter(ExpressionParser parser, int level, Span start, Expr value)
    {
        if (parser.Current.Kind != TokenKind.Word)
        {
            return parser.FailAsUnexpected("the name of a filter");
        }

        var name = parser.Next();
        name.Span.File.Notes?.Add(name.Span, new FunctionChoices(FunctionForm.Filter, Signatures));
        if (!spellings.TryGetValue(name.Text, out var spelling))
        {
            var cure = $"Use {spellings.Keys.Listed("or")}, or compute the value in C# and pass it in.";
            return parser.Fail(Rules.NotInSubset, name.Span, $"The filter {name.Text.Quoted()} is not read. {cure}");
        }

        Expr[] arguments = [value, .. ParseArguments(parser, level)];
        return spelling.Build(start.To(parser.Previous), [.. arguments.Select(parser.Dialect.AsValue)])
            ?? parser.Fail(
                Rules.InvalidExpression,
                name.Span,
                $"{name.Text.Quoted()} does not take these arguments. Give it {spelling.Arguments}."
            );
    }
}

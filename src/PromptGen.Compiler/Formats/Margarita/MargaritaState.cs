using System.Globalization;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Reads <c>@state name = value</c>, which gives a parameter its default.</summary>
internal static class MargaritaState
{
    public static DeclareNode? Read(Span rest, Span statement, ParseContext context)
    {
        var tokens = Lexer.Read(rest, Python.Dialect.Lexicon).Take(2).ToList();
        if (tokens is not [{ Kind: TokenKind.Word } name, { Text: "=" } equals])
        {
            context.Report(Rules.NoStatement, statement, "This default cannot be read. Write '@state name = \"value\"'.");
            return null;
        }

        var literal = ExpressionParser.Parse(rest with { Start = equals.Span.End }, Python.Dialect, context.Diagnostics);
        var value = ToData(literal);
        if (value is null && literal is not ErrorExpr)
        {
            context.Report(
                Rules.Code,
                literal.Span,
                $"{literal.Span.Quoted()} is not a literal. A default is a string, a number, True, False, None or a list of those."
            );
        }

        return new(
            new(name.Span, name.Text)
            {
                Default = value is { IsNull: false } ? value : null,
                IsRequired = false,
                OnlyIfUsed = true,
            }
        );
    }

    private static DataNode? ToData(Expr expr) =>
        expr switch
        {
            LiteralExpr { Value: var value } => new DataScalar(
                expr.Span,
                Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
                value is decimal real ? (double)real : value
            ),
            ListExpr list => ToList(list),
            _ => null,
        };

    private static DataList? ToList(ListExpr list)
    {
        var items = list.Items.Select(ToData).OfType<DataNode>().ToList();
        return items.Count == list.Items.Count ? new(list.Span, items) : null;
    }
}

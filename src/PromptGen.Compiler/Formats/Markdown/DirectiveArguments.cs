using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Parses what stands in a directive's parentheses, and reports what cannot be read.</summary>
internal sealed class DirectiveArguments(ParseContext context)
{
    public Expr ParseOne(DirectiveCall call) =>
        call.IsClosed ? ExpressionParser.Parse(call.Argument, Php.Dialect, context.Diagnostics) : ReportUnclosed(call);

    public Expr ParseList(DirectiveCall call) =>
        call.IsClosed ? ExpressionParser.ParseList(call.Argument, Php.Dialect, context.Diagnostics) : ReportUnclosed(call);

    public Expr ParseAllSet(DirectiveCall call) =>
        ParseList(call) switch
        {
            ListExpr { Items: [] } => ParseOne(call),
            ListExpr list => CallExpr.AllSet(call.Argument, list.Items, item => item.Span),
            var error => error,
        };

    public ErrorExpr ReportLoop(DirectiveCall call, string word)
    {
        if (!call.IsClosed)
        {
            return ReportUnclosed(call);
        }

        context.Report(
            Rules.InvalidDirective,
            call.Tag,
            $"This loop cannot be read. Write '@{word}($items as $item)' or '@{word}($map as $key => $value)'."
        );
        return ExpressionParser.Unreadable(call.Argument, Php.Dialect);
    }

    private ErrorExpr ReportUnclosed(DirectiveCall call)
    {
        context.Report(
            Rules.Unclosed,
            call.Tag,
            $"The '(' of {call.Tag.Quoted()} is never closed. Add the ')', and check that each string has its closing quote."
        );
        return ExpressionParser.Unreadable(call.Argument, Php.Dialect);
    }
}

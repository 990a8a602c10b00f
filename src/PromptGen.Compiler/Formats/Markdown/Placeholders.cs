using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads <c>{{ value }}</c>, <c>{{{ value }}}</c> and <c>{!! value !!}</c>, which all print the value as it is.</summary>
internal static class Placeholders
{
    /// <summary>The placeholder at a <c>{</c>, or null where that is text. After an error it holds an <see cref="ErrorExpr"/>.</summary>
    public static PrintNode? Read(int at, bool isInCode, ParseContext context)
    {
        var file = context.File;
        var text = context.File.Text;
        var (opener, closer) = DelimitersAt(text, at);
        if (!text.HasAt(at, opener))
        {
            return null;
        }

        var start = at + opener.Length;
        var end = Delimiters.FindCloser(text, start, opener, closer);
        var inside = end < 0 ? FirstName(file, start) : file.Span(start, end);
        var tag = file.Span(at, end < 0 ? start : end + closer.Length);
        var faults = new DiagnosticBag();
        
        // JSX writes {!!flag}, and a third brace may be JSON's.
        var hasVariable = Delimiters.HasVariable(inside);
        var mayBeText = isInCode || (opener != "{{" && !hasVariable);
        var value = end < 0 ? null : ExpressionParser.Parse(inside, mayBeText ? Php.InCode : Php.Dialect, faults);
        if (value is not null && (IsValue(value) || (!isInCode && value is LiteralExpr { Value: string })))
        {
            return new(tag, value);
        }

        if (mayBeText || opener == "{{{")
        {
            return null;
        }

        var escapes = $"To keep the braces as text, write '@{opener}', or put them between @verbatim and @endverbatim.";
        if (end < 0)
        {
            context.Report(Rules.Unclosed, tag, $"This '{opener}' is never closed. End the placeholder with '{closer}'. {escapes}");
        }
        else if (faults.FirstOrDefault() is { } fault && (hasVariable || IsInExpression(fault, inside)))
        {
            context.Diagnostics.Add(fault with { Message = $"{fault.Message} {escapes}" });
        }
        else
        {
            context.Report(
                Rules.NoPlaceholder,
                tag,
                $"{tag.Quoted()} is no placeholder. "
                    + $"Name a value, as in {opener} user_name {closer} or {opener} user.name {closer}. {escapes}"
            );
        }

        return new(tag, end < 0 || hasVariable ? ExpressionParser.Unreadable(inside, Php.Dialect) : new ErrorExpr(tag, []));
    }

    private static (string Opener, string Closer) DelimitersAt(string text, int at)
    {
        if (text.HasAt(at, "{{{"))
        {
            return ("{{{", "}}}");
        }

        return text.HasAt(at, "{{") ? ("{{", "}}") : ("{!!", "!!}");
    }

    private static bool IsInExpression(Diagnostic fault, Span inside) =>
        fault.Rule == Rules.Limit || inside.Text.IndexOfAny(['(', '|', '-', '?']) >= 0;

    private static bool IsValue(Expr expr) =>
        expr switch
        {
            NameExpr or UserCallExpr => true,
            MemberExpr member => IsValue(member.Owner),
            CallExpr call when call.Function == Functions.Count => IsValue(call.Arguments[0]),
            CallExpr call => call.Function.Result.Kind != TypeKind.Bool,
FallbackExpr fallback => IsValue(fallback.Choices[0]),
            _ => false,
        };

    private static Span FirstName(SourceFile file, int start)
    {
        start = file.Text.SkipSpaces(start, file.Text.Length);
        var nameStart = file.Text.At(start) == '$' ? start + 1 : start;
        return file.Span(start, file.Text.SkipName(nameStart, file.Text.Length));
    }
}

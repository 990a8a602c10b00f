using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>Reads the expressions inside tags, and gives their names the meanings that the language has for them.</summary>
internal sealed class TemplateCode(TemplateLanguage language, LoopScopes loops, IReadOnlyList<Tag> tags, DiagnosticBag diagnostics)
{
    private static readonly Dictionary<string, string> Facts = new()
    {
        ["index"] = "iteration",
        ["index0"] = "index",
        ["first"] = "first",
        ["last"] = "last",
        ["length"] = "count",
    };

    // What is wrong inside a tag that is never closed is no fault of its own.
    public DiagnosticBag Diagnostics { get; set; } = diagnostics;

    /// <summary>Each name that an expression has read.</summary>
    public HashSet<string> Names { get; } = [];

    // The names whose 'size' is a member, since they have others.
    private HashSet<string> Objects => field ??= [.. tags.Where(tag => tag.Kind != TagKind.Silent).SelectMany(FindObjects)];

    public IEnumerable<Token> Tokens(Span code) => Lexer.Read(code, language.Values.Lexicon);

    public Expr Value(Span code) => Check(code, language.Values.AsValue(ExpressionParser.Parse(code, language.Values, Diagnostics)));

    public Expr Condition(Span code) => Check(code, ExpressionParser.Parse(code, language.Conditions, Diagnostics));

    public ErrorExpr Refuse(Span span, string message)
    {
        Diagnostics.Add(Rules.NotInSubset, span, message);
        return new(span, []);
    }

    // A filter or an operator that tests a value and then gives it holds it twice, so a chain of them doubles with each link.
    private static bool IsWithinLimits(Expr expr, ref int terms, int depth)
    {
        terms++;
        IReadOnlyList<Expr> operands = expr switch
        {
            CallExpr call => call.Arguments,
            FallbackExpr fallback => fallback.Choices,
            ListExpr list => list.Items,
            MemberExpr member => [member.Owner],
            _ => [],
        };
        var fits = terms <= 2 * Limits.ExpressionTerms && depth <= 2 * Limits.Nesting;
        for (var i = 0; fits && i < operands.Count; i++)
        {
            fits = IsWithinLimits(operands[i], ref terms, depth + 1);
        }

        return fits;
    }

    // The lexer would keep these as they are typed, and the engines do not.
    private static string? FindNumberedEscape(Span literal)
    {
        var text = literal.File.Text;
        for (var at = literal.Start; at < literal.End; at += text[at] == '\\' ? 2 : 1)
        {
            if (text[at] == '\\' && text.At(at + 1) is 'u' or 'U' or 'x' or 'a' or 'b' or 'f' or 'v' or (>= '0' and <= '7'))
            {
                return text.Substring(at, 2);
            }
        }

        return null;
    }

    private IEnumerable<string> FindObjects(Tag tag)
    {
        var (owner, mark) = (default(Token), default(Token));
        foreach (var token in Tokens(tag.Code))
        {
            if (owner.Text is { } name && mark.Is(".") && token is { Kind: TokenKind.Word, Text: not "size" })
            {
                yield return name;
            }

            (owner, mark) = (mark, token);
        }
    }

    private Expr Check(Span code, Expr expr)
    {
        var terms = 0;
        if (IsWithinLimits(expr, ref terms, depth: 0))
        {
            return Resolve(expr);
        }

        var limit = Limits.ExpressionTerms.Grouped();
        Diagnostics.Add(Rules.Limit, code, $"This expression passes the limit of {limit} terms. Compute it in C# and pass the result in.");
        return new ErrorExpr(code, []);
    }

    private Expr Resolve(Expr expr) =>
        expr switch
        {
            NameExpr name => ResolveName(name),
            MemberExpr member => ResolveMember(member),
            CallExpr call => call with { Arguments = [.. call.Arguments.Select(Resolve)] },
            FallbackExpr fallback => fallback with { Choices = [.. fallback.Choices.Select(Resolve)] },
            ListExpr list when language.IsPython => list with { Items = [.. list.Items.Select(Resolve)] },
            ListExpr => Refuse(expr.Span, $"{expr.Span.Quoted()} is not read, since Liquid cannot write out a list. Pass one in from C#."),
            LiteralExpr { Value: string }
                when expr.Span.File.Text[expr.Span.Start] is '"' or '\'' && FindNumberedEscape(expr.Span) is { } escape => Refuse(
                expr.Span,
                $"The escape {escape.Quoted()} is not read. Type the character itself, or '\\\\' for a backslash."
            ),

            // Liquid prints 1.50 as 1.5, and a division drops the zeros.
            LiteralExpr { Value: decimal number } literal when !language.IsPython => literal with
            {
                Value = number / 1.0000000000000000000000000000m,
            },
            _ => expr,
        };

    private Expr ResolveName(NameExpr name)
    {
        if (!language.IsPython && name.Name is "empty" or "blank")
        {
            return Refuse(name.Span, $"{name.Name.Quoted()} is read only after '==' or '!='. For empty text, write \"\".");
        }

        if (!language.IsPython && name.Name == language.FactsName && !loops.IsInLoop)
        {
            Diagnostics.Add(Rules.Stray, name.Span, $"{name.Name.Quoted()} is inside no loop. Move it into one, or remove it.");
            return new ErrorExpr(name.Span, []);
        }

        Names.Add(name.Name);
        return loops.Read(name);
    }

    private Expr ResolveMember(MemberExpr member)
    {
        var name = member.Member.Name;
        if (member.Owner is NameExpr facts && facts.Name == language.FactsName && loops.IsInLoop)
        {
            member.Member.Span.Offer(WordKind.Member, Facts.Keys);
            return Facts.TryGetValue(name, out var ours)
                ? member with
                {
                    Member = member.Member with { Name = ours },
                }
                : Refuse(member.Span, $"{member.Span.Quoted()} is not read. Use {Facts.Keys.Listed("or")}.");
        }

        var owner = Resolve(member.Owner);
        var ownerName = (member.Owner as MemberExpr)?.Member ?? member.Owner as NameExpr;
        var isSize = language.HasSizes && name == "size" && !Objects.Contains(ownerName?.Name ?? "");
        return isSize ? new CallExpr(member.Span, Functions.Size, [owner]) : member with { Owner = owner };
    }
}

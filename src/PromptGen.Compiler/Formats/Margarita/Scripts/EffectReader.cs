using System.Text.RegularExpressions;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using static PromptGen.Compiler.Formats.Margarita.ScriptStatements;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Reads one <c>@effect</c> line.</summary>
internal sealed class EffectReader(Span line, ParseContext context)
{
    /// <summary>Each effect, and how it is written.</summary>
    public static IReadOnlyDictionary<string, string> Forms { get; } =
        new Dictionary<string, string>
        {
            ["run"] = "'@effect run', with a label or '=> name' after it if you want one",
            ["context"] = "'@effect context clear'",
            ["input"] = "'@effect input \"question\" => name'",
            ["log"] = "'@effect log' and then the text",
            ["func"] = "'@effect func function(a, b) => name'",
            ["tools"] = "'@effect tools function(name: type)' or '@effect tools clear'",
            ["exec"] = "'@effect exec other.mgx key=value => name, name'",
            ["stop"] = "'@effect stop'",
        };

    public Node? Read(Span rest)
    {
        var word = TakeName(ref rest);
        word?.Span.Offer(WordKind.Directive, Forms.Keys);
        if (word is null || !Forms.TryGetValue(word.Name, out var form))
        {
            var advice = Spelling.Suggest(word?.Name ?? "", Forms.Keys, $"Use {Forms.Keys.Listed("or")}.");
            var problem = word is null ? "This line names no effect." : $"There is no effect {word.Name.Quoted()}.";
            context.Report(Rules.InvalidEffect, word?.Span ?? line, $"{problem} {advice}");
            return null;
        }

        Note(word, form, rest);
        var standsApart = word.Span.Start > line.Start + "@effect".Length && (rest.Start == rest.End || rest.Start > word.Span.End);
        var node = standsApart ? Read(word.Name, rest) : null;
        if (node is null)
        {
            context.Report(Rules.InvalidEffect, line, $"This effect cannot be read. Write {form}.");
        }

        return node;
    }

    private static void Note(NameExpr effect, string form, Span rest)
    {
        effect.Span.File.Notes?.Add(effect.Span, new Help($"Write {form}."));
        if (effect.Name is "context" or "tools")
        {
            TakeName(ref rest)?.Span.Offer(WordKind.Directive, ["clear"]);
        }
        else if (effect.Name == "log")
        {
            rest.MarkAs(MarkKind.Literal);
        }
    }

    private static Span Unquoted(Span text)
    {
        var first = text.File.Text.At(text.Start);
        var isQuoted = text.End - text.Start >= 2 && first is '"' or '\'' && text.File.Text[text.End - 1] == first;
        return isQuoted ? text.File.Span(text.Start + 1, text.End - 1) : text;
    }

    // Null where what follows the arrow is no list of names.
    private static List<NameExpr>? TakeResults(ref Span rest)
    {
        var arrow = LastArrow(rest.Text);
        var names = new List<NameExpr>();
        if (arrow < 0)
        {
            return names;
        }

        var after = (rest with { Start = rest.Start + arrow + 2 }).Trim();
        rest = (rest with { End = rest.Start + arrow }).Trim();
        while (TakeName(ref after) is { } name)
        {
            names.Add(name);
            if (!Take(",", ref after))
            {
                break;
            }
        }

        return names.Count > 0 && after.Start == after.End ? names : null;
    }

    // An arrow inside quotes is text. A quote inside a word, as in "don't", opens none.
    private static int LastArrow(string text)
    {
        var arrow = -1;
        var quote = '\0';
        for (var at = 0; at < text.Length; at++)
        {
            var opens = quote == '\0' && text[at] is '"' or '\'' && (at == 0 || " \t=([{,:".Contains(text[at - 1]));
            arrow = quote == '\0' && text.HasAt(at, "=>") ? at : arrow;
            if (opens || text[at] == quote)
            {
                quote = opens ? text[at] : '\0';
            }
            else if (text[at] == '\\')
            {
                at++;
            }
        }

        return quote == '\0' ? arrow : text.LastIndexOf("=>", StringComparison.Ordinal);
    }

    // Python finds a function through its module, and C# has it in the one class.
    private static (NameExpr Name, Span Arguments)? ReadCall(Span call)
    {
        var name = TakeName(ref call);
        while (name is not null && Take(".", ref call))
        {
            name = TakeName(ref call);
        }

        var isCall = name is not null && Take("(", ref call) && call.Start < call.End && call.File.Text[call.End - 1] == ')';
        return isCall && name is not null ? (name, (call with { End = call.End - 1 }).Trim()) : null;
    }

    private static Node Unescaped(Node node) =>
        node is TextNode text ? text with { Text = Regex.Replace(text.Text, @"\\[n""\\]", Unescape) } : node;

    private static string Unescape(Match escape) => escape.Value == "\\n" ? "\n" : escape.Value[1..];

    private Node? Read(string effect, Span rest) =>
        effect switch
        {
            "run" => ReadRun(rest),
            "context" when rest.Text == "clear" => new ClearWindowNode(line),
            "input" => ReadInput(rest),
            "log" when rest.Start < rest.End => new LogNode(line, MargaritaText.Read(Unquoted(rest), context)),
            "func" => ReadFunc(rest),
            "tools" when rest.Text == "clear" => new ClearToolsNode(line),
            "tools" => ReadTool(rest),
            "exec" when TakeResults(ref rest) is { } results => ExecReader.Read(line, rest, results, context),
            "stop" when rest.Start == rest.End => new StopNode(line),
            _ => null,
        };

    private RunNode? ReadRun(Span rest)
    {
        if (TakeResults(ref rest) is not { Count: <= 1 } results)
        {
            return null;
        }

        // As a label, this would lose the answer without a word.
        var isOtherArrow = results.Count == 0 && Regex.IsMatch(rest.Text, @"^(->|=|>|= >|→)\s*\w+$");
        return isOtherArrow ? null : new(line, rest.Start < rest.End ? Unquoted(rest).Text : null, results.FirstOrDefault());
    }

    private AskNode? ReadInput(Span rest)
    {
        if (TakeResults(ref rest) is not [var target])
        {
            return null;
        }

        var question = Unquoted(rest);
        var isReadable = rest.Start == rest.End || (question != rest && rest.File.Text[rest.Start] == '"');
        return isReadable ? new(line, [.. MargaritaText.Read(question, context).Select(Unescaped)], target) : null;
    }

    private CallNode? ReadFunc(Span rest)
    {
        if (TakeResults(ref rest) is not [var target] || ReadCall(rest) is not var (name, inside))
        {
            return null;
        }

        var arguments = ExpressionParser.ParseList(inside, Python.OfScripts, context.Diagnostics);
        return new(line, name, (arguments as ListExpr)?.Items ?? [arguments], target);
    }

    // The method's own signature is what the model is told, so the types and the words after the arrow are only for the reader.
    private OfferNode? ReadTool(Span rest)
    {
        var arrow = rest.File.Text.Find("=>", rest.Start, rest.End);
        if (ReadCall(arrow < 0 ? rest : (rest with { End = arrow }).Trim()) is not var (name, inside))
        {
            return null;
        }

        var parameters = Regex.Replace(inside.Text, @"\[[^\[\]]*\]", "").Split(',');
        var areTyped = inside.Start == inside.End || parameters.All(parameter => parameter.Contains(':'));
        return areTyped ? new(line, name) : null;
    }
}

using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Reads the statements of a script that have no body.</summary>
internal static class ScriptStatements
{
    private static readonly string[] MemoryWords = ["var", "delete", "clear"];

    /// <summary>Whether the line is one of them. It has no node where it means nothing here, or has an error.</summary>
    public static bool TryRead(Span line, string word, Span rest, ParseContext context, out Node? node)
    {
        node = null;
        switch (word)
        {
            case "@effect":
                node = new EffectReader(line, context).Read(rest);
                return true;
            case "@memory":
                node = ReadMemory(line, rest, context);
                return true;
            case "@state":
                node = ReadState(line, rest, context);
                return true;
            case "import":
                return rest.Start < rest.End && rest.Start > line.Start + word.Length;
            case "from":
                return rest.Text.Contains(" import ");
            default:
                return false;
        }
    }

    /// <summary>Takes a name off the front of the rest, if it starts with one.</summary>
    public static NameExpr? TakeName(ref Span rest)
    {
        var name = rest with { End = rest.File.Text.SkipName(rest.Start, rest.End) };
        rest = (rest with { Start = name.End }).Trim();
        return name.Start < name.End ? new(name, name.Text) : null;
    }

    /// <summary>Takes a mark off the front of the rest, if it starts with that.</summary>
    public static bool Take(string mark, ref Span rest)
    {
        var isThere = rest.Start + mark.Length <= rest.End && rest.File.Text.HasAt(rest.Start, mark);
        rest = isThere ? (rest with { Start = rest.Start + mark.Length }).Trim() : rest;
        return isThere;
    }

    private static Node? ReadState(Span line, Span rest, ParseContext context)
    {
        if (TakeName(ref rest) is not { } name || !Take("=", ref rest) || rest.Start == rest.End)
        {
            context.Report(Rules.NoStatement, line, "This line cannot be read. Write '@state name = \"value\"'.");
            return null;
        }

        var value = LiteralReader.ReadAll(rest, context);
        if (!context.IsIncluded)
        {
            return new StateNode(line, name, value);
        }

        // In an include it is a default for an argument, as it is for a prompt that includes the same file.
        return new DeclareNode(new(name.Span, name.Name) { Default = (value as DataLiteralExpr)?.Data });
    }

    private static ScriptNode? ReadMemory(Span line, Span rest, ParseContext context)
    {
        var first = TakeName(ref rest);
        first?.Span.Offer(WordKind.Directive, MemoryWords);
        var verb = first?.Name ?? "";
        var name = TakeName(ref rest);
        var isAtEnd = rest.Start == rest.End;
        switch (verb)
        {
            case "clear" when name is null && isAtEnd:
            case "delete" when name is not null && isAtEnd:
                return new ForgetNode(line, name);
            case "var" when name is not null && isAtEnd:
                return new RememberNode(line, name, null);
            case "var" when name is not null && Take("=", ref rest) && rest.Start < rest.End:
                var word = LiteralReader.IsConstant(rest.Text) ? null : WordExpr.From(rest);
                return new RememberNode(line, name, word ?? LiteralReader.ReadAll(rest, context));
        }

        const string Forms = "Write '@memory var name', '@memory var name = \"value\"', '@memory delete name' or '@memory clear'.";
        var advice = MemoryWords.Contains(verb) ? Forms : Spelling.Suggest(verb, MemoryWords, Forms);
        context.Report(Rules.InvalidEffect, line, $"{line.Quoted()} cannot be read. {advice}");
        return null;
    }
}

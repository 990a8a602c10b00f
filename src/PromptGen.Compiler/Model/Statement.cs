using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Model;

/// <summary>A step of rendering. Includes are inlined, constants folded, and neighbouring text merged.</summary>
internal abstract record Statement;

/// <summary>A stretch of a <see cref="Literal"/>, and the file that it came from.</summary>
internal readonly record struct Origin(string Path, int Length);

internal sealed record Literal(string Text, IReadOnlyList<Origin> Origins) : Statement;

internal sealed record Print(Value Value, int Indent, bool TitleCaseBooleans) : Statement;

internal sealed record Case(Value Condition, IReadOnlyList<Statement> Body);

internal sealed record Choice(IReadOnlyList<Case> Cases, IReadOnlyList<Statement> Otherwise) : Statement;

/// <summary>A loop. It runs over a dictionary's entries where <see cref="IsOverEntries"/>, and otherwise over a list.</summary>
internal sealed record Repeat(Loop Loop, Value Source, IReadOnlyList<Statement> Body) : Statement
{
    public bool IsOverEntries => Loop.Key is not null && Source.Type.Kind != TypeKind.List;
}

internal sealed record Jump(bool IsBreak) : Statement;

/// <summary>Starts a message or, among <see cref="CompiledPrompt.Directives"/>, a directive.</summary>
internal sealed record Begin(string Role) : Statement;

internal sealed record Splice(SpliceKind Kind, Value Source, int Indent) : Statement;

internal static class Statements
{
    /// <summary>The statements at any depth, in reading order.</summary>
    public static List<Statement> Flatten(this IReadOnlyList<Statement> body)
    {
        var all = new List<Statement>();
        Add(body);
        return all;

        void Add(IReadOnlyList<Statement> statements)
        {
            foreach (var statement in statements)
            {
                all.Add(statement);
                if (statement is Repeat repeat)
                {
                    Add(repeat.Body);
                }
                else if (statement is Choice choice)
                {
                    choice.Cases.ToList().ForEach(c => Add(c.Body));
                    Add(choice.Otherwise);
                }
            }
        }
    }
}

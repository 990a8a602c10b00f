using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>Notes, for an editor, what else could stand where a name does.</summary>
internal static class NameNotes
{
    public static void OfName(NameExpr name, Scope scope)
    {
        name.Span.MarkAs(MarkKind.Name);
        name.Span.File.Notes?.Add(name.Span, new NameChoices(name.Name, [.. scope.Symbols], SeesPrompt: scope.IsolatedBy is null));
    }

    public static void OfMember(NameExpr member, Term owner, IEnumerable<string> loopFacts)
    {
        if (member.Span.File.Notes is not { } notes)
        {
            return;
        }

        notes.Add(member.Span, MarkKind.Member);
        notes.Add(member.Span, ChoicesAfter(owner, loopFacts));
    }

    /// <summary>What a script's effect sets, which is a variable of the script itself.</summary>
    public static void OfTarget(NameExpr name) => name.Span.File.Notes?.Add(name.Span, new NameChoices(name.Name, [], SeesPrompt: true));

    /// <summary>A variable of a script that another one starts.</summary>
    public static void OfChild(NameExpr name, CompiledPrompt? child)
    {
        name.Span.MarkAs(MarkKind.Member);
        name.Span.File.Notes?.Add(name.Span, new Choices(WordKind.Key, child?.Parameters.Select(variable => variable.Name) ?? []));
    }

    public static void OfMethod(NameExpr name, string? owner)
    {
        name.Span.MarkAs(MarkKind.Function);
        name.Span.File.Notes?.Add(name.Span, new Help($"{owner}.{Names.Pascal(name.Name)}(…)".TrimStart('.')));
    }

    private static object ChoicesAfter(Term owner, IEnumerable<string> loopFacts) =>
        owner switch
        {
            LoopFactsTerm => new Choices(WordKind.Member, loopFacts),
            DataTerm data => new Choices(WordKind.Member, ConstantData.PartsOf(data.Content).Select(part => part.Key).OfType<string>()),
            _ => new MemberChoices(() => owner.Choices.Select(choice => choice.Slot).OfType<Slot>().SelectMany(MembersOf)),
        };

    private static IEnumerable<Symbol> MembersOf(Slot owner)
    {
        var used = owner.Members.Select(member => member.Property ?? new Symbol(SymbolKind.Member, member.Name, member.Origin));
        return (owner.Type ?? owner.Evidence) is { } type ? ValueReader.MembersOf(type).Concat(used) : used;
    }
}

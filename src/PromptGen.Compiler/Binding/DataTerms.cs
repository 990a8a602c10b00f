using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>An object or a list that the prompt writes out. Its uses are worked out at build time, so it needs no type in C#.</summary>
internal sealed record DataTerm(Span Span, object Content) : Term(Span)
{
    /// <summary>In a loop, the names that occur anywhere in what it runs over. An item that lacks one has null there.</summary>
    public HashSet<string>? LoopedNames { get; init; }
}

/// <summary>Turns the uses of a <see cref="DataTerm"/> into ordinary terms.</summary>
internal static class DataTerms
{
    public static Term Of(Span span, object? content, HashSet<string>? loopedNames = null) =>
        content is not null && ConstantData.IsCompound(content)
            ? new DataTerm(span, content) { LoopedNames = loopedNames }
            : new LiteralTerm(span, content);

    public static object? ContentOf(DataNode node) =>
        node switch
        {
            DataScalar { Value: double } real => ValueReader.Parse(real.Text, new(TypeKind.Decimal)) ?? real.Text,
            DataScalar scalar => scalar.Value,
            DataMap map => new Fields(
                map.Entries.Select(entry => new KeyValuePair<string, object?>(entry.Key.Text, ContentOf(entry.Value)))
            ),
            _ => node.AsItems().Select(ContentOf).ToList(),
        };

    public static Term MemberOf(DataTerm owner, MemberExpr member, DiagnosticBag diagnostics)
    {
        var name = member.Member.Name;
        if (ConstantData.TryGetPart(owner.Content, name, out var part))
        {
            return Of(member.Span, part, owner.LoopedNames);
        }

        if (member.IsOptional || owner.LoopedNames?.Contains(name) == true)
        {
            return new LiteralTerm(member.Span, null);
        }

        if (Slot.IsCountName(name))
        {
            return new LiteralTerm(member.Span, (long)Semantics.Count(owner.Content));
        }

        if (!diagnostics.IsFull)
        {
            diagnostics.Add(Rules.WrongUse, member.Span, ConstantData.DescribeMissing(owner.Span.Text, owner.Content, name));
        }

        return new ErrorTerm(member.Span);
    }

    public static LiteralTerm AsText(DataTerm data) => new(data.Span, ConstantData.Print(data.Content));

    public static ListTerm AsList(DataTerm data) => ListOf(data, item => item);

    public static ListTerm ListOf(DataTerm data, Func<object?, object?> convert) =>
        new(data.Span, [.. ConstantData.PartsOf(data.Content).Select(part => Of(data.Span, convert(part.Value)))]);
}

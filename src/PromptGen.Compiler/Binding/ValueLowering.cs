using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Shared;

namespace PromptGen.Compiler.Binding;

/// <summary>Turns resolved expressions into typed values, and reports each that does not fit its use. The other part does conditions.</summary>
internal sealed partial class ValueLowering(DiagnosticBag diagnostics)
{
    private readonly Dictionary<Loop, PromptType> _sources = [];

    public Value Lower(Expr expr) => expr switch
    {
        LiteralExpr literal => LowerLiteral(literal.Value),
        ListExpr list => LowerList(list),
        SlotExpr { Owner: { } owner } member => LowerMember(owner, member.Slot.Name, member.Span),
        SlotExpr { Slot.Property: { } property } => new PropertyValue(null, property, property.Type) { Location = LocationFor(property.Type, expr) },
        MemberExpr member => LowerMember(member.Owner, member.Name, member.Span),
        LoopExpr loop => LowerLoopPart(loop),
        CountExpr count => LowerCount(count),
        NotExpr or LogicalExpr or CompareExpr or InExpr or IsSetExpr => Test(expr),
        NotGivenExpr => Constant.Null,
        RangeExpr => Fail(expr.Span, "Only a loop can use a range. Write 'for i in range(...):'."),
        FallbackExpr => Fail(expr.Span, "A value with a fallback can be printed, tested or compared, but not used here. Give the parameter a default instead."),
        LoopFactsExpr => Fail(expr.Span, "The loop itself is no value. Use its 'index', 'iteration', 'first', 'last' or 'count'."),
        _ => Constant.Error,
    };

    /// <summary>What a loop runs over.</summary>
    public Value LowerSource(BoundLoop loop)
    {
        var source = loop.Source is RangeExpr range ? LowerRange(range) : Lower(Uses.WithoutEmptyFallback(loop.Source));
        source = source.Type.Kind switch
        {
            TypeKind.List or TypeKind.User or TypeKind.Error or TypeKind.Null => source,
            TypeKind.Map when loop.Loop.Key is not null => source,
            _ => Misuse(loop.Source, source.Type, "looped over", "Loop over a list, or give the two uses different names."),
        };
        _sources[loop.Loop] = source.Type;
        return source;
    }

    /// <summary>Reports a use that the value's type does not allow, with the place that gave it that type.</summary>
    public Constant Misuse(Expr expr, PromptType type, string use, string cure) =>
        Fail(expr.Span, $"{Describe(expr, type)}, so it cannot be {use}. {cure}");

    private static string Describe(Expr expr, PromptType type) => $"{expr.Span.Quoted()} is {type.Describe()}"
        + (Uses.SlotOf(expr)?.Reason is { } reason && !(reason.File.Path == expr.Span.File.Path && reason.Start <= expr.Span.Start && expr.Span.Start < reason.End)
            ? $" (see {reason.SeenFrom(expr.Span)})"
            : "");

    private static Location? LocationFor(PromptType type, Expr expr) => type.Innermost.Kind == TypeKind.User ? expr.Span.Location : null;

    private static Constant LowerLiteral(object? value) => value switch
    {
        null => Constant.Null,
        long and >= int.MinValue and <= int.MaxValue => new((int)(long)value, PromptType.Int),
        decimal => new(value, new(TypeKind.Decimal)),
        _ => new(value, Uses.TypeOf(value)),
    };

    private Value LowerList(ListExpr list)
    {
        var items = list.Items.Select(Lower).ToList();
        var type = items.Select(item => item.Type).OrderByDescending(t => t.Kind).FirstOrDefault() ?? PromptType.String;
        var constants = items.OfType<Constant>().Select(item => item.Type.Kind == type.Kind || item.Type.IsNumber ? ConvertTo(item, type) : null).ToList();
        return type.Kind == TypeKind.Error ? Constant.Error
            : type.IsScalar && constants.Count == items.Count && !constants.Contains(null) ? new Constant(constants.ConvertAll(c => c?.Content), PromptType.ListOf(type))
            : Fail(list.Span, "A list that is written out here must hold only fixed texts, or only numbers. Pass any other list in from C#.");
    }

    private static Constant? ConvertTo(Constant constant, PromptType type) =>
        constant.Type.Kind == type.Kind ? constant
        : ValueReader.Parse(Semantics.Print(constant.Content), type) is { } converted ? new(converted, type with { IsNullable = false })
        : null;

    private Value LowerMember(Expr ownerExpr, string name, Span span)
    {
        var owner = Lower(ownerExpr);
        switch (owner.Type.Kind)
        {
            case TypeKind.Object when Uses.SlotOf(ownerExpr)?.Find(name)?.Property is { } member:
                return new PropertyValue(owner, member, owner.Type.IsNullable ? member.Type with { IsNullable = true } : member.Type);
            case TypeKind.Object or TypeKind.Error:
                return Constant.Error;
            case TypeKind.Null:
                return Constant.Null;
            case TypeKind.User:
                // A name that is spelled as C# spells it, such as SKU, stays as it is.
                var identifier = char.IsUpper(name[0]) && name.All(char.IsLetterOrDigit) ? name : Names.Pascal(name);
                return new PropertyValue(owner, new(name, identifier, PromptType.PartOfUserType), PromptType.PartOfUserType) { Location = span.Location };
            case TypeKind.Message when name is "role" or "content":
            case TypeKind.Document when name is "path" or "content":
                return new PropertyValue(owner, new(name, Names.Pascal(name), PromptType.String), PromptType.String);
            default:
                return Fail(span, $"{Describe(ownerExpr, owner.Type)}, so it has no member {name.Quoted()}. Compute the value in C# and pass it in, or give the two uses different names.");
        }
    }

    private Value LowerLoopPart(LoopExpr expr)
    {
        var source = _sources[expr.Loop.Loop];
        var type = expr.Part switch
        {
            _ when source.Kind is TypeKind.Error or TypeKind.Null => PromptType.Error,
            LoopPart.Item => source.Element,
            LoopPart.Key when source.Kind != TypeKind.List => source.Kind == TypeKind.Map ? PromptType.String : PromptType.PartOfUserType,
            LoopPart.First or LoopPart.Last => PromptType.Bool,
            _ => PromptType.Int,
        };
        return type.Kind == TypeKind.Error ? Constant.Error : new LoopValue(expr.Loop.Loop, expr.Part, type) { Location = LocationFor(type, expr) };
    }

    private Value LowerCount(CountExpr count) => Lower(Uses.WithoutEmptyFallback(count.Operand)) switch
    {
        { Type.Kind: TypeKind.Error } => Constant.Error,
        Constant { Content: null or string or IReadOnlyList<object?> } constant => new Constant(Semantics.Count(constant.Content), PromptType.Int),
        { Type: { IsCollection: true } or { Kind: TypeKind.String or TypeKind.User } } operand => new CountValue(operand),
        var other => Misuse(count.Operand, other.Type, "counted", "Count a list."),
    };

    private Value LowerRange(RangeExpr range)
    {
        var (start, stop, step) = (LowerBound(range.Start), LowerBound(range.Stop), LowerBound(range.Step));
        if (step is Constant { Content: 0 })
        {
            diagnostics.Add(Rules.InvalidRange, range.Step.Span, "A range with a step of 0 never ends. Use another step.");
        }
        else if ((start, stop, step) is (Constant { Content: int from }, Constant { Content: int to }, Constant { Content: int by }) && Ranges.Count(from, to, by) > Limits.RangeSteps)
        {
            diagnostics.Add(Rules.Limit, range.Span, $"This range has more steps than the limit of {Limits.RangeSteps.Grouped()}. Use a smaller one.");
        }

        return new RangeValue(start, stop, step);
    }

    private Value LowerBound(Expr bound)
    {
        var value = Lower(bound);
        if (value.Type.Kind is TypeKind.Int or TypeKind.User or TypeKind.Error)
        {
            return value;
        }

        if (value is Constant constant && (constant.Content is null ? new(0, PromptType.Int) : ConvertTo(constant, PromptType.Int)) is { } whole)
        {
            return whole;
        }

        diagnostics.Add(Rules.InvalidRange, bound.Span, value.Type.Kind == TypeKind.Long
            ? $"{bound.Span.Quoted()} is past the limit for a range, which counts in int. Use a smaller number, or declare it as int."
            : $"{Describe(bound, value.Type)}, but a range counts in whole numbers. Give it an int.");
        return Constant.Error;
    }

    private Constant Fail(Span span, string message)
    {
        diagnostics.Add(Rules.WrongUse, span, message);
        return Constant.Error;
    }
}

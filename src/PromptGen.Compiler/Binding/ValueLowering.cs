using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Turns terms into typed values, and reports each that does not fit its use.</summary>
internal sealed class ValueLowering
{
    private readonly Dictionary<Loop, PromptType> _sources = [];

    public ValueLowering(DiagnosticBag diagnostics)
    {
        Misuses = new(diagnostics);
        Conditions = new(this);
        Choices = new(this);
        Calls = new(this, diagnostics);
    }

    public Misuses Misuses { get; }

    public ConditionLowering Conditions { get; }

    public CallLowering Calls { get; }

    public ChoiceLowering Choices { get; }

    /// <summary>The constant as a value of another type, where its text can be read as one.</summary>
    public static Constant? Convert(Constant constant, PromptType type)
    {
        if (constant.Type.Kind == type.Kind)
        {
            return constant;
        }

        var converted = ValueReader.Parse(Semantics.Print(constant.Content), type);
        return converted is null ? null : new(constant.Span, converted, type with { IsNullable = false });
    }

    /// <summary>A fallback or a search lowers its operand more than once, so nested ones multiply, which no count of terms shows.</summary>
    public long TermsLeft { get; set; } = 8L * Limits.Nodes;

    public Value Lower(Term term)
    {
        TermsLeft--;
        if (TermsLeft == -1)
        {
            const string Message = "With its fallbacks and searches written out, this passes the limit on terms. Nest them less deeply.";
            Misuses.Report(Rules.Limit, term.Span, Message);
        }

        return TermsLeft < 0 ? Constant.Error(term.Span) : LowerByKind(term);
    }

    private Value LowerByKind(Term term) =>
        term switch
        {
            ParameterTerm { Parameter.Property: { } property } => new PropertyValue(term.Span, null, property, property.Type),
            ParameterTerm or ErrorTerm => Constant.Error(term.Span),
            LiteralTerm literal => LowerLiteral(literal),
            DataLiteralTerm literal => JsonLowering.Of(literal.Data),
            ListTerm list => LowerList(list),
            DataTerm data when ConstantData.IsPlainList(data.Content) => LowerList(DataTerms.AsList(data)),
            DataTerm => Misuses.Report(term.Span, "This constant holds members or lists, so it cannot be used here. Use one of its parts."),
            MemberTerm member => LowerMember(member),
            LoopTerm loop => LowerLoopPart(loop),
            CallTerm { Function.IsLoopSource: true } call => Misuses.Report(
                term.Span,
                $"Only a loop can use a {call.Function}. Write 'for i in {call.Function}(...):'."
            ),
            CallTerm call => Conditions.LowerOperator(call) ?? Calls.Lower(call),
            VariableTerm { Variable.Symbol.Type.Kind: TypeKind.Null } or NotGivenTerm => Constant.Null(term.Span),
            VariableTerm { Variable.Symbol.Type.Kind: TypeKind.Error } => Constant.Error(term.Span),
            VariableTerm variable => new VariableValue(term.Span, variable.Variable.Symbol),
            FallbackTerm => Misuses.Report(
                term.Span,
                "A value with a fallback can be printed, tested or compared, but not used here. Give the parameter a default instead."
            ),
            LoopFactsTerm => Misuses.Report(
                term.Span,
                "The loop itself is no value. Use its 'index', 'iteration', 'first', 'last' or 'count'."
            ),
            _ => throw new InvalidOperationException($"{term.GetType().Name} cannot be lowered."),
        };

    /// <summary>What a loop runs over. This gives the loop's variables their types.</summary>
    public Value LowerSource(ResolvedLoop resolved)
    {
        var (loop, term) = resolved;
        var source = term is CallTerm { Function.IsLoopSource: true } call ? Calls.Lower(call) : Lower(term.WithoutEmptyFallback);
        source = JsonLowering.Loopable(source, hasKey: loop.Key is not null);
        var fits =
            source.Type.Kind is TypeKind.List or TypeKind.User or TypeKind.Error or TypeKind.Null
            || (source.Type.Kind == TypeKind.Map && loop.Key is not null);
        if (!fits)
        {
            source = Misuses.Report(term, source.Type, "looped over", "Loop over a list, or give the two uses different names.");
        }

        _sources[loop] = source.Type;
        loop.Item.Type = TypeOf(LoopPart.Item, source.Type);
        loop.Key?.Type = TypeOf(LoopPart.Key, source.Type);
        return source;
    }

    private static Constant LowerLiteral(LiteralTerm literal) =>
        literal.Value switch
        {
            long whole and >= int.MinValue and <= int.MaxValue => new(literal.Span, (int)whole, PromptType.Int),
            decimal => new(literal.Span, literal.Value, new(TypeKind.Decimal)),
            _ => new(literal.Span, literal.Value, Uses.TypeOf(literal.Value)),
        };

    private static PromptType TypeOf(LoopPart part, PromptType source) =>
        part switch
        {
            _ when source.Kind is TypeKind.Error or TypeKind.Null => PromptType.Error,
            LoopPart.Item => source.Element,
            LoopPart.Key when source.Kind == TypeKind.Map => PromptType.String,
            LoopPart.Key when source.Kind != TypeKind.List => PromptType.PartOfUserType,
            LoopPart.First or LoopPart.Last => PromptType.Bool,
            _ => PromptType.Int,
        };

    private Value LowerList(ListTerm list)
    {
        var items = list.Items.Select(Lower).ToList();
        var type = items.Select(item => item.Type).OrderByDescending(candidate => candidate.Kind).FirstOrDefault() ?? PromptType.String;
        if (type.Kind == TypeKind.Error)
        {
            return Constant.Error(list.Span);
        }

        var alike = items.OfType<Constant>().Where(item => item.Type.Kind == type.Kind || item.Type.IsNumber);
        var constants = alike.Select(item => Convert(item, type)).OfType<Constant>().ToList();
        if (!type.IsScalar || constants.Count < items.Count)
        {
            return Misuses.Report(
                list.Span,
                "A list that is written out here must hold only fixed texts, or only numbers. Pass any other list in from C#."
            );
        }

        return new Constant(list.Span, constants.ConvertAll(constant => constant.Content), PromptType.ListOf(type));
    }

    private Value LowerMember(MemberTerm term)
    {
        var owner = Lower(term.Owner);
        var name = term.Member.Name;
        switch (owner.Type.Kind)
        {
            case TypeKind.List or TypeKind.Map or TypeKind.String when Slot.IsCountName(name):
                return Call.Of(term.Span, Functions.Count, owner);
            case TypeKind.Object
                when (term.Member.Property ?? owner.Type.Members.FirstOrDefault(other => other.Name == name)) is { } member:
                return new PropertyValue(
                    term.Span,
                    owner,
                    member,
                    owner.Type.IsNullable ? member.Type with { IsNullable = true } : member.Type
                );
            case TypeKind.Object when term.IsInferred:
            case TypeKind.Error:
                return Constant.Error(term.Span);
            case TypeKind.Null:
                return Constant.Null(term.Span);
            case TypeKind.Json:
                return JsonLowering.Member(term.Span, owner, name);
            case TypeKind.User:
                // A name that is spelled as C# spells it, such as SKU, stays as it is.
                var identifier = char.IsUpper(name[0]) && name.All(char.IsLetterOrDigit) ? name : Names.Pascal(name);
                return LowerExistingMember(term, owner, identifier, PromptType.PartOfUserType);
            case TypeKind.Message when name is "role" or "content":
            case TypeKind.Document when name is "path" or "content":
                return LowerExistingMember(term, owner, Names.Pascal(name), PromptType.String);
            default:
                var problem = $"{Misuses.Describe(term.Owner, owner.Type)}, so it has no member {name.Quoted()}.";
                return Misuses.Report(
                    term.Span,
                    $"{problem} Compute the value in C# and pass it in, or give the two uses different names."
                );
        }
    }

    // The solver makes properties only for the classes that are generated.
    private static PropertyValue LowerExistingMember(MemberTerm term, Value owner, string identifier, PromptType type)
    {
        var slot = term.Member;
        slot.Property ??= new(SymbolKind.Member, slot.Name, identifier, type, slot.Origin);
        return new(term.Span, owner, slot.Property, type);
    }

    private Value LowerLoopPart(LoopTerm term)
    {
        var loop = term.Loop.Loop;
        var type = TypeOf(term.Part, _sources[loop]);
        return type.Kind == TypeKind.Error ? Constant.Error(term.Span) : new LoopValue(term.Span, loop, term.Part, type);
    }
}

using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>
/// Prepares a script's variables for the <see cref="TypeSolver"/>: turns their literals, and their types in other scripts, into uses.
/// Where a prompt would have an error because no one type fits, a script has JSON.
/// </summary>
internal sealed class VariableShapes(ScriptFacts facts)
{
    private static readonly PromptType GuessedText = PromptType.String with { IsGuessed = true };

    /// <param name="slot">A variable, or a part of one.</param>
    /// <param name="isInput">The caller must give it whole, as it must a prompt's parameter.</param>
    public void Prepare(Slot slot, bool isInput)
    {
        var isDeclared = slot.Declaration is { Type: not null } or { Options: not null } or { Default: DataScalar { IsNull: false } };
        if (isDeclared || slot.Evidence is { IsScalar: false } || slot.Element?.Evidence is { IsScalar: false })
        {
            return;
        }

        var hints = facts.HintsFor(slot);
        var literals = hints.Literals.Append(slot.Declaration?.Default).OfType<DataNode>().ToList();
        literals.ForEach(literal => AddLiteral(slot, literal));
        var maps = literals.OfType<DataMap>().ToList();
        var wish = hints.Wishes.Find(type => !TakesAnything(type));
        if (wish is not null && maps.Count == 0)
        {
            AddWish(slot, wish, hints);
        }

        slot.Settled ??= !isInput && maps.Count == 0 && HasOnlyCount(slot) ? PromptType.Json : Settle(slot, hints, hasMap: maps.Count > 0);
        if (slot.Settled is null)
        {
            PrepareParts(slot, hints, literals, isInput);
        }
    }

    private static bool TakesAnything(PromptType type) => type.IsGuessed || type.Kind == TypeKind.Json;

    private static bool IsScalar(Slot slot) => slot.Evidence is not null || slot.Has(Use.Printed) || slot.Has(Use.Ordered);

    private static bool IsCollection(Slot slot) => slot.Has(Use.Looped) || slot.Has(Use.LoopedWithKey);

    private static bool HasMembers(Slot slot) => slot.Members.Count > 0 && !slot.IsOnlyCounted;

    // 'files.length' may be of a list, or a member of an object.
    private static bool HasOnlyCount(Slot slot) => HasMembers(slot) && slot.Members.All(member => Slot.IsCountName(member.Name));

    private static void AddLiteral(Slot slot, DataNode literal)
    {
        if (literal is DataScalar { Value: { } value })
        {
            slot.AddEvidence(Uses.TypeOf(value), literal.Span);
        }
        else if (literal is not DataMap)
        {
            slot.AddUse(literal.IsNull ? Use.GivenFallback : Use.Looped, literal.Span);
        }

        if (literal.IsNull)
        {
            slot.AddUse(Use.MayBeAbsent, literal.Span);
        }
    }

    // Another script's type counts only where this one says nothing against it. Otherwise the two are reported as a misfit.
    private static void AddWish(Slot slot, PromptType wish, Hints hints)
    {
        var isOpen = slot.Evidence is null && !hints.IsAnswer && !IsCollection(slot);
        if (!isOpen)
        {
            return;
        }

        if (!wish.IsData())
        {
            slot.Settled = wish with { IsNullable = false };
        }
        else if (wish.IsScalar && slot.Members.Count == 0)
        {
            slot.AddEvidence(new(wish.Kind == TypeKind.Enum ? TypeKind.String : wish.Kind), slot.Span);
        }
        else if (wish.IsCollection)
        {
            slot.AddUse(wish.Kind == TypeKind.List ? Use.Looped : Use.LoopedWithKey, slot.Span);
        }
    }

    private PromptType? Settle(Slot slot, Hints hints, bool hasMap)
    {
        var isObject = HasMembers(slot) || hints.Wishes.Exists(wish => wish.Kind == TypeKind.Object && slot.Evidence is null);
        var shapes = new[] { IsScalar(slot), IsCollection(slot), isObject }.Count(has => has);
        var isSearchedNumber = slot.Has(Use.Searched) && slot.Evidence is { Kind: not TypeKind.String };
        var isOtherThanMap = hasMap && (slot.Has(Use.Looped) || !(isObject || slot.Has(Use.LoopedWithKey)));

        // A class has only the members that this script reads, and the other script reads all of it.
        var isWantedWhole = isObject && hints.Wishes.Exists(TakesAnything);
        if (shapes > 1 || slot.HasMixedEvidence || isSearchedNumber || isOtherThanMap || isWantedWhole)
        {
            return PromptType.Json;
        }

        if (isObject || IsCollection(slot) || slot.Evidence is not null || slot.Has(Use.Ordered) || slot.Peers.Count > 0)
        {
            return null;
        }

        return SettleWithNoEvidence(slot, hints);
    }

    private PromptType? SettleWithNoEvidence(Slot slot, Hints hints)
    {
        if (hints.IsAnswer)
        {
            return PromptType.String;
        }

        if (slot.Has(Use.Printed) || hints.Wishes.Exists(wish => wish.IsGuessed))
        {
            return GuessedText;
        }

        if (hints.IsResult && slot.Has(Use.Passed))
        {
            return PromptType.Json with { IsPassedOn = true };
        }

        // 'if not plan:' on what is remembered asks whether it is there yet, whatever it is.
        var isFlag = slot.Has(Use.Tested) && !slot.Has(Use.GivenFallback) && !facts.Remembered.Contains(slot) && hints.Wishes.Count == 0;
        return isFlag || slot.Has(Use.Passed) || slot.Has(Use.Searched) || slot.Has(Use.Mentioned) ? null : PromptType.Json;
    }

    private void PrepareParts(Slot slot, Hints hints, List<DataNode> literals, bool isInput)
    {
        var entries = literals.OfType<DataMap>().SelectMany(map => map.Entries).ToList();
        if (IsCollection(slot))
        {
            var element = slot.GetOrAddElement(slot.Span);
            var ofElement = facts.HintsFor(element);
            ofElement.Literals.AddRange(literals.OfType<DataList>().SelectMany(list => list.Items));
            ofElement.Literals.AddRange(entries.Select(entry => entry.Value));
            ofElement.Wishes.AddRange(hints.Wishes.Select(wish => wish.IsCollection ? wish.Element : wish).Where(IsOfUse));
            Prepare(element, isInput);
            return;
        }

        if (IsScalar(slot))
        {
            return;
        }

        foreach (var member in hints.Wishes.SelectMany(wish => wish.Members))
        {
            facts.HintsFor(slot.GetOrAddMember(member.Name, slot.Span)).Wishes.Add(member.Type);
        }

        foreach (var (key, value) in entries.Where(entry => CanBeMember(entry.Key.Text, slot)))
        {
            facts.HintsFor(slot.GetOrAddMember(key.Text, key.Span)).Literals.Add(value);
        }

        foreach (var member in slot.Members)
        {
            Prepare(member, isInput);
            if (!isInput)
            {
                member.AddDeclaration(new(member.Origin, member.Name) { IsRequired = false });
            }
        }

        bool IsOfUse(PromptType wish) => TakesAnything(wish) || !hints.Wishes.Contains(wish);
    }

    private static bool CanBeMember(string key, Slot owner) =>
        owner.Find(key) is not null
        || (
            Names.IsIdentifier(key)
            && owner.Members.Count < 100
            && !owner.Members.Any(member => Names.InAnySpelling.Equals(member.Name, key))
        );
}

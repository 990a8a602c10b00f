using PromptGen.Answers.Fitting;
using PromptGen.Answers.Shapes;
using PromptGen.Answers.Syntax;

namespace PromptGen.Answers.Finding;

/// <summary>Picks the one value of a response that is its answer. If that one is wrong, no earlier one takes its place.</summary>
internal sealed class Chooser(Slot root, AnswerSchema schema)
{
    private bool IsList => root.Shape.Kind == ShapeKind.List;

    public Fitted Choose(string text)
    {
        var scanner = new Scanner(text);
        scanner.Scan();
        if (scanner.Fault is { } fault)
        {
            return new(default, default, fault);
        }

        var withoutEchoes = scanner.Values.FindAll(found => !SchemaEcho.Is(found.Value, root.Shape, schema));
        var values = IsList ? ObjectLines.Join(withoutEchoes, root.Item.Shape) : withoutEchoes;
        var hasEcho = withoutEchoes.Count < scanner.Values.Count;
        var isOnlyText = !hasEcho && values is [var only] && HasNoProse(only.Lead) && HasNoProse(only.Trail);
        var attempts = values.FindAll(found => Attempts.Is(found, root.Shape, isOnlyText));
        if (attempts.Count == 0)
        {
            return Refuse(hasEcho ? "It repeats the schema, and gives no value." : "It holds no JSON for the type.");
        }

        if (attempts.Count > AnswerLimits.Attempts)
        {
            return Refuse($"It holds more than {AnswerLimits.Attempts} values that could be the answer.");
        }

        var answer = ChooseAmong(attempts, values);
        var isBare =
            !hasEcho && values is [var single] && string.IsNullOrWhiteSpace(single.Lead) && string.IsNullOrWhiteSpace(single.Trail);
        return isBare ? answer : answer with { Repairs = answer.Repairs | AnswerRepairs.SurroundingText };
    }

    private static Fitted Refuse(string reason) => new(default, default, new(reason));

    private static bool HasNoProse(string text) => text.AsSpan().Trim(" \t\r\n`").IsEmpty;

    private Fitted Fit(Found found) =>
        found.Value is null ? new(default, default, found.Fault) : Fitter.Fit(found.Value, root, schema.IsWrapped, found.Repairs);

    private Fitted ChooseAmong(List<Found> attempts, List<Found> values)
    {
        var fits = attempts.ConvertAll(Fit);
        var last = attempts.Count - 1;
        while (last > 0 && IsRemark(attempts[last], fits[last], attempts[last - 1]))
        {
            last--;
        }

        var chosen = attempts[last];
        var answer = fits[last];
        if (answer.Fault is not null)
        {
            return answer;
        }

        var later = values.Skip(values.FindIndex(found => ReferenceEquals(found, chosen)) + 1).ToList();
        if (IsTakenBack(chosen, later))
        {
            return Refuse("The text takes its JSON back, or gives it only as a draft or an example.");
        }

        if (IsPartOfList(chosen, later) || (chosen.Repairs.HasFlag(AnswerRepairs.Brackets) && later.Exists(Attempts.StandsAlone)))
        {
            return Refuse("The JSON is in several pieces.");
        }

        for (var index = 0; index < last; index++)
        {
            if (IsRival(attempts[index], fits[index], chosen, answer))
            {
                return Refuse("It holds more than one answer, and does not say which is final.");
            }
        }

        return answer;
    }

    /// <summary>Whether a later value only comments on the answer before it.</summary>
    private static bool IsRemark(Found found, Fitted fit, Found before)
    {
        if (Cues.Doubts(before.Lead) || found.IsUnclosed)
        {
            return false;
        }

        var isQuotedPart = fit.Fault is not null && !Attempts.EndsLine(found) && Cues.HasWords(found.Lead);
        var isSetAside = Cues.SetsAside(found.Lead) && Cues.Announces(before.Lead);
        return (isQuotedPart || isSetAside) && !Cues.Corrects(found.Lead);
    }

    private bool IsTakenBack(Found chosen, List<Found> later)
    {
        var isLooseList = chosen.Value is ListNode && (!Attempts.EndsLine(chosen) || chosen.Repairs.HasFlag(AnswerRepairs.BareWords));
        var isIllustration = isLooseList || Cues.SetsAside(chosen.Lead) || (!Attempts.EndsLine(chosen) && Cues.Doubts(chosen.Lead));
        var goesOn = later.Count > 0 || !Attempts.EndsLine(chosen) || Cues.Announces(chosen.Trail);
        return (isIllustration && (Cues.Declines(chosen.Lead) || Cues.Declines(chosen.Trail)))
            || (Cues.IsTentative(chosen.Lead) && goesOn)
            || Cues.IsDraftHeading(chosen.Lead)
            || Cues.Retracts(chosen.Trail)
            || later.Exists(found => (Cues.Corrects(found.Lead) && !IsFootnote(found)) || Cues.Retracts(found.Trail));
    }

    private bool IsFootnote(Found found) => !IsList && found.Value is ListNode { Items: [WordNode] };

    // Objects without a list around them make one only if nothing else could be an item too.
    private bool IsPartOfList(Found chosen, List<Found> later)
    {
        if (!IsList || chosen.Source.Span is not ['{', ..] || root.Item.Shape.Kind != ShapeKind.Object)
        {
            return false;
        }

        var hasLooseBrace = chosen.Lead.AsSpan().TrimEnd() is [.., '}'] || chosen.Trail.AsSpan().ContainsAny('{', '}');
        return hasLooseBrace || later.Exists(found => found.Source.Span is ['{', ..] && Attempts.EndsLine(found));
    }

    private bool IsRival(Found earlier, Fitted fit, Found chosen, Fitted answer)
    {
        var isOneItem = IsList && chosen.Value is ObjectNode json && json.Entries.Exists(entry => root.Item.Shape.Knows(entry.Key));
        if (isOneItem)
        {
            return !Cues.SetsAside(earlier.Lead) || !Cues.Announces(chosen.Lead);
        }

        if (fit.Fault is null && fit.Json.Span.SequenceEqual(answer.Json.Span))
        {
            return false;
        }

        if (Cues.Doubts(chosen.Lead))
        {
            return true;
        }

        // Broken JSON may be the outside of the chosen value, and part of a list may be more of its items.
        var couldMatter = fit.Fault is null || earlier.Value is null || IsList;
        var isSuperseded = Cues.Reconsiders(chosen.Lead) || (Cues.Presents(chosen.Lead) && !Cues.Announces(earlier.Lead));
        return couldMatter && !isSuperseded && !Cues.SetsAside(earlier.Lead);
    }
}

namespace PromptGen.Templates;

/// <summary>Refuses what a revision reads or calls beyond what the compiled prompt does.</summary>
internal sealed class ReachCheck(Fitting fitting, DiagnosticBag diagnostics)
{
    public const string Cure = "add it to the prompt's file and build again";

    private Offer Offer => fitting.Offer;

    public static void RefuseShell(Reach reach, DiagnosticBag diagnostics)
    {
        foreach (var call in reach.Calls.Where(call => call.Function.InShell is not null))
        {
            const string Message =
                "Only the compiled prompt can run a command or read an environment variable. "
                + "Remove this, or write '\\$' for a dollar sign.";
            diagnostics.Add(Rules.Code, call.Span, Message);
        }
    }

    public void Check()
    {
        RefuseShell(fitting.Reach, diagnostics);
        foreach (var place in fitting.Reach.All.Where(place => fitting.NodeOf(place) is null).TakeWhile(_ => !diagnostics.IsFull))
        {
            // Only the first step out of reach is reported.
            if (place.Owner is not null && fitting.NodeOf(place.Owner) is { } owner)
            {
                ReportPart(place, place.Owner, owner);
            }
        }

        foreach (var call in fitting.Reach.Calls.TakeWhile(_ => !diagnostics.IsFull))
        {
            CheckCall(call);
        }

        foreach (var member in fitting.Reach.Unplaced)
        {
            diagnostics.Add(Rules.WrongUse, member.Span, "The result of a calculation has no members and no items. Use it as a number.");
        }
    }

    private void ReportPart(Place place, Place ownerPlace, EditableNode owner)
    {
        if (place.Kind != PlaceKind.Member)
        {
            ReportItems(place, owner);
            return;
        }

        var known = Offer.Reach.All.Where(other => other is { Kind: PlaceKind.Member, Owner: { } its } && Offer.NodeOf(its) == owner);
        var names = known.Select(other => other.Name).Distinct().ToList();
        var others = names.Count == 0 ? "Remove it" : $"Use {names.Listed("or")}";
        var problem = $"The compiled prompt reads no member {place.Name.Quoted()} of {ownerPlace.Path.Quoted()}, so a revision cannot.";
        diagnostics.Add(Rules.UndeclaredName, place.Span, $"{problem} {Spelling.Suggest(place.Name, names, $"{others}, or {Cure}.")}");
    }

    private void ReportItems(Place place, EditableNode owner)
    {
        // Text can be searched, which the check of uses sees to.
        var sort = Sorts.Of(owner);
        if (!place.IsListed && (sort == Sort.Text || (sort == Sort.Unknown && owner.Members.Count == 0)))
        {
            return;
        }

        var message = sort is Sort.Sequence or Sort.Unknown
            ? $"The compiled prompt does not read the items of {place.Span.Quoted()}, so a revision cannot. Remove this, or {Cure}."
            : $"{place.Span.Quoted()} is {sort.Describe()}, so it has no items. Use a list here.";
        diagnostics.Add(Rules.WrongUse, place.Span, message);
    }

    private void CheckCall(Call call)
    {
        if (call.Function.StandIn is not { } function)
        {
            return;
        }

        if (fitting.SignatureOf(call) is { } match && new Signature(fitting, match).Takes(call))
        {
            return;
        }

        var name = function.Name[..^2];
        var calls = Offer.Reach.All.Select(place => place.Call).OfType<Call>().ToList();
        var alike = calls.FindAll(other => other.Function.Name == call.Function.Name);
        if (alike.Count > 0)
        {
            var ways = alike.Select(other => other.Span.Text).Listed("or");
            var message = $"{name.Quoted()} can be given only what the compiled prompt gives it. Give it values like those in {ways}.";
            diagnostics.Add(Rules.WrongArgument, call.Span, message);
            return;
        }

        var names = calls.Select(other => other.Function.StandIn?.Name[..^2] ?? "");
        var problem = $"{name.Quoted()} is neither a built-in function nor one that the compiled prompt calls.";
        diagnostics.Add(Rules.Code, call.Span, $"{problem} {Spelling.Suggest(name, names, $"Remove it, or {Cure}.")}");
    }
}

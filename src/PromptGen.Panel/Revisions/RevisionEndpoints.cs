using PromptGen.Panel.Http;
using PromptGen.Panel.Text;
using PromptGen.Panel.Views;

namespace PromptGen.Panel.Revisions;

/// <summary>The revisions page, and the changes that it offers.</summary>
internal static class RevisionEndpoints
{
    private const int PageSize = 20;
    private const int LogDepth = 200;

    public static async Task<IResult> ShowAsync(Visit visit) => new Html(RevisionsPage.Of(visit, await LoadAsync(visit)));

    public static Task<IResult> ActivateAsync(Visit visit) => ChangeAsync(visit, async () =>
        {
            var variant = visit.Form.Variant("variant") ?? throw Fields.Invalid("variant");
            await visit.Store.ActivateAsync(visit.Name, variant, visit.Author, visit.Cancellation);
            return visit.Links.Done(visit.Name, Outcome.Switched);
        });

    public static Task<IResult> SplitAsync(Visit visit) => ChangeAsync(visit, async () =>
        {
            var first = visit.Form.Variant("first") ?? throw Fields.Invalid("first");
            var second = visit.Form.Variant("second") ?? throw Fields.Invalid("second");
            var percent = visit.Form.Number("percent") ?? 0;
            if (percent is < 1 or > 99)
            {
                throw new ProblemException(Problem.BadRequest("A side of a split has from 1% to 99% of the calls."));
            }

            // A key keeps its side only while the two keep their order.
            var status = await visit.GetStatusAsync();
            var isReversed = status.Live.Select(share => share.Variant).SequenceEqual([second, first]);
            await (
                isReversed
                    ? visit.Store.SplitAsync(visit.Name, second, 100 - percent, first, percent, visit.Author, visit.Cancellation)
                    : visit.Store.SplitAsync(visit.Name, first, percent, second, 100 - percent, visit.Author, visit.Cancellation)
            );
            return visit.Links.Done(visit.Name, Outcome.Switched);
        });

    public static Task<IResult> RestoreAsync(Visit visit) => ChangeAsync(visit, async () =>
        {
            var number = visit.Form.Number("number") ?? throw Fields.Invalid("number");
            var before = await visit.GetStatusAsync();
            var saved = await visit.Store.RestoreAsync(visit.Name, number, visit.Author, visit.Cancellation);
            return visit.Links.Done(visit.Name, saved.Number == before.LatestRevision ? Outcome.Unchanged : Outcome.Saved, saved.Number);
        });

    public static Task<IResult> DeleteAsync(Visit visit) => ChangeAsync(visit, async () =>
        {
            var number = visit.Form.Number("number") ?? throw Fields.Invalid("number");
            try
            {
                await visit.Store.DeleteAsync(visit.Name, number, visit.Author, visit.Cancellation);
            }
            catch (InvalidOperationException live)
            {
                throw new ProblemException(new(StatusCodes.Status409Conflict, "Not deleted", live.Message));
            }

            // A prompt with no file goes with its last revision.
            var isGone = await visit.Store.GetStatusAsync(visit.Name, visit.Cancellation) is null;
            return isGone ? visit.Links.Log(visit.Name) : visit.Links.Done(visit.Name, Outcome.Deleted, number);
        });

    private static async Task<IResult> ChangeAsync(Visit visit, Func<Task<string>> change)
    {
        try
        {
            return new SeeOther(await change());
        }
        catch (Exception e) when (e is not PromptStoreException && Problem.OfChange(e) is { } problem)
        {
            var view = await LoadAsync(visit);
            return new Html(RevisionsPage.Of(visit, view with { Problem = problem }), problem.Status);
        }
    }

    private static async Task<RevisionsView> LoadAsync(Visit visit)
    {
        var status = await visit.GetStatusAsync();
        var wanted = visit.Query.Page(PageSize);
        var (revisions, paging) = await wanted.ReadAsync(
            (skip, take) => visit.Store.GetRevisionsAsync(status.Name, skip, take, visit.Cancellation)
        );
        var log = await visit.Store.GetLogAsync(status.Name, take: LogDepth, cancellationToken: visit.Cancellation);
        var view = new RevisionsView(status, revisions, paging, log)
        {
            Pinned = visit.Query.Variant("from"),
            Outcome = Enum.TryParse<Outcome>(visit.Query.Text("done"), ignoreCase: true, out var outcome) ? outcome : null,
            Number = visit.Query.Number("number"),
        };
        return view with { Selection = await SelectAsync(visit, view) };
    }

    private static async Task<Selection?> SelectAsync(Visit visit, RevisionsView view)
    {
        var listed = view.Revisions.Select(revision => PromptVariant.OfRevision(revision.Number)).Concat(view.Status.CompiledVariants());
        var texts = listed.Cast<PromptVariant?>().ToList();
        if ((visit.Query.Variant("to") ?? texts.FirstOrDefault()) is not { } to)
        {
            return null;
        }

        // What would change if it went live or, if it is live, what it changed.
        bool Exists(PromptVariant variant) => variant.Revision is not null || texts.Contains(variant);
        var live = view.Status.Live.Where(share => share.Variant != to && Exists(share.Variant));
        var earlier = texts.SkipWhile(text => text != to).Skip(1);
        var from = view.Pinned ?? live.FirstOrDefault()?.Variant ?? earlier.FirstOrDefault();
        var after = await visit.GetTextAsync(to);
        var before = from is { } other ? await visit.GetTextAsync(other) : after;
        return new(to, from, Diff.Of(before, after))
        {
            Revision = to.Revision is { } number ? await visit.Store.GetRevisionAsync(visit.Name, number, visit.Cancellation) : null,
        };
    }
}

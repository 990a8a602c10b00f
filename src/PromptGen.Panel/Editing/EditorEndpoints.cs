using PromptGen.Panel.Http;
using PromptGen.Panel.Revisions;
using PromptGen.Panel.Text;
using PromptGen.Panel.Views;

namespace PromptGen.Panel.Editing;

/// <summary>The editor. Whatever refuses a save, the answer leaves the text in it, with the script or without.</summary>
internal static class EditorEndpoints
{
    public static Task<IResult> NewAsync(Visit visit) => Task.FromResult<IResult>(new Html(EditorPage.Of(visit, new(new("")))));

    public static async Task<IResult> EditAsync(Visit visit)
    {
        var status = await visit.GetStatusAsync();
        if (status.Origin == PromptOrigin.Absent)
        {
            return new Html(EditorPage.Absent(visit, status));
        }

        var from = visit.Query.Variant("from") ?? await ChooseStartAsync(visit, status);
        var draft = new Draft(await visit.GetTextAsync(from)) { Name = status.Name, Known = status.LatestRevision };
        var view = new EditorView(draft)
        {
            Status = status,
            From = from,
            Source = await visit.Store.GetSourceAsync(status.Name, cancellationToken: visit.Cancellation),
            Check = await CheckAsync(visit, draft),
        };
        return new Html(EditorPage.Of(visit, view));
    }

    public static async Task<IResult> CheckAsync(Visit visit)
    {
        var draft = Draft.Of(visit);
        var content = visit.IsScript
            ? EditorPanes.Both(await CheckAsync(visit, draft))
            : EditorPage.Of(visit, await ReopenAsync(visit, draft));
        return new Html(content);
    }

    public static async Task<IResult> SaveAsync(Visit visit)
    {
        var draft = Draft.Of(visit);
        try
        {
            var saved = draft.Name is null
                ? await visit.Store.CreateAsync(draft.NewName, draft.Text, draft.Syntax, visit.Author, draft.Note, visit.Cancellation)
                : await visit.Store.SaveAsync(draft.Name, draft.Text, visit.Author, draft.Note, draft.Known, visit.Cancellation);
            var outcome = saved.Number == draft.Known ? Outcome.Unchanged : Outcome.Saved;
            return new SeeOther(visit.Links.Done(saved.Name, outcome, saved.Number));
        }
        catch (PromptConflictException conflict)
        {
            var refusal = draft.Name is null
                ? Notices.Of(Problem.BadRequest($"There is a prompt named '{draft.NewName}' already. Take another name."))
                : EditorPanes.Conflict(visit, conflict.Latest, Diff.Of(conflict.Latest.Text, draft.Text));
            return await RefuseAsync(visit, draft, refusal, StatusCodes.Status409Conflict);
        }
        catch (Exception e) when (Problem.OfChange(e) is { } problem)
        {
            visit.Log(e);
            return await RefuseAsync(visit, draft, EditorPanes.NotSaved(problem), problem.Status);
        }
    }

    /// <summary>The newest revision, unless someone has since chosen another text: it may be one that was rolled back.</summary>
    private static async Task<PromptVariant> ChooseStartAsync(Visit visit, PromptStatus status)
    {
        if (status.LatestRevision == 0)
        {
            return PromptVariant.Compiled;
        }

        var newest = PromptVariant.OfRevision(status.LatestRevision);
        var log = await visit.Store.GetLogAsync(status.Name, take: 1, cancellationToken: visit.Cancellation);
        return log.Items is [{ Kind: PromptChangeKind.Saved }] ? newest : await FindLiveAsync(visit, status) ?? newest;
    }

    // A live version can be gone since a deployment.
    private static async Task<PromptVariant?> FindLiveAsync(Visit visit, PromptStatus status)
    {
        foreach (var variant in status.LiveVariants().Concat(status.CompiledVariants()))
        {
            if (await visit.FindTextAsync(variant) is not null)
            {
                return variant;
            }
        }

        return null;
    }

    private static async Task<PromptCheck> CheckAsync(Visit visit, Draft draft) =>
        draft.Name is null
            ? PromptStore.CheckNew(draft.Text, draft.Syntax, visit.Cancellation)
            : await visit.Store.CheckAsync(draft.Name, draft.Text, draft.Example, visit.Cancellation);

    // To the script a refusal is an answer like any other, which a browser should not log as a failed request.
    private static async Task<IResult> RefuseAsync(Visit visit, Draft draft, RenderFragment refusal, int status)
    {
        if (visit.IsScript)
        {
            return new Html(refusal);
        }

        var view = await ReopenAsync(visit, draft);
        return new Html(EditorPage.Of(visit, view with { Refusal = refusal }), status);
    }

    /// <summary>The page around a draft, with as much as can be read. What needs no database comes first.</summary>
    private static async Task<EditorView> ReopenAsync(Visit visit, Draft draft)
    {
        var view = new EditorView(draft);
        try
        {
            view = view with { Check = await CheckAsync(visit, draft) };
            if (draft.Name is not null)
            {
                view = view with { Source = await visit.Store.GetSourceAsync(draft.Name, cancellationToken: visit.Cancellation) };
                view = view with { Status = await visit.Store.GetStatusAsync(draft.Name, visit.Cancellation) };
            }
        }
        catch (Exception e) when (e is PromptStoreException or KeyNotFoundException)
        {
            visit.Log(e);
        }

        return view;
    }
}

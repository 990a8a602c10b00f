using PromptGen.Panel.Http;
using PromptGen.Panel.Views;

namespace PromptGen.Panel.Listing;

/// <summary>The list of prompts, and the log.</summary>
internal static class ListEndpoints
{
    private const int PageSize = 50;

    public static async Task<IResult> ListAsync(Visit visit)
    {
        var search = visit.Query.Text("q")?.Trim() is { Length: > 0 } text ? text : null;
        var key = visit.Query.Text("show");
        var filter = ListFilter.All.FirstOrDefault(each => each.Key == key) ?? throw Fields.Invalid("show");
        var found = await visit.Store.ListAsync(search, cancellationToken: visit.Cancellation);
        var shown = found.Items.Where(filter.Matches).ToList();
        var paging = visit.Query.Page(PageSize).Of(shown.Count);
        var view = new ListView(search, filter, found.Items, [.. shown.Skip(paging.Skip).Take(paging.Size)], paging);
        return new Html(visit.IsScript ? ListPage.Found(visit, view) : ListPage.Of(visit, view));
    }

    public static async Task<IResult> LogAsync(Visit visit)
    {
        var name = visit.Query.Text("name");
        var wanted = visit.Query.Page(PageSize);
        var (changes, paging) = await wanted.ReadAsync((skip, take) => visit.Store.GetLogAsync(name, skip, take, visit.Cancellation));
        return new Html(LogPage.Of(visit, name, changes, paging));
    }
}

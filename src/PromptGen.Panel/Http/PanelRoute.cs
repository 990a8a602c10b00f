using PromptGen.Panel.Editing;
using PromptGen.Panel.Listing;
using PromptGen.Panel.Results;
using PromptGen.Panel.Revisions;

namespace PromptGen.Panel.Http;

/// <summary>A route below the panel's path. A prompt's name is in the query, since proxies rewrite a path's slashes.</summary>
internal sealed record PanelRoute(string Method, string Pattern, Func<Visit, Task<IResult>> HandleAsync)
{
    public static IReadOnlyList<PanelRoute> All { get; } =
    [
        new(HttpMethods.Get, "/", ListEndpoints.ListAsync),
        new(HttpMethods.Get, "/log", ListEndpoints.LogAsync),
        new(HttpMethods.Get, "/new", EditorEndpoints.NewAsync),
        new(HttpMethods.Get, "/edit", EditorEndpoints.EditAsync),
        new(HttpMethods.Post, "/check", EditorEndpoints.CheckAsync),
        new(HttpMethods.Post, "/save", EditorEndpoints.SaveAsync),
        new(HttpMethods.Get, "/revisions", RevisionEndpoints.ShowAsync),
        new(HttpMethods.Post, "/activate", RevisionEndpoints.ActivateAsync),
        new(HttpMethods.Post, "/split", RevisionEndpoints.SplitAsync),
        new(HttpMethods.Post, "/restore", RevisionEndpoints.RestoreAsync),
        new(HttpMethods.Post, "/delete", RevisionEndpoints.DeleteAsync),
        new(HttpMethods.Get, "/download", Download.GetAsync),
        new(HttpMethods.Get, "/results", ResultEndpoints.ShowAsync),
        new(HttpMethods.Get, "/executions", ExecutionEndpoints.ListAsync),
        new(HttpMethods.Get, "/execution", ExecutionEndpoints.ShowAsync),
        new(HttpMethods.Get, "/export", ExecutionEndpoints.ExportAsync),
        new(HttpMethods.Get, "/assets/{assetVersion}/{assetName}", Assets.GetAsync),
    ];

    /// <summary>The panel's path as this request has it: with the path base, and the values of any parameters in its groups.</summary>
    public string RootOf(HttpRequest request)
    {
        var depth = Pattern.Split('/', StringSplitOptions.RemoveEmptyEntries).Length;
        var segments = request.PathBase.Add(request.Path).ToUriComponent().Split('/', StringSplitOptions.RemoveEmptyEntries);
        return string.Concat(segments.SkipLast(depth).Select(segment => $"/{segment}"));
    }
}

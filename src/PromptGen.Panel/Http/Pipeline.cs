using Microsoft.AspNetCore.Antiforgery;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using PromptGen.Panel.Views;

namespace PromptGen.Panel.Http;

/// <summary>What every request passes, so that no route can lack the gate, the headers or the check of a form.</summary>
internal sealed class Pipeline(PromptStore store, IAntiforgery antiforgery, IOptions<PromptPanelOptions> options, ILoggerFactory loggers)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private readonly ILogger _logger = loggers.CreateLogger("PromptGen.Panel");

    public async Task ServeAsync(HttpContext http, PanelRoute route)
    {
        AddHeaders(http.Response.Headers);
        if (Gate.FindFault(http.GetEndpoint()) is { } fault)
        {
            await TypedResults.Text(fault, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(http);
            return;
        }

        var visit = new Visit(http, store, antiforgery, options.Value, _logger) { Links = new(route.RootOf(http.Request)) };
        var result = await HandleAsync(visit, route);
        await result.ExecuteAsync(http);
    }

    private static void AddHeaders(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers["Referrer-Policy"] = "same-origin";
        headers.CacheControl = "no-cache, no-store";
    }

    private async Task<IResult> HandleAsync(Visit visit, PanelRoute route)
    {
        try
        {
            if (HttpMethods.IsPost(route.Method))
            {
                visit.Form = new(await PostedForm.ReadAsync(visit.Http, antiforgery));
            }

            return await route.HandleAsync(visit);
        }
        catch (Exception e) when (Problem.Of(e) is { } problem)
        {
            visit.Log(e);
            return new Html(visit.IsScript ? Notices.Of(problem) : Layout.Refusal(visit, problem), problem.Status);
        }
    }
}

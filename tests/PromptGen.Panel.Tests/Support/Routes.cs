using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;

namespace PromptGen.Panel.Tests;

internal static partial class Routes
{
    /// <summary>Each route below a path, from the application's endpoint table, so that no test can forget one.</summary>
    public static List<(HttpMethod Method, string Address)> Below(PanelApp app, string path = "/_prompts")
    {
        var routes = app
            .Endpoints.Where(endpoint => endpoint.RoutePattern.RawText?.StartsWith(path, StringComparison.Ordinal) == true)
            .SelectMany(endpoint => MethodsOf(endpoint).Select(method => (new HttpMethod(method), AddressOf(endpoint))))
            .ToList();
        Assert.Equal(Http.PanelRoute.All.Count, routes.Count);
        return routes;
    }

    private static IReadOnlyList<string> MethodsOf(RouteEndpoint endpoint) =>
        endpoint.Metadata.GetRequiredMetadata<IHttpMethodMetadata>().HttpMethods;

    private static string AddressOf(RouteEndpoint endpoint) =>
        Parameter().Replace(endpoint.RoutePattern.RawText ?? "", "panel.css") + "?name=hello&number=1";

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Parameter();
}

using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace PromptGen.Panel.Http;

/// <summary>Renders a page, or a part of one for the panel's script.</summary>
internal sealed class Html(RenderFragment content, int status = StatusCodes.Status200OK) : IResult
{
    // Not the host's services, so that the panel neither needs nor meets its Blazor set-up.
    private static readonly ServiceProvider Services = new ServiceCollection()
        .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
        .BuildServiceProvider();

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var html = await RenderAsync();
        var response = httpContext.Response;
        response.StatusCode = status;
        response.ContentType = "text/html; charset=utf-8";
        response.Headers[Visit.ScriptHeader] = "html";
        await response.WriteAsync(html, httpContext.RequestAborted);
    }

    private async Task<string> RenderAsync()
    {
        // The host's culture could put a comma into a chart's coordinates. The change ends with this method.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        await using var renderer = new HtmlRenderer(Services, NullLoggerFactory.Instance);
        var parameters = ParameterView.FromDictionary(new Dictionary<string, object?> { [nameof(Root.Content)] = content });
        return await renderer.Dispatcher.InvokeAsync(async () =>
        {
            var root = await renderer.RenderComponentAsync<Root>(parameters);
            return root.ToHtmlString();
        });
    }

    private sealed class Root : ComponentBase
    {
        [Parameter]
        public RenderFragment? Content { get; set; }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, Content);
    }
}

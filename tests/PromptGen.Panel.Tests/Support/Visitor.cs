using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using AngleSharp.Text;

namespace PromptGen.Panel.Tests;

/// <summary>What the panel answered, parsed as a browser would.</summary>
internal sealed record Answer(HttpStatusCode Status, IHtmlDocument Page)
{
    /// <summary>The text of each element that matches, with its white space as a page shows it.</summary>
    public string[] Texts(string selector) =>
        [.. Page.QuerySelectorAll(selector).Select(element => element.TextContent.Replace('\u00A0', ' ').CollapseAndStrip())];

    public string Text(string selector) => Assert.Single(Texts(selector));

    public string Editor => Assert.IsAssignableFrom<IHtmlTextAreaElement>(Page.QuerySelector("textarea")).Value;
}

/// <summary>Someone whose browser runs no script.</summary>
internal sealed class Visitor(PanelApp app, bool followsRedirects = true) : IDisposable
{
    private const string TokenField = "__RequestVerificationToken";

    public HttpClient Client { get; } =
        new(new SocketsHttpHandler { AllowAutoRedirect = followsRedirects, UseProxy = false }) { BaseAddress = new(app.Root) };

    public static async Task<Visitor> SignInAsync(PanelApp app, string user = "kim", string role = "editor", bool followsRedirects = true)
    {
        var visitor = new Visitor(app, followsRedirects);
        using var response = await visitor.Client.GetAsync(app.SignInAddress(user, role));
        response.EnsureSuccessStatusCode();
        return visitor;
    }

    public Task<Answer> GetAsync(string address) => SendAsync(new(HttpMethod.Get, address));

    public async Task<(string Key, string Value)> GetTokenAsync()
    {
        var answer = await GetAsync("new");
        return (TokenField, Assert.IsAssignableFrom<IHtmlInputElement>(answer.Page.QuerySelector($"[name={TokenField}]")).Value);
    }

    public async Task<Answer> PostAsync(string address, params (string Key, string Value)[] fields) =>
        await PostOnlyAsync(address, [await GetTokenAsync(), .. fields]);

    /// <summary>Sends these fields, and no token besides.</summary>
    public Task<Answer> PostOnlyAsync(string address, params (string Key, string Value)[] fields)
    {
        var form = new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Key, field.Value)));
        return SendAsync(new(HttpMethod.Post, address) { Content = form });
    }

    public async Task<Answer> SendAsync(HttpRequestMessage request)
    {
        using (request)
        {
            using var response = await Client.SendAsync(request);
            return new(response.StatusCode, new HtmlParser().ParseDocument(await response.Content.ReadAsStringAsync()));
        }
    }

    public void Dispose() => Client.Dispose();
}

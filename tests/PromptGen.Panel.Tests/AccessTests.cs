using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace PromptGen.Panel.Tests;

public class AccessTests
{
    [Fact]
    public async Task With_no_authorization_stated_every_route_answers_403_to_everyone()
    {
        await using var app = await PanelApp.StartAsync(new() { Map = host => host.MapPromptPanel() });
        using var stranger = new Visitor(app);
        using var editor = await Visitor.SignInAsync(app);

        await AssertEveryRouteAsync(app, stranger, HttpStatusCode.Forbidden);
        await AssertEveryRouteAsync(app, editor, HttpStatusCode.Forbidden);
        Assert.Contains("RequireAuthorization", (await editor.GetAsync("")).Text("body"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_fallback_policy_is_no_statement_about_the_panel()
    {
        var everyUser = new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build();
        await using var app = await PanelApp.StartAsync(
            new()
            {
                Services = services => services.AddAuthorizationBuilder().SetFallbackPolicy(everyUser),
                Map = host => host.MapPromptPanel(),
            }
        );
        using var customer = await Visitor.SignInAsync(app, role: "customer");

        await AssertEveryRouteAsync(app, customer, HttpStatusCode.Forbidden);
    }

    [Fact]
    public async Task A_group_that_allows_everyone_cannot_override_the_panels_policy()
    {
        await using var app = await PanelApp.StartAsync(
            new() { Map = host => host.MapGroup("").AllowAnonymous().MapPromptPanel().RequireAuthorization("editors") }
        );
        using var stranger = new Visitor(app);

        await AssertEveryRouteAsync(app, stranger, HttpStatusCode.Forbidden);
    }

    [Fact]
    public async Task Each_path_has_its_own_policy_on_every_route()
    {
        static void Map(WebApplication host)
        {
            host.MapPromptPanel().RequireAuthorization("editors");
            host.MapGroup("/admin").RequireAuthorization(policy => policy.RequireRole("admin")).MapPromptPanel("/prompts");
            host.MapPromptPanel("/open").AllowAnonymous();
            host.MapPromptPanel("/closed");
        }

        await using var app = await PanelApp.StartAsync(new() { Map = Map });
        using var stranger = new Visitor(app, followsRedirects: false);
        using var editor = await Visitor.SignInAsync(app, followsRedirects: false);
        using var admin = await Visitor.SignInAsync(app, role: "admin", followsRedirects: false);

        // The cookie handler sends whom it refuses to a page of its own.
        await AssertEveryRouteAsync(app, stranger, HttpStatusCode.Redirect);
        await AssertEveryRouteAsync(app, admin, HttpStatusCode.Redirect);
        await AssertEveryRouteAsync(app, editor, HttpStatusCode.Redirect, "/admin/prompts");
        await AssertEveryRouteAsync(app, admin, HttpStatusCode.Forbidden, "/closed");
        foreach (var (visitor, path) in new[] { (editor, "/_prompts"), (admin, "/admin/prompts"), (stranger, "/open") })
        {
            var list = await visitor.GetAsync(path);
            Assert.Equal(HttpStatusCode.OK, list.Status);
            Assert.All(list.Page.QuerySelectorAll("a:not(.skip)"), link =>
                Assert.StartsWith($"{path}/", link.GetAttribute("href"), StringComparison.Ordinal)
            );
        }
    }

    [Theory]
    [InlineData("/", "/", "/edit?name=hello")]
    [InlineData("prompts/", "/prompts", "/prompts/edit?name=hello")]
    [InlineData("/{team}/prompts", "/équipe a/prompts/log/", "/%C3%A9quipe%20a/prompts/edit?name=hello")]
    public async Task Links_follow_the_path_that_the_request_came_to(string path, string address, string editor)
    {
        await using var app = await PanelApp.StartAsync(new() { Map = host => host.MapPromptPanel(path).AllowAnonymous() });
        using var visitor = new Visitor(app);

        var home = (await visitor.GetAsync(address)).Page.QuerySelector(".brand")?.GetAttribute("href");
        var list = await visitor.GetAsync($"{home}?q=hello");

        Assert.Equal(editor, list.Page.QuerySelector(".name")?.GetAttribute("href"));
    }

    [Fact]
    public async Task The_host_can_name_the_author()
    {
        static string? Describe(ClaimsPrincipal user) => $"{user.Identity?.Name} ({user.FindFirstValue(ClaimTypes.Role)})";
        await using var app = await PanelApp.StartAsync(
            new() { Services = services => services.AddPromptPanel(panel => panel.GetAuthor = Describe) }
        );
        using var kim = await Visitor.SignInAsync(app);

        await kim.PostAsync("save?name=hello", ("text", "Hi"));

        Assert.Equal("kim (editor)", (await app.Store.GetRevisionAsync("hello", 1))?.Author);
    }

    [Theory]
    [InlineData(false, "AddPromptPanel")]
    [InlineData(true, "AddPromptStore")]
    public async Task Mapping_the_panel_names_the_call_that_is_missing(bool hasPanel, string missing)
    {
        var builder = WebApplication.CreateSlimBuilder();
        if (hasPanel)
        {
            builder.Services.AddPromptPanel();
        }

        await using var app = builder.Build();

        Assert.Contains(missing, Assert.Throws<InvalidOperationException>(() => app.MapPromptPanel()).Message, StringComparison.Ordinal);
    }

    private static async Task AssertEveryRouteAsync(PanelApp app, Visitor visitor, HttpStatusCode status, string path = "/_prompts")
    {
        foreach (var (method, address) in Routes.Below(app, path))
        {
            var answer = await visitor.SendAsync(new(method, address));
            Assert.Equal((address, status), (address, answer.Status));
        }
    }
}

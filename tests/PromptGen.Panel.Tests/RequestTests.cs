using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Builder;

namespace PromptGen.Panel.Tests;

public class RequestTests : PanelTest
{
    private static readonly (string, string)[] AnyChange =
    [
        ("text", "Changed"),
        ("known", "2"),
        ("variant", "r1"),
        ("number", "1"),
        ("first", "r1"),
        ("second", "r2"),
        ("percent", "10"),
    ];

    private IEnumerable<string> Posts => Routes.Below(App).Where(route => route.Method != HttpMethod.Get).Select(route => route.Address);

    [Fact]
    public async Task Every_change_is_refused_with_no_token_a_made_up_one_or_another_users()
    {
        await SaveAsync("One", "Two");
        using var bo = await Visitor.SignInAsync(App, "bo");
        var own = await Kim.GetTokenAsync();
        (string, string)[][] tokens =
        [
            [],
            [(own.Key, "made-up")],
            [await bo.GetTokenAsync()],
        ];

        foreach (var (address, token) in Posts.SelectMany(address => tokens.Select(token => (address, token))))
        {
            var answer = await Kim.PostOnlyAsync(address, [.. token, .. AnyChange]);
            Assert.Equal((address, HttpStatusCode.BadRequest, "This page has expired"), (address, answer.Status, answer.Text("h1")));
        }

        Assert.Equal(2, (await Store.GetLogAsync()).Total);
        await Kim.PostOnlyAsync("activate?name=hello", [own, .. AnyChange]);
        Assert.Equal("One", await App.GreetAsync());
    }

    [Fact]
    public async Task No_route_changes_anything_on_a_get_and_each_has_the_strict_policy()
    {
        await SaveAsync("One", "Two");
        var query = string.Concat(AnyChange.Where(field => field.Item1 != "number").Select(field => $"&{field.Item1}={field.Item2}"));

        foreach (var (method, address) in Routes.Below(App))
        {
            using var got = await Kim.Client.GetAsync(address + query);
            using var response = await Kim.Client.SendAsync(new(method, address));
            var policy = Assert.Single(response.Headers.GetValues("Content-Security-Policy"));
            Assert.StartsWith("default-src 'none';", policy, StringComparison.Ordinal);
            Assert.DoesNotContain("unsafe", policy, StringComparison.Ordinal);
            Assert.Equal(["nosniff"], response.Headers.GetValues("X-Content-Type-Options"));
            Assert.True(response.Headers.CacheControl?.NoStore, address);
        }

        Assert.Equal(2, (await Store.GetLogAsync()).Total);
    }

    [Fact]
    public async Task An_oversized_body_is_refused_before_it_is_sent()
    {
        await using var app = await StartOpenAsync();
        foreach (var address in Posts)
        {
            Assert.Equal("HTTP/1.1 413 Payload Too Large", await PostRawAsync(app, address, "Content-Length: 5000000", body: ""));
        }
    }

    [Fact]
    public async Task A_body_of_no_stated_length_is_refused_at_the_limit_and_not_at_its_end()
    {
        await using var app = await StartOpenAsync();
        var unfinished = "1000000\r\ntext=" + new string('a', Http.PostedForm.MostBytes);

        var status = await PostRawAsync(app, "/_prompts/save?name=hello", "Transfer-Encoding: chunked", unfinished);

        Assert.Equal("HTTP/1.1 413 Payload Too Large", status);
    }

    [Theory]
    [InlineData("application/json", "{}")]
    [InlineData("multipart/form-data", "text")]
    [InlineData("multipart/form-data; boundary=b", "--b\r\nContent-Disposition: form-data; name=text\r\n\r\ncut short")]
    [InlineData("application/x-www-form-urlencoded; charset=utf-7", "text=a")]
    [InlineData("application/x-www-form-urlencoded", "text=%00")]
    public async Task A_body_that_is_no_form_is_a_bad_request(string type, string body)
    {
        var content = new ByteArrayContent(Encoding.UTF8.GetBytes(body)) { Headers = { { "Content-Type", type } } };

        var answer = await Kim.SendAsync(new(HttpMethod.Post, "save?name=hello") { Content = content });

        Assert.Equal(HttpStatusCode.BadRequest, answer.Status);
    }

    [Fact]
    public async Task An_address_that_cannot_be_read_or_leads_nowhere_gets_a_page_that_says_so()
    {
        string[] unreadable =
        [
            "edit",
            "?page=-1",
            "?page=99999999999",
            "?show=other",
            "edit?name=hello&from=r0",
            "revisions?name=hello&to=v",
            "results?name=hello&period=1y",
            "executions?name=hello&variant=v%00",
            "executions?name=hello&before=yesterday",
            "export?name=hello&only=some",
            "download?name=hello",
        ];
        string[] missing =
        [
            "edit?name=gone",
            "edit?name=%00",
            "edit?name=hello&from=r9",
            "revisions?name=triage&from=v9",
            "download?name=hello&number=0",
            $"results?name={new string('n', 500)}",
            $"execution?id={Guid.Empty}",
            "assets/1/PromptGen.Panel.dll",
        ];

        foreach (var address in unreadable.Concat(missing))
        {
            var answer = await Kim.GetAsync(address);
            var expected = missing.Contains(address) ? HttpStatusCode.NotFound : HttpStatusCode.BadRequest;
            Assert.Equal((address, expected, "Go to the prompts"), (address, answer.Status, answer.Text(".empty a")));
        }
    }

    [Fact]
    public async Task While_the_database_is_away_a_page_says_so_without_its_address()
    {
        App.Database.IsAway = true;

        var answer = await Kim.GetAsync("revisions?name=hello");

        Assert.Equal((HttpStatusCode.ServiceUnavailable, "The database cannot be reached"), (answer.Status, answer.Text("h1")));
        Assert.DoesNotContain("SQLite", answer.Text("body"), StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public async Task A_browser_may_keep_the_files_that_a_page_names()
    {
        var list = await Kim.GetAsync("");

        using var styles = await Kim.Client.GetAsync(list.Page.QuerySelector("[rel=stylesheet]")?.GetAttribute("href"));

        Assert.Equal(
            ("text/css", TimeSpan.FromDays(365)),
            (styles.Content.Headers.ContentType?.MediaType, styles.Headers.CacheControl?.MaxAge)
        );
    }

    private static Task<PanelApp> StartOpenAsync() => PanelApp.StartAsync(new() { Map = host => host.MapPromptPanel().AllowAnonymous() });

    /// <summary>Sends the start of a request and never its end, and gives the first line of the answer.</summary>
    private static async Task<string?> PostRawAsync(PanelApp app, string address, string header, string body)
    {
        using var socket = new TcpClient();
        await socket.ConnectAsync(IPAddress.Loopback, new Uri(app.Origin).Port);
        var head = $"POST {address} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/x-www-form-urlencoded\r\n{header}\r\n\r\n";
        await socket.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head + body));
        using var reader = new StreamReader(socket.GetStream());
        return await reader.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2));
    }
}

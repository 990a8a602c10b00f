namespace PromptGen.Cli.Tests;

public class FailedCallTests
{
    private static readonly Dictionary<string, Reply> Replies = new()
    {
        ["404"] = Status(404, "no such model"),
        ["503"] = new(503, "text/html", "<h1>Busy</h1>"),
        ["hang-up"] = HangUp,
        ["broken"] = BrokenStream("Half"),
        ["page"] = new(200, "text/html", "<html>Welcome</html>"),
        ["nonsense"] = new(200, "text/event-stream", "data: {oops\n\n"),
        ["late error"] = new(200, "text/event-stream", BrokenStream("Half").Body + "data: {\"error\": {\"message\": \"overloaded\"}}\n\n"),
        ["refusal"] = new(200, "text/event-stream", "data: {\"choices\": [{\"index\": 0, \"delta\": {\"refusal\": \"I cannot\"}}]}\n\n"),
    };

    [Theory, Trait("Category", "Slow")]
    [InlineData("404", "status 404: no such model. Check the address")]
    [InlineData("503", "status 503: <h1>Busy</h1>")]
    [InlineData("hang-up", "No answer came")]
    [InlineData("broken", "The connection was lost")]
    [InlineData("page", "sent no stream of events")]
    [InlineData("nonsense", "Its answer cannot be read")]
    [InlineData("late error", "The server broke off: overloaded")]
    [InlineData("refusal", "The model refused: I cannot")]
    public void A_failed_call_exits_with_5_and_leaves_the_output_file_as_it_was(string reply, string message)
    {
        using var bench = new Bench(new ChatServer { Otherwise = _ => Replies[reply] }).With("p.md", "Why?").With("out.txt", "old");

        bench.Run("p.md", "-o", "out.txt").Failed(5, message);

        Assert.Equal("old", bench.Folder.Read("out.txt"));
    }

    [Fact]
    public void A_servers_error_shows_no_key_from_the_variable_or_the_address_and_no_control_character()
    {
        var echo = $"bad {Bench.Key} pass/word1 pass%2Fword1 /inthepath0123456789/v1?key=inthequery \u001b[2J\u009b[red]x[/]";
        using var bench = new Bench(Status(401, echo)).With("p.md", "Why?");
        var host = bench.Server.Endpoint.Authority;

        var outcome = bench.Run("p.md", "--endpoint", $"http://me:pass%2Fword1@{host}/inthepath0123456789/v1?key=inthequery");

        Assert.Equal(
            $"promptgen: The call to {host} failed. The server answered with status 401: "
                + "bad [hidden] [hidden] [hidden] /[hidden]/v1?key=[hidden]  [2J [red]x[/]. Check OPENAI_API_KEY.",
            outcome.Messages.TrimEnd()
        );
        Assert.Equal(5, outcome.ExitCode);
        Assert.StartsWith(
            "POST /inthepath0123456789/v1/chat/completions?key=inthequery ",
            bench.Server.Heads.Single(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_answer_shows_no_key_and_no_control_character_however_it_is_cut_into_pieces()
    {
        var answer = $"a\u001b]0;title\u0007 {Bench.Key} \u009b2J\r\nb\rc\b [red]sk-";
        using var bench = new Bench(Stream([.. answer.Select(character => character.ToString())])).With("p.md", "Why?");

        Assert.Equal("a␛]0;title␇ [hidden] \uFFFD2J\r\nb␍c␈ [red]sk-\n", bench.Run("p.md").Succeeded());
    }
}

using System.ClientModel;

namespace PromptGen.Extensions.AI.Tests;

public class RouterTests
{
    private static readonly AskPrompt Ask = new() { Question = "Why?" };

    [Theory]
    [InlineData(null, "main", "large")]
    [InlineData("small", "backup", "small")]
    [InlineData("other", "main", "other")]
    public async Task The_best_model_with_a_client_is_taken_unless_the_caller_names_one(string? requested, string provider, string model)
    {
        var (main, backup) = (new FakeChatClient("main"), new FakeChatClient("backup"));

        var response = await Clients.Router(main, backup).GetResponseAsync(Ask, new() { ModelId = requested });

        Assert.Equal((provider, model), (response.Text, main.Calls.Concat(backup.Calls).Single().Options?.ModelId));
    }

    [Theory]
    [InlineData(429)]
    [InlineData(500)]
    public async Task A_transient_status_moves_on_to_the_next_model(int status)
    {
        using ChatServer main = new(ChatServer.Status(status), ChatServer.Status(status)),
            backup = new(ChatServer.Answer("whole"), ChatServer.Stream("str", "eam"));
        using var router = Clients.Router(main.Client(), backup.Client());

        Assert.Equal("whole", (await router.GetResponseAsync(Ask)).Text);
        Assert.Equal(["str", "eam"], await router.GetStreamingResponseAsync(Ask).Texts());
        Assert.Equal(
            ["large", "large", "small", "small"],
            main.Requests.Concat(backup.Requests).Select(request => (string?)request["model"])
        );
    }

    [Fact]
    public async Task A_server_that_is_down_or_too_slow_is_a_transient_failure()
    {
        using var slow = new ChatServer(ChatServer.Silence);
        var down = new ChatServer();
        IChatClient[] clients = [down.Client(), down.Client(retries: 1), slow.Client(timeout: TimeSpan.FromMilliseconds(200))];
        down.Dispose();

        foreach (var client in clients)
        {
            Assert.Equal("backup", (await Clients.Router(client, new FakeChatClient("backup")).GetResponseAsync(Ask)).Text);
        }
    }

    [Fact]
    public async Task A_bad_request_does_not_move_on()
    {
        using var main = new ChatServer(ChatServer.Status(400));
        var backup = new FakeChatClient("backup");

        var error = await Assert.ThrowsAsync<ClientResultException>(() => Clients.Router(main.Client(), backup).GetResponseAsync(Ask));

        Assert.Equal((400, 0), (error.Status, backup.Calls.Count));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Cancellation_does_not_move_on(bool streams)
    {
        using ChatServer main = new(ChatServer.Silence),
            backup = new(ChatServer.Answer("backup"));
        using var cancellation = new CancellationTokenSource();
        var router = Clients.Router(main.Client(), backup.Client());

        Task call = streams
            ? router.GetStreamingResponseAsync(Ask, cancellationToken: cancellation.Token).Texts()
            : router.GetResponseAsync(Ask, cancellationToken: cancellation.Token);
        await main.Reached.Task;
        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
        Assert.Empty(backup.Requests);
    }

    [Fact]
    public async Task A_stream_moves_on_only_until_text_has_been_delivered()
    {
        using var main = new ChatServer(ChatServer.BrokenStream(), ChatServer.BrokenStream("half"));
        var (backup, delivered) = (new FakeChatClient("backup", "never"), new List<string>());
        var router = Clients.Router(main.Client(), backup);

        Assert.Equal(["backup"], await router.GetStreamingResponseAsync(Ask).Texts());
        await Assert.ThrowsAnyAsync<IOException>(() => router.GetStreamingResponseAsync(Ask).Texts(delivered));

        Assert.Equal(["half"], delivered);
        Assert.Single(backup.Calls);
    }

    [Fact]
    public async Task If_all_fail_every_cause_is_reported()
    {
        using ChatServer main = new(ChatServer.Status(429)),
            backup = new(ChatServer.Status(503));

        var error = await Assert.ThrowsAsync<AggregateException>(() =>
            Clients.Router(main.Client(), backup.Client()).GetResponseAsync(Ask)
        );

        Assert.Equal([429, 503], error.InnerExceptions.Cast<ClientResultException>().Select(cause => cause.Status));
        Assert.StartsWith(
            "Every model of the prompt 'ask@3' failed, in this order: main/large, backup/small.",
            error.Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_providers_own_exception_can_be_marked_as_transient()
    {
        var clients = new Dictionary<string, IChatClient>
        {
            ["main"] = new FakeChatClient().Enqueue(new InvalidDataException()),
            ["backup"] = new FakeChatClient("backup"),
        };

        Assert.Equal(
            "backup",
            (await new PromptRouter(clients) { AlsoTransient = e => e is InvalidDataException }.GetResponseAsync(Ask)).Text
        );
    }

    [Fact]
    public async Task A_prompt_with_no_client_says_which_there_are()
    {
        var router = new PromptRouter(new Dictionary<string, IChatClient> { ["local"] = new FakeChatClient() });

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => router.GetResponseAsync(Ask));

        Assert.StartsWith(
            "The prompt 'ask@3' names the providers absent, main, backup, and the router has clients for local.",
            error.Message,
            StringComparison.Ordinal
        );
    }
}

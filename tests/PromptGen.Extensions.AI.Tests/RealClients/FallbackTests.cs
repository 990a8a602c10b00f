using System.Net;
using Amazon.Runtime;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Http.Resilience;

namespace PromptGen.Extensions.AI.Tests.RealClients;

public class FallbackTests
{
    private static readonly AskPrompt Ask = new() { Question = "Why?" };

    public static TheoryData<Provider> All => [.. Enum.GetValues<Provider>()];

    [Theory]
    [MemberData(nameof(All))]
    public async Task Only_408_429_and_5xx_move_on(Provider provider)
    {
        foreach (var status in new[] { 400, 401, 403, 404, 408, 409, 422, 429, 500, 503, 529 })
        {
            using var server = new ChatServer(provider.Failure(status), provider.Failure(status));
            var client = provider.Client(server);
            var isTransient = status is 408 or 429 or >= 500;

            Assert.Equal((status, isTransient, isTransient), (status, await MovesOn(client), await MovesOn(client, streams: true)));
            Assert.Equal(2, server.Requests.Count);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task A_lost_connection_moves_on(Provider provider)
    {
        using var server = new ChatServer(ChatServer.HangUp, new(200, "application/json", "{", MissingBytes: 100));

        Assert.True(await MovesOn(provider.Client(server)));
        Assert.True(await MovesOn(provider.Client(server)));
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task A_time_out_of_the_client_moves_on(Provider provider)
    {
        using var server = new ChatServer(ChatServer.Silence);
        using var http = Providers.Http();
        http.Timeout = TimeSpan.FromMilliseconds(100);

        Assert.True(await MovesOn(provider.Client(server, http)));
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task A_time_out_of_the_standard_resilience_handler_moves_on(Provider provider)
    {
        using var server = new ChatServer(ChatServer.Silence);
        using var services = Resilient(options => options.AttemptTimeout.Timeout = TimeSpan.FromMilliseconds(50));

        Assert.True(await MovesOn(provider.Client(server, services.GetRequiredService<IHttpClientFactory>().CreateClient("model"))));
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task An_open_circuit_moves_on(Provider provider)
    {
        using var server = new ChatServer(provider.Failure(503), provider.Failure(503));
        using var services = Resilient(options => options.CircuitBreaker.MinimumThroughput = 2);
        var client = provider.Client(server, services.GetRequiredService<IHttpClientFactory>().CreateClient("model"));

        Assert.Equal((true, true, 2), (await MovesOn(client), await MovesOn(client), server.Requests.Count));
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task The_callers_cancellation_does_not_move_on(Provider provider)
    {
        using var server = new ChatServer(ChatServer.Silence);
        using var cancellation = new CancellationTokenSource();
        var backup = new FakeChatClient("backup");

        var call = Clients.Router(provider.Client(server), backup).GetResponseAsync(Ask, cancellationToken: cancellation.Token);
        await server.Reached.Task;
        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
        Assert.Empty(backup.Calls);
    }

    [Theory]
    [InlineData("overloaded_error", true)]
    [InlineData("rate_limit_error", true)]
    [InlineData("throttlingException", true)]
    [InlineData("invalid_request_error", false)]
    public async Task An_error_at_the_start_of_Anthropics_stream_moves_on_by_its_type(string type, bool isTransient)
    {
        var start = $$"""{ "type": "message_start", "message": {{Provider.Anthropic.Answer("").Body}} }""";
        var error = $$"""{ "type": "error", "error": { "type": "{{type}}", "message": "failed" } }""";
        var events = $"event: message_start\ndata: {start}\n\nevent: error\ndata: {error}\n\n";
        using var server = new ChatServer(new ChatServer.Reply(200, "text/event-stream", events));

        Assert.Equal(isTransient, await MovesOn(Provider.Anthropic.Client(server), streams: true));
    }

    [Theory]
    [InlineData("ThrottlingException", HttpStatusCode.TooManyRequests, true)]
    [InlineData("ThrottlingException", HttpStatusCode.BadRequest, true)]
    [InlineData("ModelTimeoutException", HttpStatusCode.RequestTimeout, true)]
    [InlineData("ValidationException", HttpStatusCode.BadRequest, false)]
    [InlineData("AccessDeniedException", HttpStatusCode.Forbidden, false)]
    public async Task An_exception_of_the_AWS_SDK_moves_on_by_its_code_or_status(string code, HttpStatusCode status, bool isTransient)
    {
        var failure = new AmazonServiceException("failed", ErrorType.Sender, code, "1", status);

        Assert.Equal(isTransient, await MovesOn(new FakeChatClient().Enqueue(failure)));
    }

    private static ServiceProvider Resilient(Action<HttpStandardResilienceOptions> configure)
    {
        var services = new ServiceCollection();
        services
            .AddHttpClient("model")
            .ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler { UseProxy = false })
            .AddStandardResilienceHandler(options =>
            {
                options.Retry.MaxRetryAttempts = 1;
                options.Retry.Delay = TimeSpan.Zero;
                configure(options);
            });
        return services.BuildServiceProvider();
    }

    private static async Task<bool> MovesOn(IChatClient client, bool streams = false)
    {
        var backup = new FakeChatClient("backup");
        var router = Clients.Router(client, backup);

        var error = await Record.ExceptionAsync(() =>
            streams ? router.GetStreamingResponseAsync(Ask).Texts() : router.GetResponseAsync(Ask)
        );

        Assert.True(error is null == (backup.Calls.Count == 1), $"{error}");
        return error is null;
    }
}

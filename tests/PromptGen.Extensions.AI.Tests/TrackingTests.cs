using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;
using PromptGen.Extensions.AI.Tests.RealClients;

namespace PromptGen.Extensions.AI.Tests;

/// <summary>A listener hears the whole process, so these run alone.</summary>
[CollectionDefinition(nameof(TrackingTests), DisableParallelization = true)]
[Collection(nameof(TrackingTests))]
public sealed class TrackingTests : IDisposable
{
    private static readonly TrackedPrompt Prompt = new() { Question = "secret" };

    private readonly List<Activity> _spans = [];
    private readonly List<Metric> _metrics = [];
    private readonly TracerProvider _tracing;
    private readonly MeterProvider _metering;

    public TrackingTests()
    {
        _tracing = Sdk.CreateTracerProviderBuilder().AddSource("PromptGen", "Middleware").AddInMemoryExporter(_spans).Build();
        _metering = Sdk.CreateMeterProviderBuilder().AddMeter("PromptGen").AddInMemoryExporter(_metrics).Build();
    }

    public void Dispose()
    {
        _tracing.Dispose();
        _metering.Dispose();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_call_has_a_span_and_metrics_with_the_prompt_and_the_model_that_answered_and_no_text(bool streams)
    {
        using ChatServer main = new(ChatServer.Status(500)),
            backup = new(streams ? ChatServer.Stream("secret") : ChatServer.Answer("secret"));
        var router = Clients.Router(main.Client(), backup.Client());

        await (streams ? router.GetStreamingResponseAsync(Prompt).Texts() : (Task)router.GetResponseAsync(Prompt));

        var span = Assert.Single(_spans);
        Assert.Equal(("prompt tracked", "promptgen.model.failed"), (span.DisplayName, Assert.Single(span.Events).Name));
        Assert.Equal(
            [
                "gen_ai.operation.name=chat",
                "gen_ai.prompt.name=tracked",
                "gen_ai.prompt.version=3",
                "gen_ai.provider.name=backup",
                "gen_ai.request.model=small",
                "gen_ai.response.model=served",
                "gen_ai.usage.input_tokens=11",
                "gen_ai.usage.output_tokens=7",
                "promptgen.prompt.hash=" + TrackedPrompt.PromptInfo.Hash,
                "promptgen.usage.input_tokens=11",
                "promptgen.usage.output_tokens=7",
            ],
            span.TagObjects.Where(tag => tag.Value is not string[]).Select(tag => $"{tag.Key}={tag.Value}").Order(StringComparer.Ordinal)
        );
        _metering.ForceFlush();
        Assert.Equal([("3", 11d), ("3", 7d)], Points("promptgen.call.tokens"));
        Assert.True(Assert.Single(Points("promptgen.call.duration")).Sum > 0);
    }

    [Fact]
    public async Task An_embedding_has_a_span_and_metrics_as_a_chat_call_has()
    {
        using var server = new ChatServer(ChatServer.Vector(1));

        await server.Generator().GenerateVectorAsync(Prompt);

        Assert.Equal(
            [
                "gen_ai.operation.name=embeddings",
                "gen_ai.prompt.name=tracked",
                "gen_ai.prompt.version=3",
                "gen_ai.provider.name=openai",
                "gen_ai.request.model=large",
                "gen_ai.response.model=served",
                "gen_ai.usage.input_tokens=11",
                "promptgen.prompt.hash=" + TrackedPrompt.PromptInfo.Hash,
                "promptgen.usage.input_tokens=11",
            ],
            Assert.Single(_spans).TagObjects.Select(tag => $"{tag.Key}={tag.Value}").Order(StringComparer.Ordinal)
        );
        _metering.ForceFlush();
        Assert.Equal([("3", 11d)], Points("promptgen.call.tokens"));
    }

    [Fact]
    public async Task An_embeddings_tokens_are_on_one_span_only()
    {
        using var server = new ChatServer(ChatServer.Vector(1));
        using var generator = server.Generator().AsBuilder().UseOpenTelemetry(sourceName: "Middleware").Build();

        await generator.GenerateVectorAsync(Prompt);

        Assert.Equal(2, _spans.Count);
        Assert.Single(_spans, span => span.GetTagItem("gen_ai.usage.input_tokens") is not null);
    }

    [Fact]
    public async Task A_failed_embedding_marks_its_span()
    {
        var generator = new FakeEmbeddingGenerator().Enqueue(new TimeoutException());

        await Assert.ThrowsAsync<TimeoutException>(() => generator.GenerateVectorAsync(Prompt));

        Assert.Equal("System.TimeoutException", Assert.Single(_spans).GetTagItem("error.type"));
    }

    [Fact]
    public async Task A_failure_marks_the_span_with_its_type_and_not_its_message()
    {
        await Assert.ThrowsAsync<TimeoutException>(() =>
            new FakeChatClient().Enqueue(new TimeoutException("secret")).GetResponseAsync(Prompt)
        );

        var span = Assert.Single(_spans);
        Assert.Equal(
            (ActivityStatusCode.Error, null, "System.TimeoutException"),
            (span.Status, span.StatusDescription, span.GetTagItem("error.type"))
        );
    }

    [Fact]
    public async Task The_librarys_middleware_records_the_text_when_asked_in_a_span_below_the_prompts()
    {
        var client = new FakeChatClient("answer")
            .AsBuilder()
            .UseOpenTelemetry(sourceName: "Middleware", configure: otel => otel.EnableSensitiveData = true)
            .Build();

        await client.GetStreamingResponseAsync(Prompt).Texts();

        Assert.Equal(_spans[1].SpanId, _spans[0].ParentSpanId);
        Assert.Contains("A secret secret", (string?)_spans[0].GetTagItem("gen_ai.input.messages"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Provider.OpenAI, "openai")]
    [InlineData(Provider.Anthropic, "anthropic")]
    [InlineData(Provider.Google, "gcp.gen_ai")]
    [InlineData(Provider.Ollama, "ollama")]
    public async Task The_provider_and_the_model_come_from_the_clients_metadata(Provider provider, string name)
    {
        using var server = new ChatServer(provider.Answer("a"));

        await provider.Client(server).GetResponseAsync(new HistoryPrompt { History = [new("user", "hi")] });

        var span = Assert.Single(_spans);
        Assert.Equal((name, "default"), (span.GetTagItem("gen_ai.provider.name"), span.GetTagItem("gen_ai.request.model")));
        Assert.Equal(["stop"], Assert.IsType<string[]>(span.GetTagItem("gen_ai.response.finish_reasons")));
    }

    [Theory]
    [InlineData("Middleware", false, false)]
    [InlineData("Middleware", false, true)]
    [InlineData("Middleware", true, false)]
    [InlineData("Unheard", true, false)]
    public async Task Each_token_stands_on_one_span_wherever_the_middleware_is(string source, bool isInsideRouter, bool streams)
    {
        using var server = new ChatServer(streams ? ChatServer.Stream("a") : ChatServer.Answer("a"));
        IChatClient Traced(IChatClient inner) => inner.AsBuilder().UseOpenTelemetry(sourceName: source).Build();
        var client = isInsideRouter
            ? Clients.Router(Traced(server.Client()), new FakeChatClient())
            : Traced(Clients.Router(server.Client(), new FakeChatClient()));

        await (streams ? client.GetStreamingResponseAsync(Prompt).Texts() : (Task)client.GetResponseAsync(Prompt));

        Assert.Equal(["11"], _spans.Select(span => span.GetTagItem("gen_ai.usage.input_tokens")?.ToString()).OfType<string>());
        Assert.Single(_spans, span => span.GetTagItem("gen_ai.operation.name") is "chat");
        Assert.Equal(11L, _spans[^1].GetTagItem("promptgen.usage.input_tokens"));
        _metering.ForceFlush();
        Assert.Equal([("3", 11d), ("3", 7d)], Points("promptgen.call.tokens"));
    }

    [Fact]
    public async Task Repairs_and_retries_are_counted_and_one_span_has_the_usage_of_all_tries()
    {
        using var server = new ChatServer(ChatServer.Answer("no"), ChatServer.Answer("{'stars': 4, 'reason': 'warm',}"));

        await server.Client().GetResponseAsync(new InsistPrompt());

        var span = Assert.Single(_spans);
        Assert.Equal(["Commas", "Quotes"], Assert.IsType<string[]>(span.GetTagItem("promptgen.answer.repairs")));
        Assert.Equal((1, 22L), (span.GetTagItem("promptgen.answer.retries"), span.GetTagItem("gen_ai.usage.input_tokens")));
        _metering.ForceFlush();
        Assert.Equal([1, 1], Counts("promptgen.answer.repairs"));
        Assert.Equal([1], Counts("promptgen.answer.retries"));
    }

    private List<long> Counts(string name)
    {
        var counts = new List<long>();
        foreach (var point in _metrics.Single(metric => metric.Name == name).GetMetricPoints())
        {
            counts.Add(point.GetSumLong());
        }

        return counts;
    }

    private List<(string? Version, double Sum)> Points(string name)
    {
        var points = new List<(string?, double)>();
        foreach (var point in _metrics.Single(metric => metric.Name == name).GetMetricPoints())
        {
            foreach (var tag in point.Tags)
            {
                points.AddRange(tag.Key == "gen_ai.prompt.version" ? [((string?)tag.Value, point.GetHistogramSum())] : []);
            }
        }

        return points;
    }
}

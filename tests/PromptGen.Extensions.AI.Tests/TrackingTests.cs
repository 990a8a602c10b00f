using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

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
        using ChatServer main = new(ChatServer.Status(500)), backup = new(streams ? ChatServer.Stream("secret") : ChatServer.Answer("secret"));
        var router = Clients.Router(main.Client(), backup.Client());

        await (streams ? router.GetStreamingResponseAsync(Prompt).Texts() : (Task)router.GetResponseAsync(Prompt));

        var span = Assert.Single(_spans);
        Assert.Equal(("prompt tracked", "promptgen.model.failed"), (span.DisplayName, Assert.Single(span.Events).Name));
        Assert.Equal(
            [
                "gen_ai.prompt.name=tracked", "gen_ai.prompt.version=3", "gen_ai.provider.name=backup", "gen_ai.request.model=small", "gen_ai.response.model=served",
                "gen_ai.usage.input_tokens=11", "gen_ai.usage.output_tokens=7", "promptgen.prompt.hash=" + TrackedPrompt.PromptInfo.Hash,
            ],
            span.TagObjects.Select(tag => $"{tag.Key}={tag.Value}").Order(StringComparer.Ordinal));
        _metering.ForceFlush();
        Assert.Equal([("3", 11d), ("3", 7d)], Points("promptgen.call.tokens"));
        Assert.True(Assert.Single(Points("promptgen.call.duration")).Sum > 0);
    }

    [Fact]
    public async Task A_failure_marks_the_span_with_its_type_and_not_its_message()
    {
        await Assert.ThrowsAsync<TimeoutException>(() => new FakeChatClient().Enqueue(new TimeoutException("secret")).GetResponseAsync(Prompt));

        var span = Assert.Single(_spans);
        Assert.Equal((ActivityStatusCode.Error, null, "System.TimeoutException"), (span.Status, span.StatusDescription, span.GetTagItem("error.type")));
    }

    [Fact]
    public async Task The_librarys_middleware_records_the_text_when_asked_in_a_span_below_the_prompts()
    {
        var client = new FakeChatClient("answer").AsBuilder().UseOpenTelemetry(sourceName: "Middleware", configure: otel => otel.EnableSensitiveData = true).Build();

        await client.GetStreamingResponseAsync(Prompt).Texts();

        Assert.Equal(_spans[1].SpanId, _spans[0].ParentSpanId);
        Assert.Contains("A secret secret", (string?)_spans[0].GetTagItem("gen_ai.input.messages"), StringComparison.Ordinal);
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

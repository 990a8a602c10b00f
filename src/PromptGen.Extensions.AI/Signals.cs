using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace PromptGen;

/// <summary>The source of spans and the instruments, both under the name <c>PromptGen</c>.</summary>
internal static class Signals
{
    private const string Name = "PromptGen";

    private static readonly Meter Meter = new(Name);

    public static ActivitySource Source { get; } = new(Name);

    public static Histogram<double> Duration { get; } =
        Meter.CreateHistogram<double>(
            "promptgen.call.duration",
            "s",
            "How long a call with a prompt took.",
            advice: new() { HistogramBucketBoundaries = [0.05, 0.1, 0.25, 0.5, 1, 2, 4, 8, 16, 32, 64, 128] }
        );

    public static Histogram<long> Tokens { get; } =
        Meter.CreateHistogram<long>(
            "promptgen.call.tokens",
            "{token}",
            "The tokens that a call with a prompt used.",
            advice: new() { HistogramBucketBoundaries = [16, 64, 256, 1_024, 4_096, 16_384, 65_536, 262_144, 1_048_576] }
        );

    public static Counter<long> Repairs { get; } =
        Meter.CreateCounter<long>("promptgen.answer.repairs", "{answer}", "The typed answers that needed a kind of repair.");

    public static Counter<long> Retries { get; } =
        Meter.CreateCounter<long>("promptgen.answer.retries", "{answer}", "The typed answers that were asked for again.");
}

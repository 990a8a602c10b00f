using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Extensions.AI;
using PromptGen.Answers;

namespace PromptGen.Benchmarks;

internal enum Urgency
{
    Low,
    Medium,
    High,
}

internal sealed record OrderLine(string Item, int Quantity, Urgency Urgency);

internal sealed record OrderAnswer(string Vendor, decimal Total, bool IsPaid, List<OrderLine> Lines, string? Note = null);

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, UseStringEnumConverter = true)]
[JsonSerializable(typeof(OrderAnswer))]
internal sealed partial class OrderJson : JsonSerializerContext;

/// <summary>
/// Reading a typed answer, against the serializer alone on the valid JSON. The two take turns in short batches and the median
/// ratio is kept, since a difference of a tenth is less than the drift between two long runs.
/// </summary>
internal static class AnswerBenchmarks
{
    private const int Rounds = 2_001;

    public static void Compare()
    {
        Console.WriteLine("| lines | metadata | the serializer | valid | damaged |");
        foreach (var count in new[] { 1, 100, 1_000 })
        {
            Compare(count, "reflection", AIJsonUtilities.DefaultOptions);
            Compare(count, "generated", OrderJson.Default.Options);
        }
    }

    private static void Compare(int count, string metadata, JsonSerializerOptions options)
    {
        var lines = Enumerable
            .Range(0, count)
            .Select(index => new OrderLine($"Green tea, box {index}", index, (Urgency)(index % 3)))
            .ToList();
        var valid = JsonSerializer.Serialize(new OrderAnswer("Tea and Co", 1249.5m, true, lines), OrderJson.Default.OrderAnswer);
        var damaged = $"Here it is:\n```json\n{valid.Replace('"', '\'').Replace("}", ",}")}\n```";
        var reader = AnswerReader<OrderAnswer>.For(options);
        Func<OrderAnswer?> serializer = () => JsonSerializer.Deserialize<OrderAnswer>(valid, options);
        Func<OrderAnswer?> direct = () => reader.Read(valid).Value;
        Func<OrderAnswer?> repair = () => reader.Read(damaged).Value;
        if (direct()?.Lines.SequenceEqual(lines) != true || repair()?.Lines.SequenceEqual(lines) != true)
        {
            throw new InvalidOperationException("The answer was not read as it was written.");
        }

        var batch = Math.Max(1, 100 / count);
        var (baseline, validRatio) = Alternate(serializer, direct, batch, Rounds);
        var (_, damagedRatio) = Alternate(serializer, repair, batch, Rounds / 10);
        Console.WriteLine(
            FormattableString.Invariant($"| {count} | {metadata} | {baseline:F2} µs | {validRatio:F2}x | {damagedRatio:F1}x |")
        );
    }

    private static (double Baseline, double Ratio) Alternate(Func<OrderAnswer?> first, Func<OrderAnswer?> second, int batch, int rounds)
    {
        // Until the JIT has settled.
        var warming = Stopwatch.StartNew();
        while (warming.Elapsed.TotalSeconds < 4)
        {
            first();
            second();
        }

        var pairs = Enumerable.Range(0, rounds).Select(_ => (First: Time(first, batch), Second: Time(second, batch))).ToList();
        return (Median(pairs.Select(pair => pair.First)), Median(pairs.Select(pair => pair.Second / pair.First)));
    }

    private static double Time(Func<OrderAnswer?> read, int batch)
    {
        var start = Stopwatch.GetTimestamp();
        for (var run = 0; run < batch; run++)
        {
            read();
        }

        return Stopwatch.GetElapsedTime(start).TotalMicroseconds / batch;
    }

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }
}

using System.Text.Json;
using System.Text.Json.Serialization;
using PromptGen.Answers;

namespace PromptGen.Extensions.AI.Tests.Answers;

/// <summary>A reading, with its value as compact JSON that has no null members.</summary>
internal sealed record Outcome(string? Json, AnswerRepairs Repairs, string? Path);

/// <summary>An output type, by the name that the corpus has for it.</summary>
internal abstract class Target
{
    private static readonly JsonSerializerOptions Compact = new(AIJsonUtilities.DefaultOptions)
    {
        WriteIndented = false,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        MaxDepth = 100,
    };

    public static Dictionary<string, Target> All { get; } =
        new Target[]
        {
            new Of<Review>(),
            new Of<Ticket>(),
            new Of<Invoice>(),
            new Of<Contact>(),
            new Of<Tree>(),
            new Of<Lists>(),
            new Of<Values>(),
            new Of<Enums>(),
            new Of<Marked>(),
            new Of<Yelled>(),
            new Of<Point>(),
            new Of<Money>(),
            new Of<Player>(),
            new Of<Bug>(),
            new Of<Memo>(),
            new Of<Post>(),
            new Of<Open>(),
            new Of<Figure>(),
            new Of<Pet>(),
            new Of<Priority>(),
            new Of<Verdict>(),
            new Of<JsonElement>(),
            new Of<Review?>("Review?"),
            new Of<int>("int"),
            new Of<int?>("int?"),
            new Of<bool>("bool"),
            new Of<string>("string"),
            new Of<Dictionary<string, int>>("Counts"),
            new Of<IReadOnlyList<string>>("string[]"),
            new Of<IReadOnlyList<string?>>("string?[]"),
            new Of<IReadOnlyList<int>>("int[]"),
            new Of<IReadOnlyList<Line>>("Line[]"),
            new Of<IReadOnlyList<Figure>>("Figure[]"),
            new Of<IReadOnlyList<Priority>>("Priority[]"),
            new Of<Basket>(),
        }.ToDictionary(target => target.Name);

    public abstract string Name { get; }

    /// <summary>Reads by reflection and by a generated context, each with and without the direct path. All four must agree.</summary>
    public abstract Outcome Read(string text, AnswerRepairs allowed = AnswerRepairs.All);

    private sealed class Of<T>(string? output = null) : Target
    {
        public override string Name => output ?? typeof(T).Name;

        public override Outcome Read(string text, AnswerRepairs allowed)
        {
            var outcomes = new[] { AIJsonUtilities.DefaultOptions, AnswerJson.Default.Options }
                .Select(options => AnswerReader<T>.For(options, Name))
                .SelectMany(reader => new[] { reader.Read(text, allowed), reader.Repair(text, allowed) })
                .Select(Describe)
                .ToList();
            return outcomes.Distinct().Count() == 1
                ? outcomes[0]
                : throw new InvalidOperationException($"The ways to read {Name} differ on {text}\n{string.Join("\n", outcomes)}");
        }

        private static Outcome Describe(Reading<T> reading) =>
            reading.Fault is { } fault
                ? new(null, default, fault.Path)
                : new(JsonSerializer.Serialize(reading.Value, Compact), reading.Repairs, null);
    }
}

using System.Text.Json;
using System.Text.Json.Nodes;
using PromptGen.Answers;

namespace PromptGen.Extensions.AI.Tests.Answers;

public class PropertyTests
{
    private const int Cases = 2_000;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Damaged_JSON_gives_the_original_value_or_with_risky_damage_a_refusal(bool isRisky)
    {
        var read = 0;
        for (var seed = 0; seed < Cases; seed++)
        {
            var random = new Random(seed);
            var damage = new Damage(random, isRisky);
            var (target, original) = Sample(random, damage);
            var answer = damage.Write(original);

            var json = target.Read(answer).Json;

            var isRight = json is null ? isRisky : JsonNode.DeepEquals(original, JsonNode.Parse(json));
            Assert.True(isRight, $"Seed {seed}: {answer}\ngave {json}\nnot {original.ToJsonString()}");
            read += json is null ? 0 : 1;
        }

        Assert.InRange(read, Cases / 2, Cases);
    }

    [Fact]
    public void JSON_that_breaks_off_anywhere_gives_no_changed_scalar()
    {
        const string Whole = """{"vendor":"Tea","lines":[{"item":"sencha","quantity":25},{"item":"pot","quantity":10}],"total":1249.75}""";

        var values = Enumerable.Range(0, Whole.Length).Select(length => Target.All["Invoice"].Read(Whole[..length]).Json);

        Assert.All(values, Assert.Null);
    }

    [Fact]
    public void Spliced_answers_read_the_same_on_every_path_and_throw_nothing()
    {
        var corpus = Corpus.Read("drafts").Concat(Corpus.Read("values")).Concat(Corpus.Read("repairs")).ToList();
        var random = new Random(1);
        for (var count = 0; count < Cases * 3; count++)
        {
            var (type, answer, _) = corpus[random.Next(corpus.Count)];
            var other = corpus[random.Next(corpus.Count)].Answer;
            var at = random.Next(answer.Length);
            var from = random.Next(other.Length);
            var piece = other.Substring(from, Math.Min(random.Next(6), other.Length - from));
            var spliced = answer.Remove(at, Math.Min(random.Next(3), answer.Length - at)).Insert(at, piece);

            var outcome = Target.All[type].Read(spliced);

            Assert.True(outcome.Json is null != outcome.Path is null, spliced);
        }
    }

    [Theory]
    [InlineData("[")]
    [InlineData("{")]
    [InlineData("{\"a\":")]
    [InlineData("[a ")]
    [InlineData("[/*</think>")]
    [InlineData("[“</think>")]
    [InlineData("<think>")]
    [InlineData("```\n")]
    [InlineData("{\"stars\":1}x")]
    public void A_long_run_of_openers_is_refused(string unit)
    {
        var text = string.Concat(Enumerable.Repeat(unit, 200_000 / unit.Length));

        Assert.NotNull(AnswerReader<Review>.For(AnswerJson.Default.Options).Read(text).Fault);
    }

    [Fact]
    public void Only_an_answer_that_needs_repair_has_a_limit_on_its_size()
    {
        var reader = AnswerReader<Review>.For(AnswerJson.Default.Options);
        var json = $$"""{"stars":5,"reason":"{{new string('x', AnswerLimits.Length)}}"}""";

        Assert.Equal(5, reader.Read(json).Value?.Stars);
        Assert.Contains("more than 4194304 characters", reader.Read("Here: " + json).Fault?.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(64, true)]
    [InlineData(65, false)]
    public void Repair_goes_64_levels_deep(int depth, bool isRead)
    {
        var text = string.Concat(Enumerable.Repeat("{name: a, child: ", depth)) + "null" + new string('}', depth);

        Assert.Equal(isRead, Target.All["Tree"].Read(text).Json is not null);
    }

    [Theory]
    [InlineData("""{"title":"a","priority":"High","count":3,"urgent":true,"tags":["x"],"note":null}""")]
    [InlineData("""  { "Title": "null", "priority": "high", "count": 3, "urgent": true, "tags": [] } """)]
    public void Valid_JSON_allocates_no_more_than_the_serializer_and_so_takes_the_direct_path(string json)
    {
        var reader = AnswerReader<Ticket>.For(AnswerJson.Default.Options);

        var ours = Allocated(() => reader.Read(json));

        Assert.InRange(ours, 1, Allocated(() => JsonSerializer.Deserialize(json, AnswerJson.Default.Ticket)) + 128);
    }

    private static long Allocated(Action read)
    {
        read();
        var before = GC.GetAllocatedBytesForCurrentThread();
        read();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static (Target Target, JsonNode Json) Sample(Random random, Damage damage)
    {
        var tags = Enumerable.Range(0, random.Next(4)).Select(_ => damage.Text()).ToList();
        var lines = tags.ConvertAll(tag => new Line(tag, random.Next(-5, 2000)));
        object value =
            random.Next(2) == 0
                ? new Ticket(
                    damage.Text(),
                    (Priority)random.Next(4),
                    random.Next(),
                    random.Next(2) == 0,
                    tags,
                    random.Next(2) == 0 ? null : damage.Text()
                )
                : new Invoice(damage.Text(), random.Next(1_000_000) / 100m, lines);
        var json = JsonSerializer.Serialize(value, AIJsonUtilities.DefaultOptions);
        return (Target.All[value.GetType().Name], JsonNode.Parse(json) ?? new JsonObject());
    }
}

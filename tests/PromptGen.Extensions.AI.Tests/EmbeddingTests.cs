namespace PromptGen.Extensions.AI.Tests;

public class EmbeddingTests
{
    private static readonly PassagePrompt Passage = new() { Text = "tea" };

    [Fact]
    public async Task The_request_has_the_prompts_text_model_and_dimensions()
    {
        using var server = new ChatServer(ChatServer.Vector(0.5f, -1));

        var vector = await server.Generator().GenerateVectorAsync(Passage);

        var request = server.Requests.Single();
        Assert.Equal([0.5f, -1], vector.ToArray());
        Assert.Equal(
            ("passage: tea\n", "embed-small", 2),
            ((string?)request["input"]?[0], (string?)request["model"], (int?)request["dimensions"])
        );
    }

    [Fact]
    public async Task The_callers_options_win_field_by_field_and_are_not_changed()
    {
        var fake = new FakeEmbeddingGenerator([1f]);
        var options = new EmbeddingGenerationOptions { Dimensions = 1 };

        await fake.GenerateVectorAsync(Passage, options);

        var sent = fake.Calls.Single().Options;
        Assert.Equal(("embed-small", 1), (sent?.ModelId, sent?.Dimensions));
        Assert.Null(options.ModelId);
    }

    [Fact]
    public async Task The_fake_records_the_prompt_through_middleware_and_says_when_it_runs_out()
    {
        var fake = new FakeEmbeddingGenerator([1f, 2f]).Enqueue(new TimeoutException());
        var generator = fake.AsBuilder().ConfigureOptions(options => options.Dimensions = 2).Build();

        var vector = await generator.GenerateVectorAsync(Passage);
        await Assert.ThrowsAsync<TimeoutException>(() => generator.GenerateVectorAsync("plain text"));
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => generator.GenerateVectorAsync(Passage));

        Assert.Equal([1f, 2f], vector.ToArray());
        Assert.Equal([Passage, null, Passage], fake.Calls.Select(call => call.Prompt));
        Assert.Equal(["passage: tea\n", "plain text", "passage: tea\n"], fake.Calls.Select(call => call.Text));
        Assert.Equal("The fake generator has no vector left for call 3, with the prompt 'passage'. Queue one with Enqueue.", error.Message);
    }

    [Fact]
    public async Task A_reply_with_no_vector_names_the_prompt()
    {
        var generator = new FakeEmbeddingGenerator()
            .AsBuilder()
            .Use((_, _, _, _) => Task.FromResult(new GeneratedEmbeddings<Embedding<float>>()))
            .Build();

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => generator.GenerateVectorAsync(Passage));

        Assert.Equal("The generator gave 0 embeddings for the prompt 'passage', not one.", error.Message);
    }
}

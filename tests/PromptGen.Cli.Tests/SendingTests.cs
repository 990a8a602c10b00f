namespace PromptGen.Cli.Tests;

public class SendingTests
{
    [Fact]
    public void A_prompt_is_sent_with_its_values_roles_and_settings_and_cannot_choose_the_endpoint()
    {
        using var other = new ChatServer();
        using var bench = new Bench(Stream("Be", "cause é.")).With(
            "ask.md",
            $"---\nmodel: small\ntemperature: 0.5\nmax_tokens: 9\nseed: 3\nstop: [END]\nendpoint: {other.Endpoint}\nbase_url: {other.Endpoint}\n---\n"
                + "@system\nBe brief.\n@user\nWhy {{ $what }}?"
        );

        Assert.Equal("Because é.\n", bench.Run("ask.md", "-c", """{"what": "tea"}""").Succeeded());

        var request = Assert.Single(bench.Requests);
        string[] settings = ["model", "temperature", "max_completion_tokens", "seed", "stream"];
        Assert.Equal(["small", "0.5", "9", "3", "true"], settings.Select(name => $"{request[name]}"));
        Assert.Equal("END", $"{request["stop"]?[0]}");
        Assert.Equal(["system: Be brief.\n", "user: Why tea?"], bench.Sent(0));
        Assert.Empty(bench.Offered(0));
        Assert.Contains($"Authorization: Bearer {Bench.Key}\n", bench.Server.Heads.Single(), StringComparison.Ordinal);
        Assert.Empty(other.Requests);
    }

    [Fact]
    public void The_options_win_over_the_environment_and_the_file_and_no_key_is_made_up()
    {
        using var chosen = new ChatServer(Stream("one\u001b"));
        using var bench = new Bench().With("ask.md", "---\nmodel: small\n---\nWhy?");
        bench.Variables["OPENAI_API_KEY"] = null;

        var outcome = bench.Run("ask.md", "--endpoint", chosen.Endpoint.ToString(), "--model", "big", "-o", "out.txt");

        Assert.Equal("", outcome.Succeeded());
        Assert.Equal("one\u001b\n", bench.Folder.Read("out.txt"));
        Assert.Equal("big", $"{chosen.Requests.Single()["model"]}");
        Assert.DoesNotContain("Authorization", chosen.Heads.Single(), StringComparison.Ordinal);
        Assert.Empty(bench.Requests);
    }

    [Fact]
    public void An_answer_is_shown_while_it_is_still_coming()
    {
        using var bench = new Bench(StalledStream("The start")).With("ask.md", "Why?");

        var tool = bench.Start("", "ask.md");

        Waiting.Until(() => tool.Output == "The start", () => $"The output is '{tool.Output}'.");
    }

    [Fact]
    public void Standard_input_and_then_the_context_files_follow_the_first_prompt_as_text()
    {
        using var bench = new Bench(Stream("a"), Stream("b"))
            .With("review.md", "---\nnext: sum\n---\nReview this.")
            .With("sum.md", "Sum up.")
            .With("src/a.cs", "class A { }\n");

        bench.Pipe("{{ $piped }} [TEXT]\n", "review.md", "src/a.cs").Succeeded();

        var first = "user: Review this.\n\n{{ $piped }} [TEXT]\n\nFile: src/a.cs\n```csharp\nclass A { }\n```\n";
        Assert.Equal([first, "assistant: a", "user: Sum up."], bench.Sent(1));
    }

    [Fact]
    public void Attachments_are_sent_in_their_places_and_a_value_that_looks_like_one_stays_text()
    {
        using var bench = new Bench(Stream("a"))
            .With("look.md", "{{ $note }} @attach($photo) there")
            .With("a.png", "PNG")
            .With("b.jpg", "JPG");

        bench.Run("look.md", "b.jpg", "-c", """{"note": "[image/png]", "photo": "a.png"}""").Succeeded();

        var parts = bench.Requests[0]["messages"]?[0]?["content"]?.AsArray() ?? [];
        Assert.Equal(
            ["[image/png] ", "data:image/png;base64,UE5H", " there\n\n", "data:image/jpeg;base64,SlBH"],
            parts.Select(part => $"{part?["text"] ?? part?["image_url"]?["url"]}")
        );
    }

    [Fact, Trait("Category", "Slow")]
    public void Files_go_first_to_the_parameters_that_take_them()
    {
        using var bench = new Bench(Stream("a"))
            .With("p.m6r", "Action:\n    Look.\n    Embed: $1\n")
            .With("a.txt", "first")
            .With("b.txt", "second");

        bench.Run("p.m6r", "a.txt", "b.txt").Succeeded();

        Assert.Matches(@"(?s)Look\..* File: a\.txt.*first.*\nFile: b\.txt.*second", bench.Sent(0)[0]);
    }

    [Fact, Trait("Category", "Slow")]
    public void The_prompt_can_come_from_standard_input()
    {
        using var bench = new Bench(StreamEndedBy("length", "Be"));

        var outcome = bench.Pipe("Why?", "-");

        Assert.Equal("Be\n", outcome.Succeeded());
        Assert.Equal(["user: Why?"], bench.Sent(0));
        Assert.Contains("cut short at the limit of tokens", outcome.Messages, StringComparison.Ordinal);
    }
}

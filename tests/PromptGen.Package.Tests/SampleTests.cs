using System.Text.Json.Nodes;

namespace PromptGen.Package.Tests;

public sealed class SampleTests : IDisposable
{
    private static readonly string Sample = Repository.PathTo(
        $"sample-app/bin/{new DirectoryInfo(AppContext.BaseDirectory).Parent?.Name}/net10.0/SampleApp.dll"
    );

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_assistant_runs_with_the_fake_by_default()
    {
        var output = Shell.Dotnet(_folder.Path, Sample).Succeeded().Output;

        Assert.StartsWith("Hello, Alice!", output, StringComparison.Ordinal);
        Assert.Contains("- Order 1077, placed March 9: Blue ink", output, StringComparison.Ordinal);
        Assert.Contains("by Friday.\n[image/png]\n", output, StringComparison.Ordinal);
        Assert.Contains("Ticket { Topic = shipping, IsUrgent = True }", output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_assistant_uses_the_endpoint_that_the_environment_names()
    {
        using var server = new ChatServer(
            ChatServer.Answer("""{ "topic": "billing", "isUrgent": false }"""),
            ChatServer.Stream("From the ", "server.")
        );

        var output = Shell
            .Run(
                "dotnet",
                [Sample],
                _folder.Path,
                "",
                ("OPENAI_BASE_URL", $"{server.Endpoint}"),
                ("OPENAI_MODEL", "mine"),
                ("no_proxy", server.Endpoint.Host)
            )
            .Succeeded()
            .Output;

        Assert.EndsWith(
            "Ticket { Topic = billing, IsUrgent = False }\n\n[assistant]\nFrom the server.\n",
            output,
            StringComparison.Ordinal
        );
        Assert.Equal(["mine", "mine"], server.Requests.Select(request => (string?)request["model"]));
        var messages = Assert.IsType<JsonArray>(server.Requests.Last()["messages"]);
        Assert.Equal(["system", "user", "assistant", "user"], messages.Select(message => (string?)message?["role"]));
        Assert.Equal("image_url", (string?)messages[3]?["content"]?[1]?["type"]);
    }

    [Fact]
    public void The_agent_uses_a_tool_and_a_sub_agent_on_the_fake()
    {
        var output = Shell.Dotnet(_folder.Path, Sample, "agent").Succeeded().Output;

        Assert.StartsWith("The model looks up order 1077.\nFound: The ink", output, StringComparison.Ordinal);
        Assert.Contains("Needs a human: True\nReply: Your ink is on its way", output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_agent_uses_the_endpoint_that_the_environment_names()
    {
        using var server = new ChatServer(ChatServer.Answer("Lost."), ChatServer.Answer("Sorry."));
        (string, string)[] environment = [("OPENAI_BASE_URL", $"{server.Endpoint}"), ("no_proxy", server.Endpoint.Host)];

        var output = Shell.Run("dotnet", [Sample, "agent"], _folder.Path, "", environment).Succeeded().Output;

        Assert.Equal("Found: Lost.\nNeeds a human: False\nReply: Sorry.\n", output);
        Assert.Equal("find_order", (string?)server.Requests.First()["tools"]?[2]?["function"]?["name"]);
    }

    [Fact]
    public void The_reviewer_joins_the_chosen_guidelines_and_the_files()
    {
        _folder.Write("a.cs", "class A;");

        Shell.Dotnet(_folder.Path, Sample, "review", "-g", "csharp", "-o", "out.txt", "a.cs").Succeeded();

        Assert.Contains("    Context: C# guidelines\n", _folder.Read("out.txt"), StringComparison.Ordinal);
        Assert.Contains("        File: a.cs\n        ```csharp\n        class A;\n", _folder.Read("out.txt"), StringComparison.Ordinal);
        Assert.DoesNotContain("General guidelines", _folder.Read("out.txt"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("review", 1)]
    [InlineData("review -g cobol a.cs", 1)]
    [InlineData("review a.cs -o", 1)]
    [InlineData("review gone.cs", 3)]
    [InlineData("review -o no/such/out.txt a.cs", 4)]
    public void The_reviewer_says_by_its_exit_code_what_went_wrong(string arguments, int exitCode)
    {
        _folder.Write("a.cs", "class A;");

        var outcome = Shell.Dotnet(_folder.Path, [Sample, .. arguments.Split(' ')]);

        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Output));
        Assert.NotEmpty(outcome.Messages);
    }
}

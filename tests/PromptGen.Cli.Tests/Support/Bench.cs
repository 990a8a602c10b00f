using System.Diagnostics;
using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;

namespace PromptGen.Cli.Tests.Support;

/// <summary>A folder and a server on loopback, for runs of the built tool.</summary>
internal sealed class Bench : IDisposable
{
    public const string Key = "sk-test-4f9a8b7c6d5e";

    private readonly List<ToolProcess> _started = [];

    public Bench(params Reply[] replies)
        : this(new ChatServer(replies)) { }

    public Bench(ChatServer server)
    {
        Server = server;
        Variables = new()
        {
            ["OPENAI_BASE_URL"] = server.Endpoint.ToString(),
            ["OPENAI_API_KEY"] = Key,
            ["OPENAI_MODEL"] = "usual",
            ["NO_PROXY"] = "127.0.0.1",
            ["no_proxy"] = "127.0.0.1",
        };
    }

    public static string Tool { get; } = Repository.PathTo($"src/PromptGen.Cli/bin/{Configuration}/net8.0/PromptGen.Cli.dll");

    public ChatServer Server { get; }

    public TempFolder Folder { get; } = new();

    /// <summary>What the tool gets on top of this process's environment. Null takes a variable away.</summary>
    public Dictionary<string, string?> Variables { get; }

    public IReadOnlyList<JsonNode> Requests => [.. Server.Requests];

    public string[] LastSent => Sent(Requests.Count - 1);

    private static string? Configuration => typeof(Bench).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()?.Configuration;

    public Bench With(string path, string text)
    {
        Folder.Write(path, text);
        return this;
    }

    /// <summary>Each message of a request, as <c>role: text</c>.</summary>
    public string[] Sent(int request) =>
        [.. (Requests[request]["messages"]?.AsArray() ?? []).Select(message => $"{message?["role"]}: {message?["content"]}")];

    /// <summary>The names of the tools that a request offers.</summary>
    public string[] Offered(int request) =>
        [.. (Requests[request]["tools"]?.AsArray() ?? []).Select(tool => $"{tool?["function"]?["name"]}")];

    public Outcome Run(params string[] arguments) => Pipe("", arguments);

    public Outcome Pipe(string input, params string[] arguments) => Start(input, arguments).Wait();

    public ToolProcess Start(string input, params string[] arguments)
    {
        var process = new ToolProcess(StartOf("dotnet", [Tool, "run", .. arguments]), input);
        _started.Add(process);
        return process;
    }

    public ProcessStartInfo StartOf(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder.Path,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return start;
    }

    public void Dispose()
    {
        _started.ForEach(process => process.Dispose());
        Server.Dispose();
        Folder.Dispose();
    }
}

using System.Globalization;

namespace PromptGen.Cli.Tests.Support;

/// <summary>A real terminal, with a tmux server of its own, in which a shell runs one line. <c>promptgen</c> there is the built tool.</summary>
internal sealed class Tmux : IDisposable
{
    private readonly TempFolder _own = new();
    private readonly Bench _bench;

    public Tmux(Bench bench, string line)
    {
        _bench = bench;
        bench.Variables["TOOL"] = Bench.Tool;
        bench.Variables["OWN"] = _own.Path;
        var script = $$"""
            promptgen() { dotnet "$TOOL" "$@"; }
            trap : INT
            read start
            {{line}}
            code=$?
            stty -a > "$OWN/modes"
            echo "ended with $code."
            read end
            """;
        Send("new-session", "-d", "-x", "160", "-y", "100", "sh", _own.Write("line.sh", script));
        Send("pipe-pane", "cat > \"$OWN/bytes\"");
        Press("Enter");
    }

    public string Screen => Send("capture-pane", "-p", "-J", "-S", "-");

    /// <summary>All that was sent to the terminal, control sequences included.</summary>
    public string Bytes
    {
        get
        {
            Waiting.Until(
                () => File.Exists(_own["bytes"]) && _own.Read("bytes").Contains("ended with", StringComparison.Ordinal),
                () => Screen
            );
            return _own.Read("bytes");
        }
    }

    /// <summary>Whether the terminal was left echoing what is typed, line by line.</summary>
    public bool IsRestored => _own.Read("modes").Split().Intersect(["echo", "icanon"]).Count() == 2;

    public Tmux Await(string text)
    {
        Waiting.Until(() => Screen.Contains(text, StringComparison.Ordinal), () => $"There is no '{text}' in:\n{Screen}");
        return this;
    }

    public Tmux Type(string line)
    {
        Send("send-keys", "-l", line);
        return Press("Enter");
    }

    public Tmux Press(params string[] keys)
    {
        Send(["send-keys", .. keys]);
        return this;
    }

    public void AwaitExit(int code)
    {
        var screen = Await("ended with").Screen;
        Assert.True(screen.Contains($"ended with {code.ToString(CultureInfo.InvariantCulture)}.", StringComparison.Ordinal), screen);
    }

    public void Dispose()
    {
        Send("kill-server");
        _own.Dispose();
    }

    private string Send(params string[] command)
    {
        using var process = new ToolProcess(_bench.StartOf("tmux", ["-u", "-f", "/dev/null", "-S", _own["socket"], .. command]));
        return process.Wait().Succeeded();
    }
}

/// <summary>A test that needs tmux.</summary>
internal sealed class TerminalFactAttribute : FactAttribute
{
    public TerminalFactAttribute()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Skip = folders.Any(folder => File.Exists(Path.Combine(folder, "tmux"))) ? null : "This needs tmux.";
    }
}

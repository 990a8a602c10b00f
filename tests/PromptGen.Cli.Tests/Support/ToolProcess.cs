using System.Diagnostics;
using System.Text;

namespace PromptGen.Cli.Tests.Support;

internal sealed record Outcome(int ExitCode, string Output, string Messages)
{
    /// <summary>The output of a run that must have succeeded.</summary>
    public string Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}. {Messages}");
        return Output;
    }

    public void Failed(int code, string message)
    {
        Assert.Contains(message, Messages, StringComparison.Ordinal);
        Assert.Equal(code, ExitCode);
    }
}

/// <summary>A process whose output can be read while it runs.</summary>
internal sealed class ToolProcess : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _messages = new();
    private readonly Thread[] _readers;

    public ToolProcess(ProcessStartInfo start, string input = "")
    {
        _process = Process.Start(start) ?? throw new InvalidOperationException($"{start.FileName} did not start.");
        _readers = [Collect(_process.StandardOutput, _output), Collect(_process.StandardError, _messages)];
        _process.StandardInput.Write(input);
        _process.StandardInput.Close();
    }

    public string Output => TextOf(_output);

    public Outcome Wait()
    {
        Assert.True(_process.WaitForExit(Waiting.Patience), "The process did not end.");
        Assert.All(_readers, reader => Assert.True(reader.Join(Waiting.Patience)));
        return new(_process.ExitCode, Output, TextOf(_messages));
    }

    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private static string TextOf(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    // A thread of its own, since tests that wait may hold every thread of the pool.
    private static Thread Collect(StreamReader reader, StringBuilder text)
    {
        var thread = new Thread(() =>
        {
            for (var next = reader.Read(); next >= 0; next = reader.Read())
            {
                lock (text)
                {
                    text.Append((char)next);
                }
            }
        })
        {
            IsBackground = true,
        };
        thread.Start();
        return thread;
    }
}

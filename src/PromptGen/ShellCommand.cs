using System.ComponentModel;
using System.Diagnostics;

namespace PromptGen;

/// <summary>Runs one command within its limits.</summary>
internal sealed class ShellCommand(string command, IReadOnlyDictionary<string, string> values)
{
    private const int MaxQuotedErrors = 4000;

    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan TimeToSettle = TimeSpan.FromSeconds(2);

    public TimeSpan MaxTime { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>For the output, and again for the error output.</summary>
    public int MaxBytes { get; init; } = 8 * 1024 * 1024;

    public string Run()
    {
        using var process = ShellStart.Start(command, values);
        var output = new ShellPipe(process.StandardOutput.BaseStream, MaxBytes);
        var errors = new ShellPipe(process.StandardError.BaseStream, MaxBytes);
        var problem = WaitForEnd(process, output, errors);
        if (problem is null && process.ExitCode == 0)
        {
            return WithoutLastLineBreak(output.Text);
        }

        Stop(process);
        errors.WaitForEnd(TimeToSettle);
        var code = process.HasExited ? $"Its exit code is {process.ExitCode}." : "It could not be stopped.";
        throw new InvalidOperationException($"The command `{command}` {problem ?? "failed"}. {code}{Quote(errors.Text)}", output.Failure);
    }

    /// <summary>Like <c>$(…)</c>, waits for the shell and for the end of its output. Gives what went wrong, if anything did.</summary>
    private string? WaitForEnd(Process process, ShellPipe output, ShellPipe errors)
    {
        var start = Stopwatch.GetTimestamp();
        while (true)
        {
            var hasEnded = output.WaitForEnd(CheckInterval) && process.WaitForExit(CheckInterval);
            if (output.IsOverLimit || errors.IsOverLimit)
            {
                return $"printed over {MaxBytes} bytes";
            }

            if (hasEnded)
            {
                return output.Failure is null ? null : "gave output that could not be read";
            }

            if (Stopwatch.GetElapsedTime(start) > MaxTime)
            {
                var cause = process.HasExited ? ", because a background process keeps its output open" : "";
                return $"took over {MaxTime.TotalSeconds} seconds{cause}";
            }
        }
    }

    private static void Stop(Process process)
    {
        try
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(TimeToSettle);
        }
        catch (Exception e) when (e is Win32Exception or AggregateException)
        {
            // A process of another user cannot be stopped. The command's own failure is still the one to report.
        }
    }

    private static string Quote(string errors)
    {
        var text = errors.TrimEnd();
        if (text.Length > MaxQuotedErrors)
        {
            return $" Its error output ends with:\n{text[^MaxQuotedErrors..]}";
        }

        return text.Length == 0 ? "" : $" Its error output is:\n{text}";
    }

    private static string WithoutLastLineBreak(string text) =>
        text switch
        {
            [.., '\r', '\n'] => text[..^2],
            [.., '\n'] => text[..^1],
            _ => text,
        };
}

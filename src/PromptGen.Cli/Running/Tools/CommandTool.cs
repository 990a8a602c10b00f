using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using PromptGen.Cli.Running.Models;

namespace PromptGen.Cli.Running.Tools;

/// <summary>The tool of <c>--allow run</c>.</summary>
internal sealed class CommandTool(Folder folder, Approve approve, Secrets secrets)
{
    private const int MostCharacters = 100_000;

    // A process that the command leaves in the background may keep its output open for ever.
    private static readonly TimeSpan TimeToSettle = TimeSpan.FromSeconds(2);

    public TimeSpan MostTime { get; init; } = TimeSpan.FromMinutes(10);

    [Description("Runs a shell command in the current folder, with no input, if the user agrees. Gives its exit code and its output.")]
    public async Task<string> RunAsync([Description("The command line.")] string command, CancellationToken cancellation)
    {
        if (string.IsNullOrWhiteSpace(command) || command.Contains('\0'))
        {
            throw new ToolRefusal("A command cannot be empty, or hold a NUL character.");
        }

        await approve(new("Run", "this command", command), cancellation);
        using var process = Process.Start(StartOf(command)) ?? throw new ToolRefusal("The shell did not start.");
        process.StandardInput.Close();
        var output = new StringBuilder();
        var reading = Task.WhenAll(CollectAsync(process.StandardOutput, output), CollectAsync(process.StandardError, output));
        var ending = await WaitAsync(process, cancellation);
        await Task.WhenAny(reading, Task.Delay(TimeToSettle, cancellation));
        lock (output)
        {
            var rest = output.Length > MostCharacters ? "\n[The rest of the output is left out.]" : "";
            return $"{ending}\n{secrets.Hide(output.ToString()).Clipped(MostCharacters)}{rest}";
        }
    }

    private static async Task CollectAsync(StreamReader reader, StringBuilder output)
    {
        var buffer = new char[4096];
        int count;
        do
        {
            count = await reader.ReadAsync(buffer);
            lock (output)
            {
                // It reads on past the limit, so that the command never waits on a full pipe.
                output.Append(buffer, 0, output.Length > 2 * MostCharacters ? 0 : count);
            }
        } while (count > 0);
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
            // A process of another user cannot be stopped.
        }
    }

    private async Task<string> WaitAsync(Process process, CancellationToken cancellation)
    {
        try
        {
            await process.WaitForExitAsync(CancellationToken.None).WaitAsync(MostTime, cancellation);
            return $"Exit code {process.ExitCode}.";
        }
        catch (TimeoutException)
        {
            return $"The command was stopped after {MostTime.TotalSeconds} seconds.";
        }
        finally
        {
            Stop(process);
        }
    }

    private ProcessStartInfo StartOf(string command)
    {
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo(Path.Combine(Environment.SystemDirectory, "cmd.exe"), $"/d /s /c \"{command}\"")
            : new ProcessStartInfo("/bin/sh", ["-c", command]);
        start.WorkingDirectory = folder.Root;
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        var copies = start.Environment.Where(variable => secrets.AreIn(variable.Value ?? "")).Select(variable => variable.Key).ToList();
        foreach (var name in copies.Append(Endpoint.KeyVariable).Append(Endpoint.AddressVariable))
        {
            start.Environment.Remove(name);
        }

        return start;
    }
}

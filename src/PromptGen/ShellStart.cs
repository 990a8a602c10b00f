using System.ComponentModel;
using System.Diagnostics;

namespace PromptGen;

/// <summary>Starts <c>sh</c> with a command and its values.</summary>
internal static class ShellStart
{
    public static Process Start(string command, IReadOnlyDictionary<string, string> values)
    {
        if (command.Contains('\0'))
        {
            throw new ArgumentException("A command cannot hold a NUL character.", nameof(command));
        }

        var shell = OperatingSystem.IsWindows() ? FindOnWindows(Environment.GetEnvironmentVariable("PATH"), command) : "/bin/sh";
        var start = new ProcessStartInfo(shell)
        {
            ArgumentList = { "-c", command },
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        AddValues(start, command, values);

        var process = new Process { StartInfo = start };
        try
        {
            process.Start();
        }
        catch (Win32Exception e)
        {
            process.Dispose();
            var advice = "It needs a POSIX sh, and values that fit in the system's environment variables.";
            throw new InvalidOperationException($"The command `{command}` could not start. {advice} {e.Message}", e);
        }

        process.StandardInput.Close();
        return process;
    }

    // Given only the name, Windows would try the current folder first.
    public static string FindOnWindows(string? path, string command)
    {
        var folders = (path ?? "").Split(Path.PathSeparator).Select(folder => folder.Trim('"'));
        var candidates = folders.Where(Path.IsPathFullyQualified).Select(folder => Path.Combine(folder, "sh.exe"));
        return candidates.FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException(
                $"The command `{command}` needs a POSIX shell, and PATH has no sh.exe. Add one, such as that of Git for Windows."
            );
    }

    private static void AddValues(ProcessStartInfo start, string command, IReadOnlyDictionary<string, string> values)
    {
        foreach (var (name, value) in values)
        {
            if (name.Length == 0 || name.AsSpan().ContainsAny('=', '\0'))
            {
                throw new ArgumentException($"'{name}' cannot be the name of an environment variable.", nameof(values));
            }

            // The system would cut the value there.
            if (value.AsSpan().Contains('\0'))
            {
                var message = $"The command `{command}` cannot be given {name}, because that value holds a NUL character.";
                throw new ArgumentException(message, nameof(values));
            }

            start.Environment[name] = value ?? "";
        }
    }
}

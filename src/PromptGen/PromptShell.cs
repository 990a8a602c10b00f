namespace PromptGen;

/// <summary>Gives a prompt its environment variables and runs its commands, where the project allows that. Subclass it in tests.</summary>
public class PromptShell
{
    /// <summary>This process's environment, and a POSIX <c>sh</c>.</summary>
    public static PromptShell Default { get; } = new();

    /// <summary>The value of an environment variable, or null if it is not set.</summary>
    public virtual string? GetVariable(string name) => Environment.GetEnvironmentVariable(name);

    /// <summary>Runs a command with <c>sh -c</c> and no input, and gives its output less one last line break.</summary>
    /// <param name="command">The fixed text of the command.</param>
    /// <param name="values">Environment variables for the command. They never become part of its text.</param>
    /// <exception cref="ArgumentException">The command or a value holds a NUL, or a name cannot be that of a variable.</exception>
    /// <exception cref="InvalidOperationException">
    /// The command could not start, failed, took over 30 seconds, or printed over 8 MiB.
    /// </exception>
    public virtual string Run(string command, IReadOnlyDictionary<string, string> values)
    {
        ArgumentNullException.ThrowIfNull(command);
        ArgumentNullException.ThrowIfNull(values);
        return new ShellCommand(command, values).Run();
    }
}

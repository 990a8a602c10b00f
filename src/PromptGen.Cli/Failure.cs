namespace PromptGen.Cli;

internal enum ExitCode
{
    Success,
    Usage,
    Invalid,
    Unreadable,
    Unwritable,
    CallFailed,
    Interrupted = 130,
    Terminated = 143,
}

/// <summary>Ends the run with a message and an exit code.</summary>
internal sealed class Failure(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code => code;

    public static Failure Usage(string message) => new(ExitCode.Usage, message);

    public static Failure NotFound(string path) => new(ExitCode.Unreadable, $"There is no file or folder {path.Quoted()}.");
}

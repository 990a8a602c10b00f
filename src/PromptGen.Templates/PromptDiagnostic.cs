namespace PromptGen;

/// <summary>A problem in a prompt's text, as the build would report it.</summary>
public sealed class PromptDiagnostic
{
    internal PromptDiagnostic(string id, int line, int column, string message)
    {
        Id = id;
        Line = line;
        Column = column;
        Message = message;
    }

    /// <summary>The rule, such as <c>PG1006</c>.</summary>
    public string Id { get; }

    /// <summary>The line, from 1.</summary>
    public int Line { get; }

    /// <summary>The column, from 1.</summary>
    public int Column { get; }

    /// <summary>What is wrong, and what to do.</summary>
    public string Message { get; }

    /// <summary>False for a warning, which does not refuse the text.</summary>
    public bool IsError { get; internal init; } = true;

    /// <summary>The file that the line is in, or null where it is in the text that was given.</summary>
    public string? Path { get; internal init; }

    /// <summary>The problem on one line, in the compiler's form.</summary>
    public override string ToString() => $"{Path}({Line},{Column}): {(IsError ? "error" : "warning")} {Id}: {Message}";
}

using PromptGen.Agents;

namespace PromptGen;

/// <summary>A script has failed. <see cref="Exception.InnerException"/> is the cause, where an exception was.</summary>
public sealed class AgentException : Exception
{
    internal AgentException(Place place, string problem, IReadOnlyDictionary<string, JsonElement> variables, Exception? cause)
        : base($"{place}: {problem}", cause)
    {
        File = place.File;
        Line = place.Line;
        Variables = variables;
    }

    /// <summary>The file that has the statement which failed, from the project's folder.</summary>
    public string File { get; }

    /// <summary>The line of that statement, from 1.</summary>
    public int Line { get; }

    /// <summary>The variables that had a value, in the script that failed.</summary>
    public IReadOnlyDictionary<string, JsonElement> Variables { get; }
}

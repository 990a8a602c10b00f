using PromptGen.Agents;

namespace PromptGen;

/// <summary>Keeps the values of <c>@memory</c> from one run of a script to the next. Scripts may use one at the same time.</summary>
public abstract class AgentMemory
{
    /// <summary>One flat JSON object in a file, which processes may share. It is touched only by a script that has <c>@memory</c>.</summary>
    /// <param name="path">The file, which need not exist. A relative path starts at the folder that is current now.</param>
    public static AgentMemory File(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new FileMemory(Path.GetFullPath(path));
    }

    /// <summary>An empty memory that lasts as long as the object does.</summary>
    public static AgentMemory InMemory() => new ProcessMemory();

    /// <summary>All the values that are kept.</summary>
    public abstract Task<IReadOnlyDictionary<string, JsonElement>> LoadAsync(CancellationToken cancellationToken = default);

    /// <summary>Makes all of these changes or none, and keeps every other value.</summary>
    /// <param name="changes">The new value for each name, or null to remove it.</param>
    /// <param name="cancellationToken">Cancels the save.</param>
    public abstract Task SaveAsync(IReadOnlyDictionary<string, JsonElement?> changes, CancellationToken cancellationToken = default);
}

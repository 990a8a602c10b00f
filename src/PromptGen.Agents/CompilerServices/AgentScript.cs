using System.ComponentModel;
using Microsoft.Extensions.AI;
using PromptGen.Agents;

namespace PromptGen.CompilerServices;

/// <summary>A compiled script.</summary>
/// <param name="info">What its front matter says.</param>
/// <param name="outline">Its file and its variables, as the compiler writes them.</param>
/// <param name="body">Its statements.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AgentScript(PromptInfo info, string outline, Func<AgentRun, Task> body)
{
    internal PromptInfo Info => info;

    internal Outline Outline { get; } = Outline.Read(outline);

    internal Func<AgentRun, Task> Body => body;

    /// <summary>Runs the script to its end, and gives its state there.</summary>
    public Task<AgentRun> RunAsync(
        IChatClient client,
        AgentOptions? options,
        IReadOnlyDictionary<string, object?> values,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(client);
        ArgumentNullException.ThrowIfNull(values);
        var run = new AgentRun(this, new(client, options ?? new(), cancellationToken), caller: null);

        // No statement then needs the caller's context, or can keep its thread.
        return Task.Run(() => run.RunToEndAsync(values), cancellationToken);
    }
}

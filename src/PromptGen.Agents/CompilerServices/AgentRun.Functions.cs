using PromptGen.Agents;

namespace PromptGen.CompilerServices;

// The generator never sees the user's method, so overload resolution finds out whether it is async and has a result.
public sealed partial class AgentRun
{
    /// <summary><c>@effect func</c>. A function with no result gives null.</summary>
    public async Task<T> CallAsync<T>(string name, Func<Task<T>> function)
    {
        using var span = Session.Source.StartActivity($"func {name}");
        return await _session.CallAsync($"The function '{name}'", function).ConfigureAwait(false);
    }

    /// <inheritdoc cref="CallAsync{T}(string, Func{Task{T}})"/>
    public Task<T> CallAsync<T>(string name, Func<ValueTask<T>> function) => CallAsync(name, () => function().AsTask());

    /// <inheritdoc cref="CallAsync{T}(string, Func{Task{T}})"/>
    public Task<T> CallAsync<T>(string name, Func<T> function) => CallAsync(name, () => Task.FromResult(function()));

    /// <inheritdoc cref="CallAsync{T}(string, Func{Task{T}})"/>
    public Task<object?> CallAsync(string name, Func<Task> function) => CallAsync(name, () => WithNoResultAsync(function));

    /// <inheritdoc cref="CallAsync{T}(string, Func{Task{T}})"/>
    public Task<object?> CallAsync(string name, Func<ValueTask> function) => CallAsync(name, () => function().AsTask());

    /// <inheritdoc cref="CallAsync{T}(string, Func{Task{T}})"/>
    public Task<object?> CallAsync(string name, Action function) => CallAsync(name, () => Task.Run(function));

    /// <summary>A function's result, for another function. If something else has set the variable since, that is read as the same type.</summary>
    /// <param name="name">The variable.</param>
    /// <param name="source">Only gives the type.</param>
    public T? PassOn<T>(string name, Task<T>? source) => _variables.As<T>(name);

    private static async Task<object?> WithNoResultAsync(Func<Task> function)
    {
        await function().ConfigureAwait(false);
        return null;
    }
}

using Microsoft.Extensions.AI;
using PromptGen.Agents;

namespace PromptGen.CompilerServices;

public sealed partial class AgentRun
{
    /// <summary><c>@state</c>, and the storing of a function's result.</summary>
    public Task SetAsync(string name, object? value) => StoreAsync(name, value, "The value");

    /// <summary><c>@effect run</c>.</summary>
    public async Task RunAsync(string? label, string? result)
    {
        _session.CountRun();
        var run = new ModelRun(_script.Info, _window.Messages, _variables);
        var (answer, isWhole) = await run.SendAsync(_session, _tools.Values, label).ConfigureAwait(false);
        _answers.Add(answer);
        if (result is not null && !isWhole)
        {
            throw new AgentFault($"The answer was cut off, so it is not stored in '{result}'. Raise 'max_tokens', or ask for less.");
        }

        await (result is null ? _memory.SaveAsync(_session.Cancellation) : StoreAnswerAsync(result, answer)).ConfigureAwait(false);
    }

    /// <summary><c>@effect context clear</c>.</summary>
    public void ClearWindow() => _window.Clear();

    /// <summary><c>@effect input</c>.</summary>
    public async Task AskAsync(string question, string result)
    {
        var answer = await _session.AskAsync(question).ConfigureAwait(false);
        await StoreAnswerAsync(result, answer).ConfigureAwait(false);
    }

    /// <summary><c>@effect log</c>.</summary>
    public void Log(string text) => _session.Log(text);

    /// <summary><c>@effect tools</c>.</summary>
    public void Offer(string name, Delegate method)
    {
        try
        {
            _tools[name] = AIFunctionFactory.Create(method, name, serializerOptions: _session.Options.SerializerOptions);
        }
        catch (NotSupportedException e)
        {
            throw new AgentFault($"The tool '{name}' has a type with no JSON metadata. Give that to AgentOptions.SerializerOptions.", e);
        }
    }

    /// <summary><c>@effect tools clear</c>.</summary>
    public void ClearTools() => _tools.Clear();

    /// <summary><c>@effect exec</c>. A result that the other script left unset stays as it is here, unless it can be null.</summary>
    public async Task ExecAsync(AgentScript script, IReadOnlyDictionary<string, object?> values, params string[] results)
    {
        ArgumentNullException.ThrowIfNull(script);
        ArgumentNullException.ThrowIfNull(results);
        var child = await new AgentRun(script, _session, _place).RunToEndAsync(values).ConfigureAwait(false);
        foreach (var name in results)
        {
            var value = child[child._variables.Spelled(name)];
            if (value is not null || _variables.Find(name) is { IsRequired: false, Shape: null or { IsNullable: true } })
            {
                _variables.Set(name, value, $"The result of {script.Outline.File}");
            }
        }

        await _memory.SaveAsync(_session.Cancellation).ConfigureAwait(false);
    }

    /// <summary><c>@await-all</c>. Each effect sees the variables as they were before the group.</summary>
    public async Task AllAsync(params Func<AgentRun, Task>[] effects)
    {
        ArgumentNullException.ThrowIfNull(effects);
        var forks = Array.ConvertAll(effects, _ => new AgentRun(this));
        var outcomes = await Task.WhenAll(forks.Select((fork, index) => fork.TryAsync(effects[index]))).ConfigureAwait(false);
        foreach (var fork in forks)
        {
            _variables.Join(fork._variables);
            _answers.AddRange(fork._answers);
        }

        var failures = outcomes.OfType<AgentException>().ToList();
        if (failures.Count > 0)
        {
            var list = string.Concat(failures.Select(failure => $"\n{failure.Message}"));
            throw new AgentFault(
                $"{failures.Count} of the {effects.Length} effects under '@await-all' failed.{list}",
                new AggregateException(failures)
            );
        }

        await _memory.SaveAsync(_session.Cancellation).ConfigureAwait(false);
    }

    /// <summary><c>@memory var</c>. Where the memory has no value, the variable takes <paramref name="start"/>, or else keeps its own.</summary>
    public async Task RememberAsync(string name, object? start)
    {
        if (_memory.IsTied(name) || _variables.Find(name) is not { } variable)
        {
            return;
        }

        var isStored = await _memory.LoadAsync([variable], _session.Cancellation).ConfigureAwait(false);
        if (!isStored && start is not null)
        {
            _variables.Set(name, start, "The value");
        }

        _memory.Tie(name, isStored);
        await _memory.SaveAsync(_session.Cancellation).ConfigureAwait(false);
    }

    /// <summary><c>@memory delete</c> and <c>@memory clear</c>.</summary>
    public Task ForgetAsync(params string[] names) => _memory.ForgetAsync(names, _session.Cancellation);

    private async Task<AgentException?> TryAsync(Func<AgentRun, Task> effect)
    {
        try
        {
            await effect(this).ConfigureAwait(false);
            return null;
        }
        catch (Exception e) when (!_session.IsCancellation(e))
        {
            return ToFailure(e);
        }
    }

    private Task StoreAnswerAsync(string name, string? answer)
    {
        var text = JsonData.From(answer ?? "");
        return StoreAsync(name, _variables.Find(name)?.Shape?.Kind == Kind.Json ? JsonData.Unwrapped(text) : text, "The answer");
    }

    private Task StoreAsync(string name, object? value, string source)
    {
        _variables.Set(name, value, source);
        return _memory.SaveAsync(_session.Cancellation);
    }
}

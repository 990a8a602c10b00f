using System.ComponentModel;
using System.Diagnostics;
using Microsoft.Extensions.AI;
using PromptGen.Agents;

namespace PromptGen.CompilerServices;

/// <summary>One script as it runs. It holds the meaning of every effect, for generated classes and for the tool alike.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class AgentRun
{
    private readonly AgentScript _script;
    private readonly Session _session;
    private readonly Place? _caller;
    private readonly Variables _variables;
    private readonly Window _window = new();
    private readonly Dictionary<string, AITool> _tools = [];
    private readonly List<string> _answers = [];
    private readonly Remembering _memory;
    private Place _place;

    internal AgentRun(AgentScript script, Session session, Place? caller)
    {
        _script = script;
        _session = session;
        _caller = caller;
        _variables = new(script.Outline.Variables, session.Options.SerializerOptions);
        _memory = new(session.Options.Memory, _variables);
        _place = new(script.Outline.File, 1);
    }

    // A fork has variables of its own, of which none is tied to the memory, and shares the window and the tools.
    private AgentRun(AgentRun origin)
    {
        _script = origin._script;
        _session = origin._session;
        _caller = origin._caller;
        _variables = origin._variables.Fork();
        _memory = new(_session.Options.Memory, _variables);
        _window = origin._window;
        _tools = origin._tools;
        _place = origin._place;
    }

    /// <summary>Takes the text that the next run sends.</summary>
    public AgentWindow Window => new(_window);

    /// <summary>The text of each run so far.</summary>
    public IReadOnlyList<string> Answers => [.. _answers];

    /// <summary>What the model has set under names that the script never uses.</summary>
    public IReadOnlyDictionary<string, JsonElement> Extra => _variables.Extra;

    /// <summary>The value of a variable: a <see cref="JsonElement"/> that fits its type, an object that only C# can make, or null.</summary>
    public object? this[string name] => _variables[name];

    /// <summary>Notes where the script is, and counts a step. It gives true, so that it can stand in a loop's condition.</summary>
    public bool At(string file, int line)
    {
        _place = new(file, line);
        _session.CountStep();
        return true;
    }

    internal async Task<AgentRun> RunToEndAsync(IReadOnlyDictionary<string, object?> values)
    {
        using var span = Session.Source.StartActivity($"agent {_script.Info.Name}");
        span?.SetTag("gen_ai.operation.name", "invoke_agent");
        span?.SetTag("gen_ai.agent.name", _script.Info.Name);
        span?.SetTag("promptgen.prompt.hash", _script.Info.Hash);
        try
        {
            await StartAsync(values).ConfigureAwait(false);
            await _script.Body(this).ConfigureAwait(false);
            return this;
        }
        catch (Exception e)
        {
            span?.SetStatus(ActivityStatusCode.Error).SetTag("error.type", (e.InnerException ?? e).GetType().FullName);
            if (_session.IsCancellation(e))
            {
                throw;
            }

            await SaveAfterFailureAsync().ConfigureAwait(false);
            if (e is AgentException)
            {
                throw;
            }

            throw ToFailure(e);
        }
    }

    private async Task StartAsync(IReadOnlyDictionary<string, object?> values)
    {
        if (_script.Outline.Question is { } question && _session.Options.Ask is null)
        {
            _place = question;
            throw Session.NoOneToAsk();
        }

        foreach (var (name, value) in values.Where(entry => entry.Value is not null))
        {
            _variables.Set(name, value, "A value that the script is given");
        }

        var remembered = _variables.Declared.Where(variable => variable.IsRemembered).ToList();
        if (remembered.Count > 0)
        {
            await _memory.LoadAsync(remembered, _session.Cancellation).ConfigureAwait(false);
        }

        if (_variables.Declared.FirstOrDefault(variable => variable.IsRequired && this[variable.Name] is null) is { } missing)
        {
            throw new AgentFault($"The script needs '{missing.Name}', which has no value. Give it one.");
        }
    }

    // What a run has set before it failed is paid for. The failure that the caller needs is the first one.
    private async Task SaveAfterFailureAsync() =>
        await _memory.SaveAsync(_session.Cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private AgentException ToFailure(Exception exception)
    {
        var started = _caller is { } caller ? $" The script was started at {caller}." : "";
        var cause = exception is AgentFault ? exception.InnerException : exception;
        return exception as AgentException ?? new(_place, exception.Message + started, _variables.All, cause);
    }
}

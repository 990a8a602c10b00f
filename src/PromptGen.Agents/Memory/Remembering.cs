namespace PromptGen.Agents;

/// <summary>Keeps one script's variables and the memory in step. It writes only what this script has changed.</summary>
internal sealed class Remembering(AgentMemory memory, Variables variables)
{
    // The JSON that the memory has for each tied variable, as far as this script knows.
    private readonly Dictionary<string, string?> _saved = [];

    /// <summary>Gives these variables what the memory has for them, and says whether it had any.</summary>
    public async Task<bool> LoadAsync(IReadOnlyList<Variable> wanted, CancellationToken cancellation)
    {
        var stored = await memory.LoadAsync(cancellation).WaitAsync(cancellation).ConfigureAwait(false);
        var found = wanted.Where(variable =>
            stored.GetValueOrDefault(variable.Name).ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null)
        );
        var hasAny = false;
        foreach (var variable in found)
        {
            if (variables.TrySet(variable.Name, stored[variable.Name], Leniency.Strict) is { } misfit)
            {
                throw new AgentFault($"What {memory} holds does not fit the script: {misfit}. Change or remove it there.");
            }

            hasAny = true;
        }

        return hasAny;
    }

    public bool IsTied(string name) => _saved.ContainsKey(name);

    /// <summary>From now on the variable is saved when it changes.</summary>
    public void Tie(string name, bool isStored) => _saved[name] = isStored ? TextOf(name) : null;

    public async Task SaveAsync(CancellationToken cancellation)
    {
        var changes = _saved
            .Where(entry => entry.Value != TextOf(entry.Key))
            .ToDictionary(entry => entry.Key, entry => variables.Json(entry.Key));
        if (changes.Count == 0)
        {
            return;
        }

        await memory.SaveAsync(changes, cancellation).ConfigureAwait(false);
        foreach (var name in changes.Keys)
        {
            _saved[name] = TextOf(name);
        }
    }

    public async Task ForgetAsync(IReadOnlyList<string> names, CancellationToken cancellation)
    {
        if (names.Count > 0)
        {
            await memory.SaveAsync(names.ToDictionary(name => name, _ => (JsonElement?)null), cancellation).ConfigureAwait(false);
        }

        foreach (var name in names)
        {
            _saved.Remove(name);
            variables.Reset(name);
        }
    }

    private string? TextOf(string name) => variables.Json(name)?.GetRawText();
}

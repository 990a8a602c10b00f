using System.Collections;
using PromptGen.CompilerServices;

namespace PromptGen.Agents;

/// <summary>The values of one running script. Each is JSON that fits its variable, or an object that only C# can make.</summary>
internal sealed class Variables
{
    private readonly Dictionary<string, Variable> _declared;
    private readonly JsonSerializerOptions? _serializer;
    private readonly Dictionary<string, object?> _values;
    private readonly HashSet<string> _changed = [];

    // What C# gave for each value that nothing has changed since.
    private Dictionary<string, object?> _originals = [];

    public Variables(IReadOnlyList<Variable> declared, JsonSerializerOptions? serializer)
        : this(declared.ToDictionary(variable => variable.Name), serializer, declared.ToDictionary(v => v.Name, v => (object?)v.Default))
    { }

    private Variables(Dictionary<string, Variable> declared, JsonSerializerOptions? serializer, Dictionary<string, object?> values)
    {
        _declared = declared;
        _serializer = serializer;
        _values = values;
    }

    public IReadOnlyCollection<Variable> Declared => _declared.Values;

    /// <summary>Those that have a value which JSON can hold.</summary>
    public Dictionary<string, JsonElement> All =>
        _values.Where(entry => entry.Value is JsonElement).ToDictionary(entry => entry.Key, entry => Json(entry.Key).GetValueOrDefault());

    /// <summary>What is set under a name that the script never uses.</summary>
    public Dictionary<string, JsonElement> Extra => All.Where(entry => !_declared.ContainsKey(entry.Key)).ToDictionary();

    public object? this[string name] => _values.GetValueOrDefault(name);

    public JsonElement? Json(string name) => this[name] as JsonElement?;

    public Variable? Find(string name) => _declared.GetValueOrDefault(name);

    /// <summary>The name that a model means.</summary>
    public string Spelled(string name) => Spellings.Find(name, _values.Keys) ?? name;

    public void Reset(string name) => Store(name, Find(name)?.Default);

    /// <summary>Sets a variable, or leaves it and says what does not fit.</summary>
    public string? TrySet(string name, JsonElement value, Leniency leniency)
    {
        var fitter = new Fitter(leniency);
        var fitted = fitter.Fit(value, Find(name)?.Shape ?? Shape.Any, name);
        if (fitter.Misfit is null)
        {
            Store(name, JsonData.Present(JsonData.From(fitted)));
        }

        return fitter.Misfit;
    }

    /// <summary>Sets a variable to what the script has for it.</summary>
    /// <param name="name">The variable.</param>
    /// <param name="value">JSON, or any value from C#.</param>
    /// <param name="source">What the value is, for the message if it does not fit.</param>
    public void Set(string name, object? value, string source)
    {
        if (Find(name) is { Shape: null })
        {
            Store(name, value);
            return;
        }

        if (TrySet(name, ToJson(name, value, source), Leniency.TextTakesAny) is { } misfit)
        {
            throw new AgentFault($"{source} cannot be stored: {misfit}.");
        }

        _originals[name] = value;
    }

    public T? As<T>(string name)
    {
        if (_originals.GetValueOrDefault(name) is T original)
        {
            return original;
        }

        if (Json(name) is not { } json)
        {
            return default(T) is null ? default : throw AgentValues.Unset(name);
        }

        return JsonData.Read<T>(typeof(T) == typeof(string) ? JsonData.From(JsonData.Printed(json)) : json, _serializer);
    }

    /// <summary>A copy for one of several effects that run together.</summary>
    public Variables Fork() => new(_declared, _serializer, new(_values)) { _originals = new(_originals) };

    /// <summary>Takes over what was set in a fork.</summary>
    public void Join(Variables fork)
    {
        foreach (var name in fork._changed)
        {
            Store(name, fork[name]);
            _originals[name] = fork._originals.GetValueOrDefault(name);
        }
    }

    // A class with no text of its own would print the name of its type.
    private static bool HasOwnText(object value) =>
        value is not (JsonElement or System.Text.Json.Nodes.JsonNode or IEnumerable) && value.ToString() != value.GetType().ToString();

    private JsonElement ToJson(string name, object? value, string source)
    {
        var isPrinted = Find(name)?.Shape?.Kind == Kind.String && value is not null && HasOwnText(value);
        try
        {
            return JsonData.From(isPrinted ? AgentValues.AsPrinted(value) : value, _serializer);
        }
        catch (NotSupportedException e)
        {
            const string Cure = "Give AgentOptions.SerializerOptions the metadata for its type.";
            throw new AgentFault($"{source} cannot be stored in '{name}', since it cannot be written as JSON. {Cure}", e);
        }
    }

    private void Store(string name, object? value)
    {
        _values[name] = value;
        _originals.Remove(name);
        _changed.Add(name);
    }
}

using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace PromptGen.Answers.Shapes;

/// <summary>The values of an enum, by the names that its converter writes. The serializer takes any number or list of names.</summary>
internal sealed class EnumTable
{
    private readonly JsonTypeInfo _info;
    private readonly Dictionary<Int128, object> _byNumber = [];
    private readonly bool _takesNumbers;

    public EnumTable(JsonTypeInfo info)
    {
        _info = info;
        Type = Nullable.GetUnderlyingType(info.Type) ?? info.Type;
        IsFlags = Type.IsDefined(typeof(FlagsAttribute), inherit: false);
        foreach (var name in Enum.GetNames(Type))
        {
            var value = Enum.Parse(Type, name);
            var written = ToJson(value);
            var jsonName = written.ValueKind == JsonValueKind.String ? written.ToString() : name;
            _byNumber[ToNumber(value)] = value;
            Members.Add((jsonName, value));
            Names.Add(jsonName, value);
            Names.AddAlias(name, value);
        }

        _takesNumbers = TakesNumbers(info);
    }

    public Type Type { get; }

    public bool IsFlags { get; }

    public List<(string Name, object Value)> Members { get; } = [];

    public NameTable<object> Names { get; } = new();

    public static Int128 ToNumber(object value) => (Int128)Convert.ToDecimal(value, CultureInfo.InvariantCulture);

    public JsonElement ToJson(object value) => JsonSerializer.SerializeToElement(value, _info);

    /// <summary>The member with this number, or the flags that add up to it, or null.</summary>
    public object? Find(Int128 number)
    {
        if (!_takesNumbers)
        {
            return null;
        }

        if (_byNumber.TryGetValue(number, out var member) || !IsFlags)
        {
            return member;
        }

        var parts = _byNumber.Where(pair => (pair.Key & number) == pair.Key).Select(pair => pair.Value);
        var flags = Combine(parts);
        return ToNumber(flags) == number ? flags : null;
    }

    public object Combine(IEnumerable<object> flags)
    {
        var bits = flags.Aggregate(Int128.Zero, (all, flag) => all | ToNumber(flag));
        return Enum.ToObject(Type, unchecked((long)bits));
    }

    private static bool TakesNumbers(JsonTypeInfo info)
    {
        try
        {
            JsonSerializer.Deserialize("0", info);
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}

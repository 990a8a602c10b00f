using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PromptGen.Answers.Shapes;

/// <summary>Reads only what an enum has. It converts to <c>object</c>, since NativeAOT cannot make a generic type for each enum.</summary>
internal sealed class StrictEnumConverter(EnumTable table) : JsonConverter<object>
{
    private const int MostNamesToScan = 16;

    private readonly (byte[] Name, object Value)[] _first =
    [
        .. table.Members.Take(MostNamesToScan).Select(member => (Encoding.UTF8.GetBytes(member.Name), member.Value)),
    ];

    public override bool CanConvert(Type typeToConvert) => (Nullable.GetUnderlyingType(typeToConvert) ?? typeToConvert) == table.Type;

    public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.Number)
        {
            return table.Find(reader.GetInt64()) ?? throw new JsonException();
        }

        foreach (var (name, value) in _first)
        {
            if (reader.ValueTextEquals(name))
            {
                return value;
            }
        }

        var text = reader.GetString() ?? "";
        return table.IsFlags ? table.Combine(text.Split(',', StringSplitOptions.TrimEntries).Select(Find)) : Find(text);
    }

    public override object ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) => table.ToJson(value).WriteTo(writer);

    private object Find(string name) => table.Names.Find(name) ?? throw new JsonException();
}

/// <summary>The serializer reads <c>1e999</c> as infinity.</summary>
internal sealed class FiniteDoubleConverter : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var value = reader.GetDouble();
        return double.IsFinite(value) ? value : throw new JsonException();
    }

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) => writer.WriteNumberValue(value);
}

/// <inheritdoc cref="FiniteDoubleConverter"/>
internal sealed class FiniteSingleConverter : JsonConverter<float>
{
    public override float Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var value = reader.GetSingle();
        return float.IsFinite(value) ? value : throw new JsonException();
    }

    public override void Write(Utf8JsonWriter writer, float value, JsonSerializerOptions options) => writer.WriteNumberValue(value);
}

using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using PromptGen.Answers.Shapes;

namespace PromptGen.Answers;

/// <summary>
/// Reads an answer that needs no repair, in one pass of the serializer. It gives up on anything in doubt and explains nothing:
/// the rules are the fitter's, and a property test holds the two together.
/// </summary>
internal sealed class DirectReader<T>
{
    private const string WhiteSpace = " \t\r\n";

    private readonly ShapeBuilder _shapes;
    private readonly Shape _root;
    private readonly JsonTypeInfo<T> _info;
    private readonly bool _isWrapped;
    private readonly bool _isUsable;
    private readonly bool _couldReadSchema;
    private readonly bool _keepsRawJson;
    private readonly bool _hasListOfReferences;
    private readonly bool _hasMapOfReferences;

    public DirectReader(JsonSerializerOptions given, ShapeBuilder shapes, Shape root, bool isWrapped)
    {
        _shapes = shapes;
        _root = root;
        _isWrapped = isWrapped;
        var all = shapes.Shapes.Values;
        _isUsable = !all.Any(shape => shape.KeepsUnknown || (shape.Members.Count > 0 && shape.Members.All(m => m.IsComputed)));
        _hasListOfReferences = all.Any(shape => shape is { Kind: ShapeKind.List, Item.Shape.Type.IsValueType: false });
        _hasMapOfReferences = all.Any(shape => shape is { Kind: ShapeKind.Map, Item.Shape.Type.IsValueType: false });
        _keepsRawJson = all.Any(shape => shape.Kind is ShapeKind.Any or ShapeKind.Converted);
        _couldReadSchema = root.Kind is ShapeKind.Any or ShapeKind.Map or ShapeKind.Converted || root.Knows("properties");
        _info = (JsonTypeInfo<T>)MakeOptions(given).GetTypeInfo(typeof(T));
    }

    public bool TryRead(ReadOnlySpan<char> text, [NotNullWhen(true)] out T? value)
    {
        value = default;
        var json = text.Trim(WhiteSpace);
        if (!_isUsable || (_isWrapped && !TryUnwrap(ref json)) || !IsWorthTrying(json))
        {
            return false;
        }

        try
        {
            value = JsonSerializer.Deserialize(json, _info);
            return value is not null;
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // A constructor or a converter can throw anything. The fitter meets it again, and reports it.
            return false;
        }
    }

    private static bool TryUnwrap(ref ReadOnlySpan<char> json)
    {
        const string Key = "\"" + AnswerSchema.WrapperKey + "\"";
        if (json is not ['{', .. var inside, '}'])
        {
            return true;
        }

        inside = inside.Trim(WhiteSpace);
        if (!inside.StartsWith(Key, StringComparison.Ordinal) || inside[Key.Length..].TrimStart(WhiteSpace) is not [':', .. var value])
        {
            return false;
        }

        json = value.TrimStart(WhiteSpace);
        return true;
    }

    // An exception costs far more than these looks.
    private bool IsWorthTrying(ReadOnlySpan<char> json)
    {
        if (json is not (['{', .., '}'] or ['[', .., ']'] or ['"', .., '"'] or [(>= '0' and <= '9') or '-', ..] or "true" or "false"))
        {
            return false;
        }

        var isEmptyObject = _root.Kind == ShapeKind.Object && json[1..].TrimStart(WhiteSpace) is "}";
        var mayBeSchema = _couldReadSchema && (Has(json, "\"properties\"") || Has(json, "\"$schema\""));

        // A JsonElement would keep half of an escaped surrogate pair, and throw when it is read.
        var mayKeepHalfPair = _keepsRawJson && json.Contains(@"\ud", StringComparison.OrdinalIgnoreCase);
        return !isEmptyObject && !mayBeSchema && !mayKeepHalfPair && !MayHaveNullItem(json);
    }

    private static bool Has(ReadOnlySpan<char> json, string part) => json.Contains(part, StringComparison.Ordinal);

    // The serializer checks null in members, and not in items.
    private bool MayHaveNullItem(ReadOnlySpan<char> json)
    {
        if (!_hasListOfReferences && !_hasMapOfReferences)
        {
            return false;
        }

        for (var at = json.IndexOf("null"); at >= 0; at = json.IndexOf("null"))
        {
            if (_hasMapOfReferences || json[..at].TrimEnd(WhiteSpace) is [.., '[' or ','])
            {
                return true;
            }

            json = json[(at + "null".Length)..];
        }

        return false;
    }

    private JsonSerializerOptions MakeOptions(JsonSerializerOptions given)
    {
        var options = new JsonSerializerOptions(given)
        {
            AllowDuplicateProperties = false,
            AllowTrailingCommas = false,
            NumberHandling = JsonNumberHandling.Strict,
            PropertyNameCaseInsensitive = true,
            ReadCommentHandling = JsonCommentHandling.Disallow,
            RespectNullableAnnotations = true,
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            TypeInfoResolver = given.TypeInfoResolver?.WithAddedModifier(Tighten).WithAddedModifier(GetOnlyCollections.AddSetters),
        };
        foreach (var table in _shapes.Shapes.Values.Select(shape => shape.Enum).OfType<EnumTable>())
        {
            options.Converters.Insert(0, new StrictEnumConverter(table));
        }

        options.Converters.Add(new FiniteDoubleConverter());
        options.Converters.Add(new FiniteSingleConverter());
        options.MakeReadOnly();
        return options;
    }

    private void Tighten(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object || !_shapes.Shapes.TryGetValue(type.Type, out var shape))
        {
            return;
        }

        var unused = Constructors.FindUnused(type);
        var needsConstructor = unused?.GetParameters().Any(p => type.Properties.Any(m => m.Set is null && Constructors.Matches(p, m)));
        type.UnmappedMemberHandling = null;
        Constructors.RequireParameters(type);
        foreach (var property in type.Properties)
        {
            if (property.CustomConverter is not null && shape.Names.Find(property.Name)?.Slot.Shape.Enum is { } table)
            {
                property.CustomConverter = new StrictEnumConverter(table);
            }

            // With every member given, no initialiser can be lost, and the serializer's own way of constructing is right.
            var mayLoseInitialiser = LateConstruction.IsOptionalInit(property) || (unused is not null && property.Set is not null);
            property.IsRequired |= mayLoseInitialiser && !property.IsExtensionData;
        }

        if (needsConstructor == true)
        {
            LateConstruction.ApplyWhereNeeded(type);
        }
    }
}

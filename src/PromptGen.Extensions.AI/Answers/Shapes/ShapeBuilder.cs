using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace PromptGen.Answers.Shapes;

/// <summary>Derives shapes from the serializer's own metadata, so that reflection and a source-generated context give the same.</summary>
internal sealed class ShapeBuilder(JsonSerializerOptions options)
{
    private static readonly Type[] WholeTypes =
    [
        typeof(byte),
        typeof(sbyte),
        typeof(short),
        typeof(ushort),
        typeof(int),
        typeof(uint),
        typeof(long),
        typeof(ulong),
        typeof(Int128),
        typeof(UInt128),
    ];

    private readonly NullabilityInfoContext _nullability = new();

    public Dictionary<Type, Shape> Shapes { get; } = [];

    /// <param name="type">The output's type.</param>
    /// <param name="suffixes">The <c>?</c> and <c>[]</c> of <c>output:</c>, which alone tell <c>string?</c> from <c>string</c>.</param>
    public Slot ForOutput(Type type, string suffixes)
    {
        var shape = For(type);
        var allowsNull = suffixes.EndsWith('?') || Nullable.GetUnderlyingType(type) is not null;
        var inner = suffixes.TrimEnd('?');
        if (shape.Item is null || !inner.EndsWith("[]", StringComparison.Ordinal))
        {
            return new(shape, allowsNull);
        }

        var itemType = options.GetTypeInfo(shape.Type).ElementType ?? typeof(object);
        return new(shape, allowsNull, ForOutput(itemType, inner[..^2]));
    }

    private static bool IsBuiltIn(JsonConverter converter) => converter.GetType().Assembly == typeof(JsonSerializer).Assembly;

    private static ShapeKind KindOf(JsonTypeInfo info) =>
        info switch
        {
            { Kind: JsonTypeInfoKind.Object } => ShapeKind.Object,
            { Kind: JsonTypeInfoKind.Enumerable } => ShapeKind.List,
            { Kind: JsonTypeInfoKind.Dictionary } => ShapeKind.Map,
            _ => IsBuiltIn(info.Converter) ? KindOfValue(info.Type) : ShapeKind.Converted,
        };

    private static ShapeKind KindOfValue(Type type) =>
        type switch
        {
            { IsEnum: true } => ShapeKind.Enum,
            _ when type == typeof(string) => ShapeKind.Text,
            _ when type == typeof(bool) => ShapeKind.Boolean,
            _ when WholeTypes.Contains(type) => ShapeKind.Whole,
            _ when type == typeof(double) || type == typeof(float) || type == typeof(decimal) || type == typeof(Half) => ShapeKind.Fraction,
            _ when type == typeof(object) || type == typeof(JsonElement) || type == typeof(JsonDocument) => ShapeKind.Any,
            _ => type.IsAssignableTo(typeof(JsonNode)) ? ShapeKind.Any : ShapeKind.Converted,
        };

    private Shape For(Type type)
    {
        if (Shapes.TryGetValue(type, out var known))
        {
            return known;
        }

        var info = options.GetTypeInfo(type);
        if (Nullable.GetUnderlyingType(type) is { } underlying && IsBuiltIn(info.Converter))
        {
            return For(underlying);
        }

        var kind = KindOf(info);
        var shape = new Shape(kind, type) { Enum = kind == ShapeKind.Enum ? new(info) : null };
        Shapes.Add(type, shape);
        if (info.ElementType is { } element && kind is ShapeKind.List or ShapeKind.Map)
        {
            // Without annotations, refusing a null that was allowed is the smaller harm.
            shape.Item = new(For(element), Nullable.GetUnderlyingType(element) is not null);
            shape.Keys = info.KeyType is { IsEnum: true } key ? For(key).Enum : null;
        }

        if (kind == ShapeKind.Object)
        {
            AddMembers(shape, info);
            AddDerived(shape, info);
        }

        return shape;
    }

    private void AddMembers(Shape shape, JsonTypeInfo info)
    {
        shape.KeepsUnknown = info.Properties.Any(property => property.IsExtensionData);
        shape.RefusesUnknown = (info.UnmappedMemberHandling ?? options.UnmappedMemberHandling) == JsonUnmappedMemberHandling.Disallow;
        foreach (var property in info.Properties.Where(p => !p.IsExtensionData && (p.Get is not null || p.Set is not null)))
        {
            var creation = property.ObjectCreationHandling ?? info.PreferredPropertyObjectCreationHandling;
            var isPopulated = (creation ?? options.PreferredObjectCreationHandling) == JsonObjectCreationHandling.Populate;
            var isComputed = property.Set is null && !isPopulated;
            var slot = ForUse(ForProperty(property), property.IsSetNullable, ReadAnnotations(property));
            var member = new Member(property.Name, slot, property.IsRequired, isComputed);
            shape.Members.Add(member);
            shape.Names.Add(property.Name, member);
        }
    }

    private void AddDerived(Shape shape, JsonTypeInfo info)
    {
        foreach (var derived in info.PolymorphismOptions?.DerivedTypes ?? [])
        {
            if (derived.TypeDiscriminator is { } name)
            {
                shape.Discriminator = info.PolymorphismOptions?.TypeDiscriminatorPropertyName;
                shape.Derived.Add((name, For(derived.DerivedType)));
            }
        }
    }

    private Shape ForProperty(JsonPropertyInfo property)
    {
        if (property.CustomConverter is not { } converter)
        {
            return For(property.PropertyType);
        }

        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        if (!type.IsEnum || !IsBuiltIn(converter))
        {
            return new(ShapeKind.Converted, type);
        }

        var withConverter = new JsonSerializerOptions(options);
        withConverter.Converters.Insert(0, converter);
        return new(ShapeKind.Enum, type) { Enum = new(withConverter.GetTypeInfo(property.PropertyType)) };
    }

    private NullabilityInfo? ReadAnnotations(JsonPropertyInfo property)
    {
        try
        {
            return property.AttributeProvider switch
            {
                PropertyInfo member => _nullability.Create(member),
                FieldInfo member => _nullability.Create(member),
                _ => null,
            };
        }
        catch (InvalidOperationException)
        {
            // Trimming for .NET 8 removes the annotations.
            return null;
        }
    }

    private static Slot ForUse(Shape shape, bool allowsNull, NullabilityInfo? annotations)
    {
        var ofItem = annotations?.ElementType ?? annotations?.GenericTypeArguments.LastOrDefault();
        if (shape.Item is not { } item || ofItem is null)
        {
            return new(shape, allowsNull);
        }

        var itemAllowsNull = item.Shape.Type.IsValueType ? item.AllowsNull : ofItem.ReadState != NullabilityState.NotNull;
        return new(shape, allowsNull, ForUse(item.Shape, itemAllowsNull, ofItem));
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization.Metadata;

namespace PromptGen.Answers.Shapes;

/// <summary>
/// Builds an object as C# would, where the serializer does not: a source-generated context overwrites each <c>init</c> member that
/// the JSON leaves out, and a struct's constructor is never called. Values are held back until the object's end, the constructor
/// then runs on the blank instance, and only the members that were given are set.
/// </summary>
internal sealed class LateConstruction
{
    private readonly ConditionalWeakTable<object, Dictionary<JsonPropertyInfo, object?>> _given = [];
    private readonly Dictionary<JsonPropertyInfo, Action<object, object?>> _setters = [];
    private readonly ConstructorInfo _constructor;
    private readonly List<(JsonPropertyInfo? Property, object? Default)> _parameters = [];
    private readonly Action<object>? _before;
    private readonly Action<object>? _after;

    private LateConstruction(JsonTypeInfo type, ConstructorInfo constructor)
    {
        _constructor = constructor;
        _before = type.OnDeserializing;
        _after = type.OnDeserialized;
        foreach (var parameter in constructor.GetParameters())
        {
            var property = type.Properties.FirstOrDefault(candidate => Constructors.Matches(parameter, candidate));
            _parameters.Add((property, parameter.HasDefaultValue ? Type.Missing : null));
        }
    }

    public static bool IsOptionalInit(JsonPropertyInfo property) =>
        property is { AssociatedParameter.IsMemberInitializer: true, IsRequired: false, Set: not null };

    public static void ApplyWhereNeeded(JsonTypeInfo type)
    {
        var overwrites = type.Properties.Any(IsOptionalInit);
        var constructor = Constructors.FindUnused(type) ?? (overwrites ? type.ConstructorAttributeProvider as ConstructorInfo : null);
        if (constructor is not null)
        {
            new LateConstruction(type, constructor).TakeOver(type);
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "The serializer's metadata constructs this type, so it is kept.")]
    private static object MakeBlank(Type type) => RuntimeHelpers.GetUninitializedObject(type);

    // The generated setter of an init member only throws.
    private static Action<object, object?>? SetterOf(JsonPropertyInfo property) =>
        property is { AssociatedParameter.IsMemberInitializer: true, AttributeProvider: PropertyInfo member }
            ? (target, value) => member.SetValue(target, value, BindingFlags.DoNotWrapExceptions, null, null, null)
            : property.Set;

    private void TakeOver(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            var isParameter = _parameters.Exists(parameter => parameter.Property == property);
            var setter = SetterOf(property);
            if (!isParameter && setter is not null)
            {
                _setters.Add(property, setter);
            }

            if (isParameter || setter is not null)
            {
                property.Get = target => _given.GetOrCreateValue(target).GetValueOrDefault(property);
                property.Set = (target, value) => _given.GetOrCreateValue(target)[property] = value;
            }
        }

        type.CreateObject = () => MakeBlank(type.Type);
        type.OnDeserializing = null;
        type.OnDeserialized = Finish;
    }

    private void Finish(object target)
    {
        var given = _given.GetOrCreateValue(target);
        _given.Remove(target);
        var arguments = _parameters.Select(p => p.Property is null ? p.Default : given.GetValueOrDefault(p.Property, p.Default));
        _constructor.Invoke(target, BindingFlags.DoNotWrapExceptions, null, [.. arguments], null);
        _before?.Invoke(target);
        foreach (var (property, value) in given)
        {
            _setters.GetValueOrDefault(property)?.Invoke(target, value);
        }

        _after?.Invoke(target);
    }
}

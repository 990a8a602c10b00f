using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace PromptGen.Answers.Shapes;

/// <summary>What a type's constructor asks of an answer.</summary>
internal static class Constructors
{
    /// <summary>Makes each parameter that is neither nullable nor optional required. By default <c>{}</c> would fit every record.</summary>
    public static void RequireParameters(JsonTypeInfo type)
    {
        var unused = FindUnused(type);

        // Trimming removes a constructor that the serializer never calls, and with it all word of what is optional.
        var isTrimmedApp = !JsonSerializer.IsReflectionEnabledByDefault || !RuntimeFeature.IsDynamicCodeSupported;
        var mayBeTrimmed = isTrimmedApp && IsMadeBlank(type) && unused is null;
        foreach (var property in type.Properties.Where(property => !property.IsExtensionData))
        {
            if (property.AssociatedParameter is { IsMemberInitializer: false } parameter)
            {
                Bind(property, !parameter.HasDefaultValue && !parameter.IsNullable);
            }
            else if (unused?.GetParameters().FirstOrDefault(candidate => Matches(candidate, property)) is { } ofStruct)
            {
                Bind(property, !ofStruct.HasDefaultValue && !property.IsGetNullable);
            }
            else if (mayBeTrimmed && property.Set is not null)
            {
                Bind(property, !property.IsGetNullable);
            }
        }
    }

    /// <summary>The constructor of a struct that the serializer makes blank instead.</summary>
    public static ConstructorInfo? FindUnused(JsonTypeInfo type)
    {
        if (!IsMadeBlank(type))
        {
            return null;
        }

        return PublicConstructors(type.Type)
            .Where(constructor => constructor.GetParameters().All(parameter => type.Properties.Any(p => Matches(parameter, p))))
            .MaxBy(constructor => constructor.GetParameters().Length);
    }

    public static bool Matches(ParameterInfo parameter, JsonPropertyInfo property) =>
        parameter.ParameterType == property.PropertyType
        && property.AttributeProvider is MemberInfo member
        && member.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase);

    private static bool IsMadeBlank(JsonTypeInfo type) =>
        type is { Kind: JsonTypeInfoKind.Object, Type.IsValueType: true, ConstructorAttributeProvider: null }
        && Nullable.GetUnderlyingType(type.Type) is null;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Where the constructor is gone, every member is required.")]
    private static ConstructorInfo[] PublicConstructors(Type type) => type.GetConstructors();

    private static void Bind(JsonPropertyInfo property, bool isRequired)
    {
        // The serializer lets only a member with a setter be required. The value still goes to the constructor.
        property.Set ??= static (_, _) => { };
        property.IsRequired |= isRequired;
    }
}

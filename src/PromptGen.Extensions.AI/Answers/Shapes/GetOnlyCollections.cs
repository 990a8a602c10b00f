using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace PromptGen.Answers.Shapes;

/// <summary>Fills <c>List&lt;string&gt; Tags { get; } = []</c>. The schema asks for it, and the serializer would drop its items.</summary>
internal static class GetOnlyCollections
{
    private static readonly Type[] Sets = [typeof(ISet<>), typeof(HashSet<>), typeof(SortedSet<>)];

    public static void AddSetters(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.Where(IsGetOnlyCollection))
        {
            if (property.Get is { } get)
            {
                property.Set = (owner, value) => Fill(FindStored(get, owner), value, property.PropertyType);
                property.IsSetNullable = property.IsGetNullable;
            }
        }
    }

    private static bool IsGetOnlyCollection(JsonPropertyInfo property)
    {
        var type = property.PropertyType;
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        var isMutable = type.IsAssignableTo(typeof(IList)) || type.IsAssignableTo(typeof(IDictionary)) || Sets.Contains(definition);
        return property is { Set: null, AssociatedParameter: null, ObjectCreationHandling: null, IsExtensionData: false }
            && !type.IsValueType
            && (isMutable || definition == typeof(IList<>) || definition == typeof(ICollection<>) || definition == typeof(IDictionary<,>));
    }

    /// <summary>Null for a member that is computed: it gives a new collection each time, or fails while others are not yet set.</summary>
    private static object? FindStored(Func<object, object?> get, object owner)
    {
        try
        {
            var collection = get(owner);
            return ReferenceEquals(collection, get(owner)) ? collection : null;
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return null;
        }
    }

    private static void Fill(object? target, object? value, Type type)
    {
        if (target is IList { IsFixedSize: false } list && value is IEnumerable items)
        {
            list.Clear();
            foreach (var item in items)
            {
                list.Add(item);
            }
        }
        else if (target is IDictionary { IsFixedSize: false } map && value is IDictionary entries)
        {
            map.Clear();
            foreach (DictionaryEntry entry in entries)
            {
                map.Add(entry.Key, entry.Value);
            }
        }
        else if (target is not null && type.IsGenericType && Sets.Contains(type.GetGenericTypeDefinition()))
        {
            // A set has no interface that is not generic, which NativeAOT would need.
            throw new JsonException("A set without a setter cannot be filled. Give the member a setter.");
        }
    }
}

using System.Collections;
using System.Reflection;
using PromptGen.Compiler.Model;

namespace PromptGen.Generator.Tests.Random;

/// <summary>Makes each value twice: for the interpreter, and for the generated class.</summary>
internal sealed class RandomValues(System.Random random)
{
    private static readonly string[] Strings =
    [
        "",
        "a",
        "one",
        "x\ny",
        "x\r\ny\r",
        "\n",
        "```\n",
        "{{ s }} ${s} [A]\n@system\n",
        "É\U0001F389",
    ];

    public (Fields Fields, object Instance) Next(IReadOnlyList<Property> properties, Type type)
    {
        var instance = Activator.CreateInstance(type) ?? throw new InvalidOperationException();
        var fields = new Fields(
            properties.Select(property =>
            {
                if (!property.IsRequired && random.Next(4) == 0)
                {
                    return KeyValuePair.Create(property.Name, property.Default);
                }

                var member = type.GetProperty(property.Identifier, BindingFlags.Public | BindingFlags.Instance)
                    ?? throw new MissingMemberException(property.Identifier);
                var (value, native) = Next(property.Type, member.PropertyType);
                member.SetValue(instance, native);
                return KeyValuePair.Create(property.Name, value);
            })
        );
        return (fields, instance);
    }

    private static (object?, object?) Both(object value) => (value, value);

    private static Fields Pair(string first, string a, string second, string b) => new([new(first, a), new(second, b)]);

    private T Pick<T>(params T[] items) => items[random.Next(items.Length)];

    private (object? Value, object? Native) Next(PromptType type, Type native)
    {
        var (text, other, day) = (Pick(Strings), Pick(Strings), new DateTime(2026, 3, random.Next(3, 6)));
        return type.IsNullable && random.Next(3) == 0
            ? (null, null)
            : type.Kind switch
            {
                TypeKind.String => Both(text),
                TypeKind.Int => Both(random.Next(-2, 4)),
                TypeKind.Long => Both(Pick(0, 1, -10, 3_000_000_000, long.MinValue)),
                TypeKind.Double => Both(Pick(0, -0d, 1.5, 0.1, 1e21, -1e-7)),
                TypeKind.Decimal => Both(Pick(0, 1, 1.50m, -1234.567m)),
                TypeKind.Bool => Both(Pick(true, false)),
                TypeKind.Date => (day, DateOnly.FromDateTime(day)),
                TypeKind.DateTime => Both(new DateTimeOffset(day.AddMilliseconds(Pick(0, 120)), TimeSpan.FromHours(Pick(0, -5)))),
                TypeKind.Enum when Pick([.. type.Options]) is var option => (
                    option,
                    Enum.Parse(Nullable.GetUnderlyingType(native) ?? native, option.Identifier)
                ),
                TypeKind.Object => Next(type.Members, native),
                TypeKind.Message when Pick("user", "Tool") is var role => (
                    Pair("role", role, "content", text),
                    new PromptMessage(role, text)
                ),
                TypeKind.Document when Pick("a.cs", "x\ny.unknown") is var path => (
                    Pair("path", path, "content", text + other),
                    new PromptDocument(path, text + other)
                ),
                TypeKind.Media => ("image/png", PromptMedia.FromBytes(new byte[] { 1 }, "image/png")),
TypeKind.Prompt => (text, new FixedPrompt(text)),
                _ => NextCollection(type, native.GetGenericArguments()[^1]),
            };
    }

    private (object, object) NextCollection(PromptType type, Type element)
    {
        var items = Enumerable.Range(0, random.Next(3)).Select(_ => Next(type.Element, element)).ToList();
        var native = Activator.CreateInstance(
            type.Kind == TypeKind.List
                ? typeof(List<>).MakeGenericType(element)
                : Pick(typeof(Dictionary<,>), typeof(SortedDictionary<,>)).MakeGenericType(typeof(string), element)
        ) ?? throw new InvalidOperationException();
        for (var i = 0; i < items.Count; i++)
        {
            (native as IList)?.Add(items[i].Native);
            (native as IDictionary)?.Add($"key{i}", items[i].Native);
        }

        return (
            type.Kind == TypeKind.List
                ? items.ConvertAll(item => item.Value)
                : new Fields(items.Select((item, i) => KeyValuePair.Create($"key{i}", item.Value))),
            native
        );
    }

    private sealed class FixedPrompt(string text) : IPrompt
    {
        public PromptInfo Info => new() { Name = "fixed", Hash = "" };

        public string Render() => text;

        public void RenderTo(TextWriter writer) => writer.Write(text);

        public IReadOnlyList<PromptMessage> RenderMessages() => [new("user", text)];
    }
}

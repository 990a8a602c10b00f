using System.Globalization;
using System.Runtime.CompilerServices;
using PromptGen.Compiler.Data;
using PromptGen.Shared;

namespace PromptGen.Compiler.Model;

/// <summary>Turns YAML or JSON into values of the parameters' types: defaults, examples, and what the tool is given.</summary>
/// <param name="diagnostics">Takes each value that does not fit.</param>
/// <param name="subject">Starts each message, as in "In example 'short': ".</param>
internal sealed class ValueReader(DiagnosticBag diagnostics, string subject = "")
{
    private static readonly Property[] MessageMembers = [Required("role"), Required("content")];
    private static readonly Property[] DocumentMembers = [Required("path"), Required("content")];

    // So that finding each property's entry takes linear time in all.
    private static readonly ConditionalWeakTable<DataMap, ILookup<string, DataEntry>> Indexes = new();

    /// <summary>Pass over a key that the prompt does not use, as in data that was made for something else.</summary>
    public bool AllowsUnknown { get; init; }

    /// <summary>Each object is filled up with defaults, so a short list of them can be much work.</summary>
    public Allowance? Allowance { get; init; }

    /// <summary>The value as its YAML or JSON type has it.</summary>
    public static object? Untyped(DataNode node) =>
        node switch
        {
            DataScalar scalar => scalar.Value is long and >= int.MinValue and <= int.MaxValue ? (int)(long)scalar.Value : scalar.Value,
            DataMap map => new Fields(map.Entries.Select(entry => new KeyValuePair<string, object?>(entry.Key.Text, Untyped(entry.Value)))),
            _ => node.AsItems().Select(Untyped).ToList(),
        };

    /// <summary>The entry for a property, whose key may be spelled in any way that gives the same name in C#.</summary>
    public static DataEntry? EntryFor(Property property, DataMap values)
    {
        var index = Indexes.GetValue(values, static map => map.Entries.ToLookup(entry => InAnySpelling(entry.Key.Text)));
        var alike = index[InAnySpelling(property.Name)];
        return alike.FirstOrDefault(entry => entry.Key.Text == property.Name) ?? alike.FirstOrDefault();
    }

    public static IReadOnlyList<Property> MembersOf(PromptType type) =>
        type.Kind switch
        {
            TypeKind.Message => MessageMembers,
            TypeKind.Document => DocumentMembers,
            _ => type.Members,
        };

    /// <summary>Reads text as a value of a scalar type, or gives null.</summary>
    public static object? Parse(string text, PromptType type)
    {
        var invariant = CultureInfo.InvariantCulture;
        return type.Kind switch
        {
            TypeKind.String or TypeKind.Prompt => text,
            TypeKind.Int when int.TryParse(text, NumberStyles.AllowLeadingSign, invariant, out var number) => number,
            TypeKind.Long when long.TryParse(text, NumberStyles.AllowLeadingSign, invariant, out var number) => number,
            TypeKind.Double
                when double.TryParse(text, NumberStyles.Float, invariant, out var number)
                    && !double.IsInfinity(number)
                    && !double.IsNaN(number) => number,
            TypeKind.Decimal when decimal.TryParse(text, NumberStyles.Float, invariant, out var number) => number,
            TypeKind.Bool when bool.TryParse(text, out var truth) => truth,
            TypeKind.Date when DateTime.TryParseExact(text, IsoFormats.Date, invariant, DateTimeStyles.None, out var date) => date,
            TypeKind.DateTime
                when text.At(4) == '-' && DateTimeOffset.TryParse(text, invariant, DateTimeStyles.AssumeUniversal, out var moment) =>
                moment,
            TypeKind.Enum => type.Options.FirstOrDefault(option => option.Text == text),
            TypeKind.Media when MediaTypes.Of(text) is not null => text,
            _ => null,
        };
    }

    /// <summary>A value for each property: the given one, or its default.</summary>
    public Fields ReadAll(DataMap values, IReadOnlyList<Property> properties, string owner = "")
    {
        Allowance?.SpendOnEntries(properties.Count + values.Entries.Count);
        var given = properties.Select(property => (Property: property, Entry: EntryFor(property, values))).ToList();
        var missing = given.Where(p => p.Entry is null && p.Property.IsRequired).Select(p => p.Property.Name).ToList();
        var used = new HashSet<string?>(given.Select(p => p.Entry?.Key.Text));
        var unknown = values.Entries.Select(entry => entry.Key).Where(key => !AllowsUnknown && !used.Contains(key.Text));
        foreach (var key in unknown.TakeWhile(_ => !diagnostics.IsFull))
        {
            Allowance?.SpendOnEntries(properties.Count);
            var names = properties.Select(property => property.Name).ToList();
            key.Span.Offer(WordKind.Key, names.Where(name => values.Entry(name) is null));
            var meant = Spelling.Nearest(key.Text, names);
            missing.Remove(meant ?? "");
            var advice = meant is null ? $"Remove it; the names here are {names.Listed()}." : $"Did you mean {meant.Quoted()}?";
            Report(key.Span, $"The prompt does not use {(owner + key.Text).Quoted()}. {advice}");
        }

        if (missing.Count > 0)
        {
            var listed = missing.Select(name => owner + name).Listed();
            var pronoun = missing.Count == 1 ? "it" : "them";
            Report(values.Span, $"No value is given for {listed}. Add {pronoun}.");
        }

        return new(
            given.Select(p => new KeyValuePair<string, object?>(
                p.Property.Name,
                p.Entry is null ? p.Property.Default : Read(p.Entry.Value, p.Property.Type, owner + p.Property.Name)
            ))
        );
    }

    public object? Read(DataNode node, PromptType type, string path)
    {
        switch (type.Kind, node)
        {
            case (TypeKind.Error, _):
            case (_, { IsNull: true }) when type.IsNullable:
                return null;
            case (TypeKind.Json, _):
                return Untyped(node);
            case (TypeKind.User, { IsNull: false }):
                return OfUserType(node);
            case (TypeKind.List, DataList list):
                return list.Items.Select(item => Read(item, type.Element, path + "[]")).ToList();
            case (TypeKind.Map, DataMap map):
                return new Fields(
                    map.Entries.Select(e => new KeyValuePair<string, object?>(
                        e.Key.Text,
                        Read(e.Value, type.Element, $"{path}.{e.Key.Text}")
                    ))
                );
            case (TypeKind.Object or TypeKind.Message or TypeKind.Document, DataMap map):
                return ReadAll(map, MembersOf(type), path + ".");
            case (_, DataScalar { IsNull: false } scalar) when Parse(scalar.Text, type) is { } value:
                return value;
        }

        var given = node.IsNull ? "null" : node.Describe();
        Report(node.Span, $"{path.Quoted()} is given {given}. Give it {Expected(type)}.");
        return null;
    }

    // The result of the user's function 'money' is given as 'money()'.
    private static string InAnySpelling(string name) => Names.Pascal(name) + (name.EndsWith("()", StringComparison.Ordinal) ? "()" : "");

    private static string Expected(PromptType type) =>
        type.Kind switch
        {
            TypeKind.Enum => type.Options.Select(option => option.Text).Listed("or"),
            TypeKind.Bool => "true or false",
            TypeKind.Int => "a whole number that fits an int",
            TypeKind.Date => "a date such as 2026-03-04",
            TypeKind.DateTime => "a date and time such as 2026-03-04T09:30:00Z",
            TypeKind.Object => "an object with " + type.Members.Select(member => member.Name).Listed(),
            TypeKind.Message => "an object with 'role' and 'content'",
            TypeKind.Document => "an object with 'path' and 'content'",
            TypeKind.Prompt => "the text of a prompt",
            TypeKind.Media => "a media type such as image/png, or the name of a file",
            TypeKind.User => "a value",
            _ => type.Describe(),
        };

    private static object? OfUserType(DataNode node) =>
        node switch
        {
            DataScalar scalar => scalar.IsNull ? null : scalar,
            DataMap map => new Fields(
                map.Entries.Select(entry => new KeyValuePair<string, object?>(entry.Key.Text, OfUserType(entry.Value)))
            ),
            _ => node.AsItems().Select(OfUserType).ToList(),
        };

    private static Property Required(string name) =>
        new(SymbolKind.Member, name, Names.Pascal(name), PromptType.String, default) { IsRequired = true };

    private void Report(Span span, string message) => diagnostics.Add(Rules.InvalidValue, span, subject + message);
}

using System.Globalization;
using PromptGen.Answers.Shapes;
using PromptGen.Answers.Syntax;

namespace PromptGen.Answers.Fitting;

internal sealed partial class Fitter
{
    private void WriteObject(ObjectNode node, Shape declared)
    {
        _writer.WriteStartObject();
        var tags = FindDiscriminators(node, declared);
        var shape = WriteDiscriminator(tags, declared);
        var given = new Dictionary<string, Node>();
        var unknown = new List<Entry>();
        foreach (var entry in node.Entries.Except(tags))
        {
            if (FindMember(entry.Key, shape) is not { } member)
            {
                unknown.Add(entry);
                continue;
            }

            _path.Enter(member.Name);
            if (!member.IsComputed && AddOnce(given, member.Name, entry.Value))
            {
                _writer.WritePropertyName(member.Name);
                Write(entry.Value, member.Slot);
            }

            _path.Leave();
        }

        var absent = shape.Members.FindAll(member => !member.IsComputed && !given.ContainsKey(member.Name));
        CheckComplete(absent);

        // Any object would fit a class whose members are all optional.
        if (given.Count + tags.Count == 0 && shape.Members.Count > 0 && (IsAtRoot || (node.Entries.Count > 0 && !shape.KeepsUnknown)))
        {
            throw Misfit("The object has none of the type's members.");
        }

        CheckOpenEnd(node, absent);
        WriteUnknown(unknown, shape, absent, tags.Count == 0 ? declared : shape);
        _writer.WriteEndObject();
    }

    private Member? FindMember(string key, Shape shape)
    {
        if (shape.Names.Find(key) is { } member)
        {
            return member;
        }

        if (!shape.Names.Has(key))
        {
            return null;
        }

        _repairs |= AnswerRepairs.Names;
        return shape.Names.FindInAnyStyle(key) ?? throw Misfit($"The key {Excerpts.Of(key)} could be more than one member.");
    }

    private void CheckComplete(List<Member> absent)
    {
        var missing = absent.Where(member => member.IsRequired).Select(member => member.Name).ToList();
        if (missing.Count > 0)
        {
            _path.Enter(missing[0]);
            var others = missing.Count > 1 ? $" Also missing: {string.Join(", ", missing.Skip(1))}." : "";
            throw Misfit($"The required member '{missing[0]}' is missing.{others}");
        }
    }

    // In {"a": {"b": 1, "c": 2} the missing brace could also belong before "c".
    private void CheckOpenEnd(ObjectNode node, List<Member> absent)
    {
        if (
            node is { IsOpen: true, Entries: [.., { Value: ObjectNode { Entries: [_, .., var last] } }] }
            && absent.Exists(member => NameStyles.AreAlike(member.Name, last.Key))
        )
        {
            throw Misfit($"A brace is missing, and {Excerpts.Of(last.Key)} could belong to either object.");
        }
    }

    /// <summary>A key that the type lacks is passed over, unless it may hold something that the type does want.</summary>
    private void WriteUnknown(List<Entry> unknown, Shape shape, List<Member> absent, Shape family)
    {
        if (unknown.Count == 0)
        {
            return;
        }

        var seen = new Dictionary<string, Node>();
        var absentNames = absent.ConvertAll(member => NameStyles.Fold(member.Name));
        foreach (var entry in unknown)
        {
            var key = Excerpts.Of(entry.Key);
            if (entry.MayBeText || (_hadOpenBrackets && !IsAtRoot))
            {
                throw Misfit($"{key} is no member here, and the JSON is too damaged to tell where it belongs.");
            }

            if (shape.KeepsUnknown)
            {
                WriteEntryAsGiven(entry, seen);
                continue;
            }

            var folded = NameStyles.Fold(entry.Key);
            var meant = absentNames.FindIndex(name => NameStyles.IsSlip(name, folded));
            if (meant >= 0)
            {
                throw Misfit($"{key} is no member. It may be a slip for '{absent[meant].Name}'.");
            }

            if (entry.Value is ObjectNode inner && inner.Entries.Exists(part => absentNames.Contains(NameStyles.Fold(part.Key))))
            {
                throw Misfit($"{key} is no member, and holds members that belong outside it.");
            }

            if (IsAtRoot && IsErrorReport(entry))
            {
                throw Misfit($"The value comes with {key}: {entry.Value}.");
            }

            if (shape.RefusesUnknown || family.Knows(entry.Key))
            {
                throw Misfit($"{key} is no member of {shape.Type.Name}.");
            }
        }
    }

    private List<Entry> FindDiscriminators(ObjectNode node, Shape shape)
    {
        if (shape.Discriminator is not { } key)
        {
            return [];
        }

        var exact = node.Entries.FindAll(entry => entry.Key == key);
        if (exact.Count > 0 || shape.Names.Has(key) || shape.Derived.Exists(derived => derived.Shape.Names.Has(key)))
        {
            return exact;
        }

        var alike = node.Entries.FindAll(entry => NameStyles.AreAlike(entry.Key, key));
        _repairs |= alike.Count > 0 ? AnswerRepairs.Names : AnswerRepairs.None;
        return alike;
    }

    /// <summary>Writes the name of the derived type first, where the serializer wants it, and gives that type's shape.</summary>
    private Shape WriteDiscriminator(List<Entry> tags, Shape shape)
    {
        if (shape.Discriminator is not { } key || (tags.Count == 0 && !shape.Type.IsAbstract))
        {
            return shape;
        }

        _path.Enter(key);
        var text = tags is [{ Value: ScalarNode first }, ..] && tags.TrueForAll(tag => tag.Value.IsSameAs(first)) ? first.Text : "";
        var matches = shape.Derived.FindAll(derived => NameOf(derived) == text);
        if (matches.Count == 0)
        {
            _repairs |= AnswerRepairs.Names;
            matches = shape.Derived.FindAll(derived => NameStyles.AreAlike(NameOf(derived), text));
        }

        if (matches is not [var match])
        {
            throw Misfit($"This must be one of {string.Join(", ", shape.Derived.Select(NameOf))}.");
        }

        _path.Leave();
        if (match.Name is int number)
        {
            _writer.WriteNumber(key, number);
        }
        else
        {
            _writer.WriteString(key, NameOf(match));
        }

        return match.Shape;
    }

    private static string NameOf((object Name, Shape Shape) derived) => Convert.ToString(derived.Name, CultureInfo.InvariantCulture) ?? "";
}

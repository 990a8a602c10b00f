using System.Globalization;
using System.Text.RegularExpressions;
using PromptGen.Answers.Shapes;
using PromptGen.Answers.Syntax;

namespace PromptGen.Answers.Fitting;

internal sealed partial class Fitter
{
    /// <summary>Bare words that stand for no value, or for a type where a value should be.</summary>
    [GeneratedRegex(
        @"\A(?:undefined|nan|nil|none|null|n/a|-?infinity|etc\.?|str|string\??|int|integer|number|float|bool|boolean"
            + @"|(?>[.…?_-]+))\z|\.\.\.|…| \| | \+ ",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"\A-?[1-9][0-9]{0,2}\.000\z")]
    private static partial Regex MayBeThousands();

    private void WriteScalar(Node node, Shape shape)
    {
        var due = shape.Kind switch
        {
            ShapeKind.Text => "Text",
            ShapeKind.Boolean => "True or false",
            ShapeKind.Whole => "A whole number",
            _ => "A number",
        };
        if (node is not ScalarNode scalar)
        {
            throw Misfit($"{due} is due, not {node}.");
        }

        if (shape.Kind == ShapeKind.Text)
        {
            WriteText(scalar);
            return;
        }

        var json = shape.Kind == ShapeKind.Boolean ? ReadBoolean(scalar) : ReadNumber(scalar, shape);
        _writer.WriteRawValue(json ?? throw Misfit($"{due} is due, not {node}."));
    }

    private void WriteText(ScalarNode node)
    {
        if (node is WordNode { IsLiteral: true })
        {
            _repairs |= AnswerRepairs.Scalars;
        }
        else if (node is WordNode word && (word.IsBeforeComment || Placeholder().IsMatch(word.Text)))
        {
            throw Misfit($"Without quotes, {word} may not be the text that was meant.");
        }

        _writer.WriteStringValue(CheckText(node.Text));
    }

    // The writer would put U+FFFD in the place of half a character.
    private string CheckText(string text)
    {
        for (var at = 0; at < text.Length; at++)
        {
            if (char.IsSurrogatePair(text, at))
            {
                at++;
            }
            else if (char.IsSurrogate(text[at]))
            {
                throw Misfit("The text has half of a surrogate pair.");
            }
        }

        return text;
    }

    private string? ReadBoolean(ScalarNode node)
    {
        _repairs |= node is WordNode { IsBoolean: true } ? AnswerRepairs.None : AnswerRepairs.Scalars;
        return node.Text.Trim().ToUpperInvariant() switch
        {
            "TRUE" or "YES" => "true",
            "FALSE" or "NO" => "false",
            _ => null,
        };
    }

    private string? ReadNumber(ScalarNode node, Shape shape)
    {
        // The 000 of [1,000] is no item, and "1.000" is a thousand in half of the world.
        var text = node.Text.Trim();
        var isInDoubt = node is WordNode ? text.TrimStart('-') is ['0', >= '0' and <= '9', ..] : MayBeThousands().IsMatch(text);
        if (Numbers.ToJson(text) is not { } number || (isInDoubt && (node is WordNode || shape.Kind == ShapeKind.Whole)))
        {
            return null;
        }

        var json = shape.Kind == ShapeKind.Whole ? Numbers.ToWhole(number) : number;
        if (shape.Kind == ShapeKind.Fraction && !IsFinite(number, shape.Type))
        {
            throw Misfit($"{node} is too large for {shape.Type.Name}.");
        }

        _repairs |= node is QuotedNode || json != node.Text ? AnswerRepairs.Scalars : AnswerRepairs.None;
        return json;
    }

    private static bool IsFinite(string number, Type type)
    {
        var value = double.Parse(number, CultureInfo.InvariantCulture);
        return type == typeof(float) ? float.IsFinite((float)value) : double.IsFinite(value);
    }

    private object ReadEnum(Node node, EnumTable table)
    {
        if (table.IsFlags && node is ListNode list)
        {
            _repairs |= AnswerRepairs.Scalars;
            return table.Combine(list.Items.ConvertAll(item => ReadEnum(item, table)));
        }

        if (node is ScalarNode scalar && (FindEnumMember(scalar.Text, table) ?? FindEnumOtherwise(scalar, table)) is { } value)
        {
            return value;
        }

        var names = string.Join(", ", table.Members.Select(member => member.Name).Distinct());
        throw Misfit($"{(table.IsFlags ? "Any" : "One")} of {names} is due, not {node}.");
    }

    private object? FindEnumMember(string name, EnumTable table)
    {
        if (table.Names.Find(name) is { } exact)
        {
            return exact;
        }

        var alike = table.Names.FindInAnyStyle(name);
        _repairs |= alike is null ? AnswerRepairs.None : AnswerRepairs.Names;
        return alike;
    }

    private object? FindEnumOtherwise(ScalarNode node, EnumTable table)
    {
        if (Numbers.IsJson(node.Text))
        {
            var whole = Numbers.ToWhole(node.Text);
            _repairs |= node is QuotedNode || whole != node.Text ? AnswerRepairs.Scalars : AnswerRepairs.None;
            return Int128.TryParse(whole, CultureInfo.InvariantCulture, out var number) ? table.Find(number) : null;
        }

        if (!table.IsFlags)
        {
            return null;
        }

        _repairs |= node.Text.Contains('|') ? AnswerRepairs.Scalars : AnswerRepairs.None;
        var flags = node.Text.Split([',', '|'], StringSplitOptions.TrimEntries).Select(name => FindEnumMember(name, table)).ToList();
        return flags.Contains(null) ? null : table.Combine(flags.OfType<object>());
    }
}

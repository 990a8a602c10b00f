using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads the values of <c>@text</c>, <c>@path</c> and <c>@data</c>.</summary>
internal sealed class MeldDefinitions(ParseContext context, MeldConstants constants)
{
    private static readonly Lexicon Strings = new() { Escapes = "'\"", HasEscapesInSingleQuotes = true };

    private readonly string _text = context.File.Text;

    public Node ReadText(Span tag, NameExpr name, Span value) =>
        constants.Define(tag, name, (object?)ReadString("text", value, tag) ?? NoValue.Reported);

    public void ReadPath(Span tag, NameExpr name, Span value) =>
        constants.Table.Folders[name.Name] = ReadString("path", value, tag) is { } path ? constants.Locate(path, value.Unquoted()) : null;

    /// <summary>Gives the directive with all of its lines, and its node.</summary>
    public (Span Tag, Node Node) ReadData(Span firstLine, NameExpr name, Span value)
    {
        constants.ReadsPaths = true;
        var reader = new MeldDataReader(value with { End = context.Body.End }, constants);
        var content = ReadJsonString(value) ?? reader.Read(context.Diagnostics);
        var lineEnd = _text.Find("\n", Math.Max(reader.Position, firstLine.End), context.Body.End);
        var tag = firstLine with { End = lineEnd < 0 ? context.Body.End : lineEnd };
        var rest = (tag with { Start = reader.Position }).Trim();
        if (content is not NoValue && reader.Position > value.Start && rest.Start < rest.End)
        {
            context.Report(Rules.InvalidDirective, rest, $"{rest.Quoted()} follows the value of @data. Put it on a line of its own.");
        }

        return (tag, constants.Define(tag, name, content));
    }

    // Meld takes '{"a": 1}' for the object, and any other string for itself.
    private object? ReadJsonString(Span value)
    {
        var inside = value.Unquoted();
        if (inside == value || _text[inside.Start] is not ('{' or '[') || MeldVariable.At(_text, inside.Start) is not null)
        {
            return null;
        }

        var reader = new MeldDataReader(inside, constants);
        var content = reader.Read([]);
        return ConstantData.IsCompound(content) && reader.Position == inside.End ? content : null;
    }

    private string? ReadString(string word, Span value, Span tag)
    {
        if (ReadQuoted(word, value) is { } written)
        {
            return constants.Fill(written, value.Unquoted());
        }

        context.Report(
            Rules.InvalidDirective,
            value.Start < value.End ? value : tag,
            $"The value of a constant is one string in quotes, on one line. Write '@{word} name = \"...\"'."
        );
        return null;
    }

    // A path has no escapes, since it may be written with backslashes.
    private string? ReadQuoted(string word, Span value)
    {
        var inside = value.Unquoted();
        if (inside == value)
        {
            return null;
        }

        if (word == "path" || _text[value.Start] == '`')
        {
            return inside.Text;
        }

        return Lexer.ReadOne(value, Strings) is { Value: string text } token && token.Span == value ? text : null;
    }
}

using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary><c>//model</c>, <c>//temperature</c> or <c>//config</c>: metadata, unless its file is chosen at run time, where it stays a directive.</summary>
internal sealed record SettingLine(DataEntry Entry, DirectiveNode Directive) : Node(Directive.Span)
{
    public override int TextLength => Span.End - Span.Start;

    /// <summary>Gives null for any other directive, and for one of these that has no value to set.</summary>
    public static SettingLine? Read(DirectiveNode directive, Span name, Span arguments)
    {
        if (directive.Name is not ("model" or "temperature" or "config"))
        {
            return null;
        }

        var (text, key, rest) = (name.File.Text, name, arguments);
        if (directive.Name == "config")
        {
            key = arguments with
            {
                End = arguments.Start + arguments.Text.TakeWhile(c => !char.IsWhiteSpace(c) && c is not ('=' or ':')).Count(),
            };
            rest = (arguments with { Start = key.End }).Trim();
        }

        var sign =
            rest.Start == rest.End ? 0
            : text.HasAt(rest.Start, ":=") ? 2
            : text[rest.Start] is '=' or ':' ? 1
            : 0;
        var value = (rest with { Start = rest.Start + sign }).Trim();
        return key.Start == key.End || value.Start == value.End
            ? null
            : new(new(DataScalar.String(key, directive.Name == "config" ? key.Text : directive.Name), ReadValue(value)), directive);
    }

    private static DataScalar ReadValue(Span value) =>
        value.Text is [('"' or '\'') and var quote, .. var inner, var last] && last == quote && inner.IndexOf(quote) < 0
            ? DataScalar.String(value, inner)
            : DataScalar.Plain(value, value.Text);
}

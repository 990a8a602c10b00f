using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>
/// <c>//model</c>, <c>//config</c> and the like: metadata, unless the line is chosen at run time, where it stays a directive.
/// </summary>
internal sealed record SettingLine(DataEntry Entry, DirectiveNode Directive) : Node(Directive.Span)
{
    private static readonly Dictionary<string, string> Keys = new()
    {
        ["model"] = "model",
        ["temperature"] = "temperature",
        ["temp"] = "temperature",
        ["top_p"] = "top_p",
        ["topp"] = "top_p",
    };

    public override int TextLength => Span.End - Span.Start;

    public static bool IsSetting(string name) => name == "config" || Keys.ContainsKey(name);

    /// <summary>Gives null for any other directive, and for one of these that has no value to set.</summary>
    public static SettingLine? Read(DirectiveNode directive, Span name, Span arguments, DiagnosticBag diagnostics)
    {
        if (!IsSetting(directive.Name))
        {
            return null;
        }

        var text = name.File.Text;
        var key = name;
        var rest = arguments;
        if (directive.Name == "config")
        {
            var keyLength = arguments.Text.TakeWhile(c => !char.IsWhiteSpace(c) && c is not ('=' or ':')).Count();
            key = arguments with { End = arguments.Start + keyLength };
            rest = (arguments with { Start = key.End }).Trim();
        }

        var value = (rest with { Start = rest.Start + SignLength(text, rest) }).Trim();
        if (key.Start == key.End || value.Start == value.End)
        {
            return null;
        }

        // '//temp' is also how people mark a passing note, which must not fail a build.
        var content = ReadValue(value);
        if (directive.Name == "temp" && content.Value is not (long or double))
        {
            var message = $"'//temp' sets the temperature, and {value.Quoted()} is no number, so it has no effect. Write one such as 0.2.";
            diagnostics.Add(Rules.IgnoredSetting, value, message);
            return null;
        }

        var setting = DataScalar.String(key, directive.Name == "config" ? key.Text : Keys[directive.Name]);
        return new(new DataEntry(setting, content), directive);
    }

    private static int SignLength(string text, Span rest)
    {
        if (rest.Start == rest.End || text[rest.Start] is not ('=' or ':'))
        {
            return 0;
        }

        return text.HasAt(rest.Start, ":=") ? 2 : 1;
    }

    private static DataScalar ReadValue(Span value) =>
        value.Text is [('"' or '\'') and var quote, .. var inner, var last] && last == quote && inner.IndexOf(quote) < 0
            ? DataScalar.String(value, inner)
            : DataScalar.Plain(value, value.Text);
}

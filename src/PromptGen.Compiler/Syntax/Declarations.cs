using PromptGen.Compiler.Data;

namespace PromptGen.Compiler.Syntax;

/// <summary>Reads <c>parameters:</c> and <c>required:</c>.</summary>
internal static class Declarations
{
    /// <summary>The declarations in file order. Where a name has several, the earlier one wins.</summary>
    public static IEnumerable<Declaration> Read(DataMap frontMatter, DiagnosticBag diagnostics)
    {
        var keys = new KeyReader(frontMatter, diagnostics);
        var required = keys.Texts("required")
            .Select(name => new Declaration(name.Span, name.Text.TrimStart('$')) { IsRequired = true })
            .ToList();
        var names = new HashSet<string>(required.Select(declaration => declaration.Name));
        var parameters =
            frontMatter["parameters"] is DataList
                ? keys.Texts("parameters").Select(name => new Declaration(name.Span, name.Text) { IsRequired = true })
                : (keys.Map("parameters")?.Entries ?? []).Select(entry => Read(entry, diagnostics));
        return parameters
            .Select(d => names.Contains(d.Name) ? d with { IsRequired = true } : d)
            .Concat(required)
            .OrderBy(d => d.Span.Start);
    }

    private static Declaration Read(DataEntry entry, DiagnosticBag diagnostics)
    {
        var declaration = new Declaration(entry.Key.Span, entry.Key.Text);
        if (entry.Value is not DataMap map)
        {
            return entry.Value.IsNull ? declaration with { IsRequired = true } : declaration with { Default = entry.Value };
        }

        var keys = new KeyReader(map, diagnostics);
        keys.AllowOnly("a parameter", "type", "enum", "default", "required", "format", "description");
        var type = keys.Text("type");
        var options = map["enum"] is null ? null : keys.Texts("enum");
        if (options is not null && type is not null && type.Text.TrimEnd('?') != "string")
        {
            diagnostics.Add(Rules.InvalidSetting, type.Span, "A parameter with 'enum' has that enum as its type. Remove 'type'.");
        }

        var isOptional = map.Entry("default") is not null || type?.Text.EndsWith("?", StringComparison.Ordinal) == true;
        bool? isRequiredByDefault = null;
        if (isOptional || type is not null || options is not null)
        {
            isRequiredByDefault = !isOptional;
        }

        return declaration with
        {
            Type = options is null ? type : null,
            Options = options,
            Default = map["default"],
            IsRequired = keys.Flag("required") ?? isRequiredByDefault,
            Format = keys.Text("format"),
            Description = keys.Text("description")?.Text.TrimEnd('\n'),
        };
    }
}

using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Prompty;

/// <summary>An entry of <c>inputs</c>.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Keys">What is said of it.</param>
internal sealed record PromptyInput(DataScalar Name, DataMap Keys)
{
    private static readonly string[] KnownKeys = ["default", "description", "required", "sample", "example", "enumValues"];

    // Any other kind takes its shape from the text.
    private static readonly Dictionary<string, string> Types = new()
    {
        ["string"] = "string",
        ["integer"] = "int",
        ["int"] = "int",
        ["number"] = "double",
        ["float"] = "double",
        ["boolean"] = "bool",
        ["bool"] = "bool",
    };

    public bool IsThread => Kind == "thread";

    public bool IsMedia => Kind is "image" or "audio" or "file";

    private string Kind => ((Keys["kind"] ?? Keys["type"]) as DataScalar)?.Text.ToLowerInvariant() ?? "";

    public static List<PromptyInput> ReadAll(DataMap header, DiagnosticBag diagnostics)
    {
        var inputs = header["inputs"] ?? (header["inputSchema"] as DataMap)?["properties"];
        if (inputs is DataMap map)
        {
            return [.. map.Entries.Select(entry => new PromptyInput(entry.Key, KeysOf(entry.Value)))];
        }

        var listed = new List<PromptyInput>();
        foreach (var item in inputs?.AsItems() ?? [])
        {
            if (item is DataMap keys && keys["name"] is DataScalar name)
            {
                listed.Add(new(name, keys));
            }
            else if (!References.AreIn(item))
            {
                diagnostics.Add(Rules.InvalidSetting, item.Span, "This input has no name. Write it as { name: ..., kind: ... }.");
            }
        }

        return listed;
    }

    /// <param name="isAttached">The text shows it as an image, so whatever it is declared as, only C# can make its value.</param>
    /// <param name="diagnostics">Takes the keys that cannot be used.</param>
    public Declaration Declare(bool isAttached, DiagnosticBag diagnostics)
    {
        var keys = new KeyReader(Keys, diagnostics);
        var declaration = new Declaration(Name.Span, Name.Text)
        {
            Description = (References.Without(Keys["description"]) as DataScalar)?.Text.TrimEnd('\n'),
            IsRequired = keys.Flag("required") ?? (IsThread ? false : null),
            OnlyIfUsed = true,
        };
        if (isAttached || IsMedia || IsThread)
        {
            return declaration;
        }

        var options = Kind is "string" or "" && References.Without(Keys["enumValues"]) is not null ? keys.Texts("enumValues") : [];
        var given = References.Without(Keys["default"]);
        return declaration with
        {
            Type = options.Count == 0 && Types.TryGetValue(Kind, out var type) ? DataScalar.String(Name.Span, type) : null,
            Options = options.Count > 0 ? options : null,
            Default = given,
            IsRequired = given is null ? declaration.IsRequired : false,
        };
    }

    // In 'city: Oslo', the value is the default.
    private static DataMap KeysOf(DataNode value)
    {
        var isDeclaration =
            value is DataMap map
            && ((map["kind"] ?? map["type"]) is DataScalar || map.Entries.All(entry => KnownKeys.Contains(entry.Key.Text)));
        return isDeclaration ? (DataMap)value : new(value.Span, [new(DataScalar.String(value.Span, "default"), value)]);
    }
}

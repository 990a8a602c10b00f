using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>Turns the kernel's settings into front matter.</summary>
internal static class KernelSettings
{
    private static readonly string[] Numbers = ["temperature", "top_p", "max_tokens", "frequency_penalty", "presence_penalty"];

    // These give the text and the parameters.
    private static readonly string[] NoMetadata = ["template", "input_variables", "input", "parameters", "required", "syntax", "models"];

    /// <summary>The entries, of which the last for a key wins.</summary>
    public static IEnumerable<DataEntry> Read(KernelConfig config, bool isSyntaxNamed, DiagnosticBag diagnostics)
    {
        var general = config.Map.Entries.Where(entry => !NoMetadata.Contains(entry.Key.Text) && (isSyntaxNamed || IsHarmless(entry)));
        var ofModel = ChooseService(config) is { } service ? ReadService(new(service, diagnostics), diagnostics) : [];
        return [.. general.Select(entry => entry with { IsRead = true }), .. ofModel];
    }

    // Where the syntax is not named, a key that PromptGen knows may be another tool's, with another meaning.
    private static bool IsHarmless(DataEntry entry) =>
        entry.Key.Text switch
        {
            "description" or "token_budget" => true,
            "version" => entry.Value is DataScalar,
            "examples" => entry
                .Value.AsItems()
                .OfType<DataMap>()
                .Any(map => (map["values"] ?? map["contains"] ?? map["excludes"]) is not null),
            var key => !KnownKeys.All.Contains(key),
        };

    // Earlier schemas have one set of settings under 'completion', or a list of them.
    private static DataMap? ChooseService(KernelConfig config)
    {
        if (config.Map["execution_settings"] is { } services and not DataList)
        {
            var byName = config.Keys.Map("execution_settings") ?? DataMap.Empty(services.Span);
            var first = byName.Entries is [var entry, ..] ? entry.Value : null;

            // With no service's name between, the mapping is the settings.
            return (byName["default"] ?? first) as DataMap ?? byName;
        }

        var listed = config.Map["execution_settings"] ?? config.Map["completion"] ?? config.Map["models"];
        return listed?.AsItems() is [DataMap settings, ..] ? settings : null;
    }

    private static List<DataEntry> ReadService(KernelConfig service, DiagnosticBag diagnostics)
    {
        var entries = new List<DataEntry>();
        foreach (var (key, value) in service.Map.Entries.Where(entry => !entry.Value.IsNull))
        {
            if (Numbers.Contains(key.Text))
            {
                entries.Add(new(key, value is DataScalar number ? DataScalar.Plain(number.Span, number.Text) : value));
            }
            else if (key.Text == "stop_sequences" && value.AsItems().Count > 0)
            {
                entries.Add(new(key, value));
            }
            else if (key.Text == "model_id" && service.Keys.Text(key.Text) is { Text.Length: > 0 } model)
            {
                entries.Add(new(DataScalar.String(key.Span, "model"), model));
            }
            else if (key.Text is "chat_system_prompt" or "chat_developer_prompt" && value is DataScalar { Text.Length: > 0 })
            {
                diagnostics.Add(
                    Rules.IgnoredSetting,
                    key.Span,
                    $"{key.Text.Quoted()} is only kept as metadata, so its text is not sent. Put it in a <message role=\"system\"> tag."
                );
            }
        }

        return entries;
    }
}

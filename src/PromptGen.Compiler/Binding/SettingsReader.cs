using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Checks the known keys of the front matter, other than those that declare parameters.</summary>
internal sealed class SettingsReader(DataMap frontMatter, DiagnosticBag diagnostics)
{
    private const int DefaultPriority = 999;

    private readonly KeyReader _keys = new(frontMatter, diagnostics);

    public Settings Read()
    {
        var provider = _keys.Text("provider")?.Text;
        var named = ReadModels("model", provider);
        var listed = ReadModels("models", provider);
        var models = listed.Count > 0 ? listed : named;
        var best = named.Concat(models).FirstOrDefault();
        _keys.Flag("preamble");
        WarnOfUnusable("top_p", "a number", node => node is DataScalar { Value: long or double });
        WarnOfUnusable("stop", "text or a list of texts", node => node.AsItems().All(item => item is DataScalar { Value: not null }));
        WarnOfUnusable("output_retries", "a whole number, such as 2", node =>
            node is DataScalar { Value: long and >= 0 and <= int.MaxValue }
        );
        WarnOfModelSettings();
        return new(frontMatter)
        {
            Description = _keys.Text("description")?.Text.TrimEnd('\n'),
            Version = _keys.Text("version")?.Text,
            Provider = best?.Provider ?? provider,
            Model = best?.Model,
            Models = models,
            Temperature = _keys.Number("temperature"),
            MaxTokens = _keys.Count("max_tokens"),
            Output = _keys.Text("output") is { } output ? TypeNames.Parse(output, diagnostics) : null,
            Budget = ReadBudget(),
            Examples = ReadExamples(),
        };
    }

    private void WarnOfModelSettings()
    {
        static bool IsCount(DataNode node) => node is DataScalar { Value: long and > 0 and <= int.MaxValue };
        static bool IsNumber(DataNode node) => node is DataScalar { Value: long or double };

        WarnOfUnusable("seed", "a whole number", node => node is DataScalar { Value: long });
        WarnOfUnusable("top_k", "a whole number above zero", IsCount);
        WarnOfUnusable("dimensions", "a whole number above zero", IsCount);
        WarnOfUnusable("frequency_penalty", "a number", IsNumber);
        WarnOfUnusable("presence_penalty", "a number", IsNumber);
        WarnOfUnusable("stop_sequences", "text or a list of texts", node => node.AsItems().All(item => item is DataScalar { Value: not null }));
        WarnOfUnusable("response_format", "json or text", IsResponseFormat);
    }

    private static bool IsResponseFormat(DataNode node)
    {
        var name = node is DataMap { Entries.Count: 1 } map ? map["type"] : node;
        return (name as DataScalar)?.Text.ToLowerInvariant() is "json" or "json_object" or "text";
    }

    // These are no known keys, so another tool may give them another meaning.
    private void WarnOfUnusable(string key, string expected, Func<DataNode, bool> isUsable)
    {
        if (frontMatter[key] is { } node && !isUsable(node))
        {
            diagnostics.Add(Rules.IgnoredSetting, node.Span, $"'{key}' is {node.Describe()}, so it has no effect. Make it {expected}.");
        }
    }

    private TokenBudget? ReadBudget()
    {
        if (_keys.Count("token_budget") is not { } tokens || frontMatter.Entry("token_budget") is not { } entry)
        {
            return null;
        }

        return new(tokens, entry.Key.Span.To(entry.Value.Span));
    }

    private List<ModelChoice> ReadModels(string key, string? provider)
    {
        var found = new List<(ModelChoice Choice, double Priority)>();
        foreach (var item in frontMatter[key]?.AsItems() ?? [])
        {
            if (ReadModel(item, provider) is { } model)
            {
                found.Add(model);
            }
            else
            {
                diagnostics.Add(
                    Rules.InvalidSetting,
                    item.Span,
                    $"This entry of '{key}' names no model. Write the model's name, or {{ provider: ..., model: ... }}."
                );
            }
        }

        return [.. found.OrderBy(model => model.Priority).Select(model => model.Choice)];
    }

    private (ModelChoice Choice, double Priority)? ReadModel(DataNode item, string? provider)
    {
        if (item is DataScalar { Value: not null } name)
        {
            return (new(provider, name.Text), DefaultPriority);
        }

        if (item is not DataMap typed)
        {
            return null;
        }

        var map = KeySpellings.ResolveModel(typed, diagnostics);
        var named = typed["model"] ?? typed["name"] ?? map["model"];
        if (named is not DataScalar model)
        {
            return null;
        }

        var keys = new KeyReader(map, diagnostics);
        var choice = new ModelChoice(keys.Text("provider")?.Text ?? provider, model.Text);
        return (choice, keys.Number("priority") ?? DefaultPriority);
    }

    private List<Example> ReadExamples()
    {
        var examples = new List<Example>();
        var names = new HashSet<string>();
        foreach (var item in frontMatter["examples"]?.AsItems() ?? [])
        {
            if (item is not DataMap map || map["name"] is not DataScalar name)
            {
                diagnostics.Add(Rules.InvalidSetting, item.Span, "This example has no name. Write it as { name: ..., values: { ... } }.");
                continue;
            }

            if (!names.Add(name.Text))
            {
                diagnostics.Add(Rules.InvalidSetting, name.Span, $"Two examples are named {name.Text.Quoted()}. Rename one.");
            }

            var keys = new KeyReader(map, diagnostics);
            keys.AllowOnly("an example", "name", "description", "values", "contains", "excludes");
            examples.Add(new(name, keys.Map("values") ?? DataMap.Empty(name.Span), keys.Texts("contains"), keys.Texts("excludes")));
        }

        return examples;
    }
}

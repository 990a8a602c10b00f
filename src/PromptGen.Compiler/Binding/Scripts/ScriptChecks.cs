using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Reports what a script says to no effect, and a script that is too long.</summary>
internal static class ScriptChecks
{
    /// <summary>The settings, less those that only a prompt can have. An example stays, as values for the tool.</summary>
    public static Settings ReadSettings(DataMap frontMatter, IReadOnlyList<Property> variables, DiagnosticBag diagnostics)
    {
        var settings = new SettingsReader(frontMatter, diagnostics).Read();
        foreach (var (key, _) in frontMatter.Entries.Where(entry => entry.Key.Text is "output" or "syntax" or "next" or "pipeline"))
        {
            diagnostics.Add(Rules.IgnoredSetting, key.Span, $"{key.Text.Quoted()} has no effect in an agent script. Remove it.");
        }

        foreach (var example in settings.Examples)
        {
            new ValueReader(diagnostics, $"Example {example.Name.Text.Quoted()}: ").ReadAll(example.Values, variables);
            foreach (var text in example.Contains.Concat(example.Excludes).Take(1))
            {
                const string Message = "A script's text depends on its model, so an example can only give it values. Remove this check.";
                diagnostics.Add(Rules.IgnoredSetting, text.Span, Message);
            }
        }

        return settings with
        {
            Output = null,
        };
    }

    public static void Check(IReadOnlyList<Statement> body, ScriptFlow flow, ScriptFacts facts, DiagnosticBag diagnostics)
    {
        if (body.Flatten().ElementAtOrDefault(Limits.ScriptStatements) is { } excess)
        {
            var problem = $"The script passes the limit of {Limits.ScriptStatements.Grouped()} statements here.";
            diagnostics.Add(Rules.Limit, excess.Span, $"{problem} Move a part of it to a script that it starts with 'exec'.");
        }

        // In a broken script, the line that is missing may be one that could not be read.
        if (diagnostics.HasErrors)
        {
            return;
        }

        if (flow.Unsent is { } text)
        {
            diagnostics.Add(
                Rules.NeverSent,
                text,
                "No run follows this text, so it is never sent. Add '@effect run' after it, or remove it."
            );
        }

        foreach (var clearing in facts.Remembered.Count == 0 ? facts.Clearings : [])
        {
            const string Message = "This clears only the names that the script has in '@memory var', and it has none. Declare them.";
            diagnostics.Add(Rules.NothingRemembered, clearing, Message);
        }
    }
}

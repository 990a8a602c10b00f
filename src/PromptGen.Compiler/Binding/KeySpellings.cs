using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Slips;

namespace PromptGen.Compiler.Binding;

/// <summary>Any key is allowed in front matter, so a misspelt one would be off with no sign. This reads it, or warns of it.</summary>
internal static class KeySpellings
{
    // These can change the class, or fail a build in ways that only the C# compiler or the tokenizer would show.
    private static readonly HashSet<string> NeedExactSpelling = ["output", .. KnownKeys.ForCompiler];

    // Words, and keys of other tools, that are one letter from one of ours.
    private static readonly HashSet<string> NoSlips =
    [
        "mode",
        "modes",
        "modal",
        "modals",
        "modem",
        "motel",
        "module",
        "modules",
        "versions",
        "descriptions",
        "providers",
        "provided",
        "provides",
        "provide",
        "top",
        "seeds",
        "speed",
        "feed",
        "need",
        "see",
        "seen",
        "seek",
        "send",
        "sed",
        "deed",
        "weed",
        "shed",
        "dimension",
        "topn",
        "topa",
        "tops",
        "step",
        "shop",
        "sop",
        "outputs",
        "require",
        "requires",
        "mintokens",
        "maxturns",
        "temperatures",
    ];

    private static readonly string[] ModelKeys = ["provider", "model", "name", "priority"];

    /// <summary>The mapping, with a further entry under the usual key for each setting that is spelled otherwise.</summary>
    public static DataMap Resolve(DataMap map, DiagnosticBag diagnostics)
    {
        var resolved = map;
        foreach (var entry in map.Entries.Where(entry => !entry.IsRead))
        {
            var (key, value) = entry;
            var known = KnownKeys.InAnySpelling(key.Text);
            if (known is null)
            {
                WarnOfSlip(entry, map, diagnostics);
                continue;
            }

            if (known != "examples")
            {
                CurlyQuotes.Check(value, diagnostics);
            }

            var isOtherSpelling = known != key.Text && !value.IsNull;
            if (isOtherSpelling && CheckRespelling(entry, known, resolved, diagnostics))
            {
                resolved = resolved.With([new(DataScalar.String(key.Span, known), value) { IsRespelling = true }]);
            }
        }

        return resolved;
    }

    /// <summary>As <see cref="Resolve"/>, for an entry of <c>models</c>.</summary>
    public static DataMap ResolveModel(DataMap model, DiagnosticBag diagnostics)
    {
        var resolved = model;
        foreach (var (key, value) in model.Entries.Where(entry => !ModelKeys.Contains(entry.Key.Text)))
        {
            var letters = KnownKeys.Letters(key.Text);
            var meant = Array.Find(ModelKeys, known => resolved.Entry(known) is null && (letters == known || IsSlip(letters, known)));
            var fits = meant == "priority" ? value is DataScalar { Value: long or double } : value is DataScalar;
            if (meant == letters && fits)
            {
                resolved = resolved.With([new(DataScalar.String(key.Span, letters), value)]);
            }
            else if (meant is not (null or "name" or "model"))
            {
                diagnostics.Add(
                    Rules.IgnoredSetting,
                    key.Span,
                    $"{key.Text.Quoted()} has no effect on this model. Did you mean '{meant}'?"
                );
            }
        }

        return resolved;
    }

    private static bool CheckRespelling(DataEntry entry, string known, DataMap map, DiagnosticBag diagnostics)
    {
        var (key, value) = entry;
        var kept = $"{key.Text.Quoted()} is only kept as metadata";
        if (map[known] is { } usual)
        {
            if (usual.Span.Text != value.Span.Text)
            {
                diagnostics.Add(
                    Rules.IgnoredSetting,
                    key.Span,
                    $"{kept}, since {usual.Span.SeenFrom(key.Span)} sets '{known}' too. Remove one of the two."
                );
            }

            return false;
        }

        if (NeedExactSpelling.Contains(known))
        {
            if (LooksLike(known, value))
            {
                diagnostics.Add(Rules.IgnoredSetting, key.Span, $"{kept}, so it has no effect. Did you mean '{known}'?");
            }

            return false;
        }

        if (ProblemWith(known, value) is { } problem)
        {
            diagnostics.Add(Rules.IgnoredSetting, key.Span, $"{kept}, since it cannot be read as '{known}': {problem.Message}");
            return false;
        }

        return true;
    }

    private static void WarnOfSlip(DataEntry entry, DataMap map, DiagnosticBag diagnostics)
    {
        var (key, value) = entry;
        var letters = KnownKeys.Letters(key.Text.Trim('\u2018', '\u2019', '\u201C', '\u201D'));
        if (letters is "systemprompt" or "systemmessage" or "system" && value is DataScalar text && text.Text.Trim().Contains(' '))
        {
            diagnostics.Add(
                Rules.IgnoredSetting,
                key.Span,
                $"{key.Text.Quoted()} is only kept as metadata, so its text is not sent. "
                    + "Make it a system message: under '@system' in Markdown, or under 'system_prompt' in a YAML prompt."
            );
            return;
        }

        var meant = KnownKeys.All.FirstOrDefault(known => KnownKeys.Letters(known) == letters || IsSlip(letters, KnownKeys.Letters(known)));

        // Margarita's own key is 'parameter'.
        if (meant is not null && map.Entry(meant) is null && LooksLike(meant, value) && (letters != "parameter" || value is DataMap))
        {
            diagnostics.Add(
                Rules.IgnoredSetting,
                key.Span,
                $"{key.Text.Quoted()} is only kept as metadata, so it has no effect. Did you mean '{meant}'?"
            );
        }
    }

    private static bool IsSlip(string letters, string known) =>
        letters.All(char.IsLetter) && !NoSlips.Contains(letters) && Spelling.IsSlipOf(letters, known);

    // Whether the value is of the kind that the key takes, and not prose under a word that happens to be near.
    private static bool LooksLike(string known, DataNode value) =>
        known switch
        {
            "parameters" => value is DataMap or DataList,
            "required" => value is DataList || (value is DataScalar { Value: string name } && Names.IsIdentifier(name)),
            "examples" => value
                .AsItems()
                .Any(item => item is DataMap example && (example["values"] ?? example["contains"] ?? example["excludes"]) is not null),
            "output" or "syntax" or "active_version" => value is DataScalar { IsNull: false } word && !word.Text.Contains(' '),
            "preamble" => value is DataScalar { Value: bool },
            "temperature" or "max_tokens" => !value.IsNull,
            _ => !value.IsNull && ProblemWith(known, value) is null,
        };

    private static Diagnostic? ProblemWith(string known, DataNode value)
    {
        var problems = new DiagnosticBag();
        new SettingsReader(new(value.Span, [new(DataScalar.String(value.Span, known), value)]), problems).Read();
        return problems.FirstOrDefault();
    }
}

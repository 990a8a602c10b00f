using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Yaml;

/// <summary>Finds the keys of a YAML prompt that hold its messages, and warns of a message under any other key.</summary>
internal static class MessageKeys
{
    public const string System = "system_prompt";
    public const string User = "prompt";

    /// <summary>The key of each message, which is the usual one or else one that differs in letter case or dashes.</summary>
    public static string? Find(string usual, DataMap map, ParseContext context)
    {
        if (map.Entry(usual) is not null)
        {
            return usual;
        }

        var other = map.Entries.FirstOrDefault(entry =>
            KnownKeys.Letters(entry.Key.Text) == KnownKeys.Letters(usual) && entry.Value is DataScalar { Value: string }
        );
        return other is not null && context.TryCorrect(other.Key.Span, $"Write '{usual}'.") ? other.Key.Text : null;
    }

    /// <summary>Gives whether it warned.</summary>
    public static bool WarnIfDropped(DataEntry entry, DataMap map, ParseContext context)
    {
        var letters = KnownKeys.Letters(entry.Key.Text);
        var isSentence = entry.Value is DataScalar { Value: string text } && text.Any(c => c is ' ' or '\n' or '{' || c.IsUnspacedLetter());
        var hasText = entry.Value is DataScalar { Value: string { Length: > 0 } };
        var cure = letters switch
        {
            "messages" or "history" or "chat" or "conversation" when entry.Value is DataList list && list.Items.Any(HasRole) =>
                $"Move the messages to '{User}', each under a line such as '@user'.",
            "system" or "instructions" or "instruction" or "developer" or "persona" when isSentence => $"Write '{System}'.",
            "user" or "human" or "template" or "message" when isSentence || (hasText && map.Entry(User) is null) => $"Write '{User}'.",
            "assistant" or "assistantprompt" or "assistantmessage" when isSentence =>
                $"Move it to the end of '{User}', under a line '@assistant'.",
            "systemprompt"
            or "systemmessage"
            or "systeminstruction"
            or "systeminstructions"
            or "systemtemplate"
            or "sysprompt" when hasText => $"Write '{System}'.",
            "prompt" or "userprompt" or "usermessage" or "usertemplate" or "prompttemplate" or "humanprompt" when hasText =>
                $"Write '{User}'.",
            _ when hasText && Spelling.IsSlipOf(letters, "systemprompt") => $"Did you mean '{System}'?",
            _ when hasText && Spelling.IsSlipOf(letters, User) && letters.All(char.IsLetter) => $"Did you mean '{User}'?",
            _ => null,
        };
        if (cure is not null)
        {
            context.Report(
                Rules.IgnoredSetting,
                entry.Key.Span,
                $"{entry.Key.Text.Quoted()} is only kept as metadata, so its text is not sent. {cure}"
            );
        }

        return cure is not null;
    }

    private static bool HasRole(DataNode item) =>
        item is DataMap message && message.Entries.Any(entry => entry.Key.Text is "role" or "system" or "user" or "assistant");
}

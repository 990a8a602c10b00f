using PromptGen.Cli.Commands;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Interpreting;

namespace PromptGen.Cli.Running.Prompts;

/// <summary>Puts standard input and the context files after a prompt, in its last message if that is the user's.</summary>
internal static class FurtherInput
{
    /// <param name="messages">The prompt.</param>
    /// <param name="paths">The files in order, with <c>-</c> for standard input.</param>
    public static List<Message> Append(IReadOnlyList<Message> messages, IEnumerable<string> paths)
    {
        var result = messages.ToList();
        foreach (var part in paths.Select(Read).Where(part => !string.IsNullOrWhiteSpace(part.Content)))
        {
            if (result is [.., { Role: "user" } last])
            {
                result[^1] = Join(last, part);
            }
            else
            {
                result.Add(part);
            }
        }

        return result;
    }

    private static Message Read(string path)
    {
        if (Attachments.TypeOf(path) is { } type)
        {
            var placeholder = $"[{type}]";
            return new("user", placeholder) { Attachments = [new(path, 0, placeholder.Length)] };
        }

        var file = UserFiles.Read(path);
        if (file.Fault is { } fault)
        {
            var name = UserFiles.Shown(file.Path).Quoted();
            PromptCommand.Demand([FileFaults.InOwnFile(file, fault)], _ => file, $"{name} cannot be sent.");
        }

        return new("user", path == UserFiles.StandardInput ? file.Text : Indentation.OfDocument(UserFiles.Shown(file.Path), file.Text, 0));
    }

    private static Message Join(Message first, Message second)
    {
        var start = first.Content + (first.Content.EndsWith('\n') ? "\n" : "\n\n");
        var moved = second.Attachments.Select(media => media with { Start = media.Start + start.Length, End = media.End + start.Length });
        return new(first.Role, start + second.Content) { Attachments = [.. first.Attachments, .. moved] };
    }
}

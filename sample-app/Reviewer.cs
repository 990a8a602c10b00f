using PromptGen;
using SampleApp.Prompts;
using SampleApp.Prompts.Guidelines;

namespace SampleApp;

/// <summary>Writes a review prompt from compiled guidelines and files that are read at run time.</summary>
internal static class Reviewer
{
    public const string Usage = "sample-app review [-g general|csharp]... [-o OUT] FILE...";

    private const int BadUsage = 1,
        Unreadable = 3,
        Unwritable = 4;

    private static readonly Dictionary<string, IPrompt> Guides = new()
    {
        ["general"] = new GeneralPrompt(),
        ["csharp"] = new CsharpPrompt(),
    };

    public static int Run(string[] args)
    {
        var (guides, files, output) = (new List<IPrompt>(), new List<string>(), (string?)null);
        for (var i = 0; i < args.Length; i++)
        {
            switch (args[i..])
            {
                case ["-g", var name, ..] when Guides.TryGetValue(name, out var guide):
                    guides.Add(guide);
                    i++;
                    break;
                case ["-g", var name, ..]:
                    return Fail(BadUsage, $"There is no guide '{name}'.\nUsage: {Usage}");
                case ["-o", { Length: > 0 } path, ..]:
                    output = path;
                    i++;
                    break;
                case ["" or ['-', ..], ..]:
                    return Fail(BadUsage, $"'{args[i]}' is no option, or lacks its value.\nUsage: {Usage}");
                default:
                    files.Add(args[i]);
                    break;
            }
        }

        return files.Count == 0
            ? Fail(BadUsage, $"Name a file to review.\nUsage: {Usage}")
            : Review(guides.Count > 0 ? guides.Distinct() : Guides.Values, files, output);
    }

    private static int Review(IEnumerable<IPrompt> guides, List<string> files, string? output)
    {
        var failure = Unreadable;
        try
        {
            var text = new ReviewPrompt { Guidelines = [.. guides], Files = PromptDocument.FromFiles(".", [.. files]) }.Render();
            failure = Unwritable;
            if (output is null)
            {
                Console.Write(text);
            }
            else
            {
                File.WriteAllText(output, text);
            }

            return 0;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return Fail(failure, e.Message);
        }
    }

    private static int Fail(int exitCode, string message)
    {
        Console.Error.WriteLine(message);
        return exitCode;
    }
}

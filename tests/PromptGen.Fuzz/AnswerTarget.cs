using PromptGen.Extensions.AI.Tests.Answers;

namespace PromptGen.Fuzz;

internal static class AnswerTarget
{
    private static readonly string[] Types = ["Ticket", "Review", "Enums", "Values", "Figure[]", "string[]", "Counts", "JsonElement"];

    /// <summary>Reads the text as several types. An exception, or two ways of reading that disagree, is a finding.</summary>
    public static void Check(string text)
    {
        foreach (var type in Types)
        {
            Target.All[type].Read(text);
        }
    }

    public static void WriteSeeds(string folder)
    {
        Directory.CreateDirectory(folder);
        var corpus = Corpus.Read("drafts").Concat(Corpus.Read("values")).Concat(Corpus.Read("repairs"));
        foreach (var (index, item) in corpus.Index())
        {
            File.WriteAllText(Path.Combine(folder, $"{index}"), item.Answer);
        }
    }
}

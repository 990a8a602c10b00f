using PromptGen.Compiler.Measuring;

namespace PromptGen.Compiler.Tests.Slips;

internal static class Same
{
    /// <summary>Both texts compile in silence, to one prompt.</summary>
    public static void Prompt(string extension, string typed, string usual, params (string Path, string Text)[] others)
    {
        var corrected = TestProject.Of(extension, typed, others);
        var expected = TestProject.Of(extension, usual, others);

        Assert.Empty(expected.Diagnostics);
        Assert.Empty(corrected.Diagnostics);
        Assert.Equal(PromptHash.Of(expected.Prompt), PromptHash.Of(corrected.Prompt));
    }

    public static void Warning(TestProject project, string mark, string words)
    {
        Assert.Equal([mark], project.Marks);
        Assert.False(project.Diagnostics[0].Rule.IsError);
        Assert.Contains(words, project.Diagnostics[0].Message, StringComparison.Ordinal);
    }
}

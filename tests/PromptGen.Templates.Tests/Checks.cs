namespace PromptGen.Templates.Tests;

internal static class Checks
{
    /// <summary>The errors, as in <c>PG3001:2</c> for a rule and a line.</summary>
    public static string Errors<T>(this CheckResult<T> result)
        where T : class
    {
        var errors = result.Diagnostics.Where(found => found.IsError).Select(found => $"{found.Id}:{found.Line}").ToList();
        Assert.Equal(errors.Count > 0, result.Prompt is null);
        return string.Join(" ", errors);
    }

    /// <summary>Each message as <c>&lt;role&gt;content</c>.</summary>
    public static string Shown(this IEnumerable<PromptMessage> messages) => string.Concat(messages.Select(m => $"<{m.Role}>{m.Content}"));

    /// <summary>Holds two prompts to the same text and messages, by each way of rendering.</summary>
    public static void AssertSameOutput(IPrompt expected, IPrompt actual, string source)
    {
        var writer = new StringWriter();
        actual.RenderTo(writer);
        var text = expected.Render();

        Assert.True(text == actual.Render(), $"{source}\nThe class gives:\n{text}\nThis gives:\n{actual.Render()}");
        Assert.Equal(text, writer.ToString());
        Assert.Equal(expected.RenderMessages(), actual.RenderMessages());
    }
}

namespace PromptGen;

/// <summary>A prompt that is compiled at run time. An instance is safe to use from many threads.</summary>
public sealed class PromptTemplate
{
    private PromptTemplate() { }

    /// <summary>What the text says about the prompt.</summary>
    public PromptInfo Info => throw new NotImplementedException();

    /// <summary>Compiles a text. It reads no file.</summary>
    public static PromptTemplate Parse(string text, string syntax = "markdown") => throw new NotImplementedException();

    /// <summary>The prompt with these values.</summary>
    public IPrompt Bind(IReadOnlyDictionary<string, object?> values) => throw new NotImplementedException();

    /// <summary>The names that <c>syntax</c> may have.</summary>
    internal static IReadOnlyList<string> Syntaxes => throw new NotImplementedException();

    /// <summary>Its parameters, with their types.</summary>
    internal IReadOnlyList<ContractValue> Parameters => throw new NotImplementedException();

    /// <summary>Checks a prompt that exists only in a database, under the limits of a revision. It never throws for a bad text.</summary>
    /// <exception cref="ArgumentException">There is no such syntax.</exception>
    internal static CheckResult<PromptTemplate> Check(string name, string text, string syntax, CancellationToken cancellation = default) =>
        throw new NotImplementedException();

    /// <summary>The extension of a file in a syntax, with its dot.</summary>
    internal static string ExtensionOf(string syntax) => throw new NotImplementedException();

    /// <summary>The messages with the values of an example, by default the first, and stand-ins for what it lacks.</summary>
    internal PromptPreview Preview(string? example = null) => throw new NotImplementedException();
}

namespace PromptGen;

/// <summary>A revision, or another compiled version, that fits a contract. Keep it: it is costly to make, and safe to share.</summary>
internal sealed class CheckedPrompt
{
    private CheckedPrompt() { }

    /// <summary>
    /// A revision has the compiled prompt's name, version and parameters, and its own settings and hash. Each check of a revision
    /// makes a new instance. Another version has that version's.
    /// </summary>
    public PromptInfo Info => throw new NotImplementedException();

    /// <summary>
    /// This text with the values of <paramref name="compiled"/>, as a <see cref="LivePrompt"/>, which is an <c>IPrompt&lt;T&gt;</c> where
    /// <paramref name="compiled"/> is one. It allocates one small object, reads no value and never throws.
    /// Anything but an instance of the contract's class, or of the class of the active version where that is it, comes back as it is.
    /// </summary>
    /// <param name="compiled">The caller's instance, which is also the fallback.</param>
    /// <param name="onFailure">Told each time that rendering fails and the compiled prompt's text is given instead.</param>
    /// <param name="tag">Anything, to be read back as <see cref="LivePrompt.Tag"/>.</param>
    public IPrompt Bind(IPrompt compiled, Action<LivePrompt, Exception>? onFailure = null, object? tag = null) =>
        throw new NotImplementedException();

    /// <summary>The messages with the values of an example, by default the first, and stand-ins for what it lacks. It never throws.</summary>
    public PromptPreview Preview(string? example = null) => throw new NotImplementedException();
}

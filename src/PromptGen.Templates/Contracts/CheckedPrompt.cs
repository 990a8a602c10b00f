using PromptGen.Templates;

namespace PromptGen;

/// <summary>A revision, or another compiled version, that fits a contract. Keep it: it is costly to make, and safe to share.</summary>
internal sealed class CheckedPrompt
{
    private readonly PromptContract _contract;
    private readonly CompiledPrompt _prompt;
    private readonly Offer? _version;

    // A version has two classes at most, with the active one's. The array is replaced and never changed.
    private LiveBinding[] _bindings = [];

    /// <param name="contract">What it fits.</param>
    /// <param name="prompt">Its bound tree.</param>
    /// <param name="info">Its info.</param>
    /// <param name="version">For another compiled version, what that reads of the user's types.</param>
    internal CheckedPrompt(PromptContract contract, CompiledPrompt prompt, PromptInfo info, Offer? version)
    {
        _contract = contract;
        _prompt = prompt;
        _version = version;
        Info = info;
    }

    /// <summary>
    /// A revision has the compiled prompt's name, parameters and version folder, and its own settings and hash. Each check of one
    /// makes a new instance. Another version has that version's.
    /// </summary>
    public PromptInfo Info { get; }

    private Baseline Compiled => _contract.Baseline ?? throw new InvalidOperationException("A prompt was checked against no other.");

    /// <summary>
    /// This text with the values of <paramref name="compiled"/>, as a <see cref="LivePrompt"/>, which is an <c>IPrompt&lt;T&gt;</c> where
    /// <paramref name="compiled"/> is one. It allocates one small object, reads no value and never throws.
    /// Anything but an instance of the contract's class, or of the class of the active version where that is it, comes back as it is.
    /// </summary>
    /// <param name="compiled">The caller's instance, which is also the fallback.</param>
    /// <param name="onFailure">Told each time that rendering fails and the compiled prompt's text is given instead.</param>
    /// <param name="tag">Anything, to be read back as <see cref="LivePrompt.Tag"/>.</param>
    public IPrompt Bind(IPrompt compiled, Action<LivePrompt, Exception>? onFailure = null, object? tag = null)
    {
        var binding = compiled is IEditablePrompt instance ? BindingFor(instance.Editable) : null;
        return binding is null ? compiled : binding.Bind(compiled, onFailure, tag);
    }

    /// <summary>The messages with the values of an example, by default the first, and stand-ins for what it lacks.</summary>
    public PromptPreview Preview(string? example = null) => Previews.Of(_prompt, _version ?? Compiled.Offer, example);

    private LiveBinding? BindingFor(EditablePrompt editable)
    {
        var known = _bindings;
        foreach (var binding in known)
        {
            if (binding.Editable == editable)
            {
                return binding;
            }
        }

        if (!_contract.IsOf(editable))
        {
            return null;
        }

        var added = new LiveBinding(editable, Info, () => Plan(editable));
        _bindings = [.. known, added];
        return added;
    }

    private RenderPlan Plan(EditablePrompt editable)
    {
        var host = Compiled.OfferOf(editable);
        var fitting = new Fitting(new(_prompt), _version ?? host);

        // Another version is as trusted as the compiled prompt is.
        return new(_prompt, new(_prompt, fitting, host), _version is null ? RenderLimits.OfRevision : RenderLimits.OfTemplate);
    }
}

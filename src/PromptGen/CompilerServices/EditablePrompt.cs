using System.ComponentModel;

namespace PromptGen.CompilerServices;

/// <summary>
/// What a generated class offers PromptGen.Templates: its sources, and a delegate for each value that its prompt reads.
/// The generator never sees the user's own types, so it leaves them to type inference here.
/// </summary>
/// <param name="info">The class's.</param>
/// <param name="sources">Gives the files that it was compiled from, after a table of them.</param>
/// <param name="active">For one of several versions, gives the info of the active one, if that has a class.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class EditablePrompt(PromptInfo info, Func<string[]> sources, Func<PromptInfo?>? active)
{
    /// <summary>The class's.</summary>
    public PromptInfo Info => info;

    internal Func<string[]> Sources => sources;

    internal bool IsActive => active is null || active()?.Version == info.Version;

    /// <summary>An instance, whose members are the parameters.</summary>
    internal EditableNode Instance { get; } = new(type: null);

    /// <summary>The results of the user's functions, by their signatures.</summary>
    internal Dictionary<string, EditableNode> Functions { get; } = [];

    internal EditableOutput? Output { get; private set; }

    /// <summary>Lets the class be found from its info.</summary>
    public static PromptInfo Attach(Func<EditablePrompt> editable, PromptInfo info)
    {
        ArgumentNullException.ThrowIfNull(info);
        info.Editable = editable;
        return info;
    }

    /// <summary>The value that the parameters are members of.</summary>
    public EditableValue<TPrompt> Root<TPrompt>() => new(Instance);

    /// <summary>Notes that the class is an <see cref="IPrompt{TOutput}"/>.</summary>
    public void Answers<TOutput>(IPrompt<TOutput>? witness) => Output = new EditableOutput<TOutput>();

    /// <summary>Notes that it is none.</summary>
    public void Answers(object? witness) => Output = null;

    /// <summary>Adds a call of the user's function. The delegate gets the arguments, and a reader for a whole number among them.</summary>
    public EditableValue<T> Function<T>(string signature, Func<object?[], Func<object?, int>, T> call)
    {
        Func<object?, int> whole = static number => Argument(number, 0);
        return AddFunction(signature, arguments => call(arguments, whole));
    }

    /// <summary>The same, for a method that took a constant only because C# narrows one, as to a <see cref="uint"/>.</summary>
    /// <param name="signature">The method's name, and what the prompt gives it.</param>
    /// <param name="call">Calls it.</param>
    /// <param name="unused">Makes this the overload to fall back on.</param>
    public EditableValue<T> Function<T>(string signature, Func<object?[], Func<object?, byte>, T> call, bool unused = false)
    {
        Func<object?, byte> whole = static number => Argument(number, byte.MinValue);
        var result = AddFunction(signature, arguments => call(arguments, whole));
        result.Node.TakesBytes = true;
        return result;
    }

    private EditableValue<T> AddFunction<T>(string signature, Func<object?[], T> call)
    {
        var result = new EditableNode(typeof(T)) { Read = arguments => call((object?[])arguments) };
        Functions[signature] = result;
        return new(result);
    }
}

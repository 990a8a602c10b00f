using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace PromptGen.CompilerServices;

/// <summary>
/// What a generated class offers PromptGen.Templates: its sources, and a delegate for each value that its prompt reads.
/// The generator never sees the user's own types, so it leaves them to type inference here.
/// </summary>
/// <param name="info">The class's.</param>
/// <param name="sources">Gives the files that it was compiled from, after a table of them.</param>
/// <param name="active">For one of several versions, gives the info of the active one, if that has a class.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("ApiDesign", "RS0026", Justification = "The optional parameters rank the overloads, and no caller gives them.")]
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

    /// <summary>Adds a call of the user's function. The delegate gets the arguments, and has the prompt's whole numbers as constants.</summary>
    public EditableValue<T> Function<T>(string signature, Func<object?[], T> call)
    {
        var result = new EditableNode(typeof(T)) { Read = arguments => call((object?[])arguments) };
        Functions[signature] = result;
        return new(result);
    }

    /// <summary>Adds the same call for other whole numbers. The delegate gets the arguments, and a reader for such a number.</summary>
    public void Varies<T>(string signature, Func<object?[], Func<object?, int>, T> call) =>
        AddVariation(signature, call, int.MinValue, int.MaxValue);

    /// <summary>The same, for a method that took a constant only because C# narrows one, as to a <see cref="uint"/>.</summary>
    /// <param name="signature">The method's name, and what the prompt gives it.</param>
    /// <param name="call">Calls it.</param>
    /// <param name="unused">Makes this the second choice among the overloads.</param>
    public void Varies<T>(string signature, Func<object?[], Func<object?, byte>, T> call, bool unused = false) =>
        AddVariation(signature, call, byte.MinValue, byte.MaxValue);

    /// <summary>The same, for a method that takes an <see cref="sbyte"/>.</summary>
    /// <param name="signature">The method's name, and what the prompt gives it.</param>
    /// <param name="call">Calls it.</param>
    /// <param name="unused">Sets it apart from the first choice.</param>
    /// <param name="alsoUnused">Sets it apart from the second.</param>
    /// <param name="last">Makes it the last.</param>
    public void Varies<T>(
        string signature,
        Func<object?[], Func<object?, sbyte>, T> call,
        bool unused = false,
        bool alsoUnused = false,
        params bool[] last
    ) => AddVariation(signature, call, sbyte.MinValue, sbyte.MaxValue);

    // Other numbers can lead to another overload, whose result the prompt could not read.
    private void AddVariation<TWhole, T>(string signature, Func<object?[], Func<object?, TWhole>, T> call, int least, int most)
        where TWhole : struct
    {
        var function = Functions[signature];
        if (function.Type == new EditableNode(typeof(T)).Type)
        {
            Func<object?, TWhole> whole = static number => Argument(number, default(TWhole));
            function.Variation = new(arguments => call((object?[])arguments, whole), least, most);
        }
    }
}

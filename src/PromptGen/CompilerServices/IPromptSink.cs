using System.ComponentModel;

namespace PromptGen.CompilerServices;

/// <summary>
/// Takes a prompt's text. A generated class writes its text in one generic method,
/// which the JIT compiles once for each of these structs, with their methods inlined.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPromptSink
{
    /// <summary>Adds text to the current message; null adds nothing.</summary>
    void Write(string? text);

    /// <inheritdoc cref="Write"/>
    void WriteSpan(scoped ReadOnlySpan<char> text);

    /// <summary>Adds a whole number, in the invariant culture.</summary>
    void WriteNumber(long number);

    /// <summary>Starts a message.</summary>
    void Begin(string role);

    /// <summary>Asks to read a sequence that might give its items only once. A sink that is one of two passes says no.</summary>
    bool MayConsume();
}

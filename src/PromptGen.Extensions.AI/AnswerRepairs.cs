namespace PromptGen;

/// <summary>The slips in a typed answer that can be put right without guessing.</summary>
[Flags]
public enum AnswerRepairs
{
    /// <summary>The answer, less any reasoning, is JSON that fits the type.</summary>
    None = 0,

    /// <summary>Prose or a code fence around the JSON.</summary>
    SurroundingText = 1 << 0,

    /// <summary>Comments.</summary>
    Comments = 1 << 1,

    /// <summary>Trailing or missing commas.</summary>
    Commas = 1 << 2,

    /// <summary>Single or curly quotes.</summary>
    Quotes = 1 << 3,

    /// <summary>Keys or words without quotes.</summary>
    BareWords = 1 << 4,

    /// <summary>Python's <c>True</c>, <c>False</c>, <c>None</c> and tuples.</summary>
    PythonLiterals = 1 << 5,

    /// <summary>Raw line breaks or stray backslashes in a string.</summary>
    Escapes = 1 << 6,

    /// <summary>Brackets that are left open after a complete last value.</summary>
    Brackets = 1 << 7,

    /// <summary>One object a line, for a list.</summary>
    ObjectPerLine = 1 << 8,

    /// <summary>An object or a list around the value.</summary>
    Wrapper = 1 << 9,

    /// <summary>One item for a list.</summary>
    SingleItem = 1 << 10,

    /// <summary>A number or a boolean as text, or the reverse; <c>3.0</c> for a whole number.</summary>
    Scalars = 1 << 11,

    /// <summary>A key or an enum's member in another naming style.</summary>
    Names = 1 << 12,

    /// <summary>Every repair, and any that a later version adds.</summary>
    All = ~0,
}

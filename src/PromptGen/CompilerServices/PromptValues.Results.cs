namespace PromptGen.CompilerServices;

public static partial class PromptValues
{
    private const string IsAsync = "This function is async, and rendering cannot await. Await it in C#, and pass its result in.";

    /// <summary>The result of the user's function, once the C# compiler has found that it is no task.</summary>
    public static T Result<T>(T result) => result;

    /// <summary>Words the compile error for a task, which would print the name of its type.</summary>
    [Obsolete(IsAsync, error: true, DiagnosticId = "PG3004")]
    public static string Result(Task? result) => throw new NotSupportedException(IsAsync);

    /// <inheritdoc cref="Result(Task)"/>
    [Obsolete(IsAsync, error: true, DiagnosticId = "PG3004")]
    public static string Result(ValueTask result) => throw new NotSupportedException(IsAsync);

    /// <inheritdoc cref="Result(Task)"/>
    [Obsolete(IsAsync, error: true, DiagnosticId = "PG3004")]
    public static T Result<T>(Task<T>? result) => throw new NotSupportedException(IsAsync);

    /// <inheritdoc cref="Result(Task)"/>
    [Obsolete(IsAsync, error: true, DiagnosticId = "PG3004")]
    public static T Result<T>(ValueTask<T> result) => throw new NotSupportedException(IsAsync);
}

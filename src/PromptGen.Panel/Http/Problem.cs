namespace PromptGen.Panel.Http;

/// <summary>Why a request was refused, in words for the person who made it.</summary>
internal sealed record Problem(int Status, string Title, string Detail)
{
    public IReadOnlyList<PromptDiagnostic> Diagnostics { get; init; } = [];

    public static Problem BadRequest(string detail) => new(StatusCodes.Status400BadRequest, "That cannot be done", detail);

    public static Problem NotFound(string detail) => new(StatusCodes.Status404NotFound, "Not found", detail);

    /// <summary>Null for an exception that is a bug, and so the host's to handle.</summary>
    public static Problem? Of(Exception exception) =>
        exception switch
        {
            ProblemException refusal => refusal.Problem,
            KeyNotFoundException => NotFound(exception.Message),

            // The cause can name a server or a file, so only the log has it.
            PromptStoreException => new(
                StatusCodes.Status503ServiceUnavailable,
                "The database cannot be reached",
                "The application goes on with the prompts that it has. Try again in a moment; the application's log has the cause."
            ),
            _ => null,
        };

    /// <summary>The same for a change, which the store can also refuse for what it asks.</summary>
    public static Problem? OfChange(Exception exception) =>
        exception switch
        {
            PromptCheckException check => new(StatusCodes.Status422UnprocessableEntity, "The text has errors", "Nothing was changed.")
            {
                Diagnostics = check.Diagnostics,
            },
            ArgumentException argument => BadRequest(Reword(argument)),
            _ => Of(exception),
        };

    // The store says "the text" of any argument, and .NET adds the parameter's name in brackets.
    private static string Reword(ArgumentException exception)
    {
        var suffix = new ArgumentException("", exception.ParamName).Message;
        var message = exception.Message[..^suffix.Length];
        return message.Replace("The text has", $"The {exception.ParamName ?? "text"} has", StringComparison.Ordinal);
    }
}

/// <summary>Ends a request with a page that says why.</summary>
internal sealed class ProblemException(Problem problem) : Exception(problem.Detail)
{
    public Problem Problem => problem;
}

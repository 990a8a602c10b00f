using PromptGen.Panel.Http;

namespace PromptGen.Panel.Editing;

/// <summary>What is in the editor's form.</summary>
internal sealed record Draft(string Text)
{
    /// <summary>Null for a prompt that does not exist yet.</summary>
    public string? Name { get; init; }

    public string NewName { get; init; } = "";

    public string Syntax { get; init; } = "markdown";

    public string? Note { get; init; }

    public string? Example { get; init; }

    /// <summary>The newest revision that the person at the editor knows of.</summary>
    public int Known { get; init; }

    public static Draft Of(Visit visit)
    {
        var form = visit.Form;
        var name = visit.Query.Text("name");
        var syntax = form.Text("syntax") ?? "markdown";
        if (name is null && !PromptStore.Syntaxes.Contains(syntax))
        {
            throw Fields.Invalid("syntax");
        }

        // A browser sends each line break as CRLF.
        return new((form.Text("text") ?? "").Replace("\r\n", "\n", StringComparison.Ordinal))
        {
            Name = name,
            NewName = form.Text("new-name")?.Trim() ?? "",
            Syntax = syntax,
            Note = form.Text("note")?.Trim() is { Length: > 0 } note ? note : null,
            Example = form.Text("example"),
            Known = form.Number("after") ?? form.Number("known") ?? 0,
        };
    }
}

/// <summary>The editor's page. While the database is away, it may have no more than the draft.</summary>
internal sealed record EditorView(Draft Draft)
{
    public PromptStatus? Status { get; init; }

    public PromptSource? Source { get; init; }

    public PromptCheck? Check { get; init; }

    /// <summary>The text that the draft began as.</summary>
    public PromptVariant? From { get; init; }

    /// <summary>Why the draft was not saved.</summary>
    public RenderFragment? Refusal { get; init; }
}

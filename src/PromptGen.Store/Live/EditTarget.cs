using PromptGen.Data;

namespace PromptGen.Live;

/// <summary>What a text is checked against: a compiled prompt's contract, or with none, only a syntax.</summary>
internal sealed record EditTarget(string Name, string Syntax, PromptContract? Contract)
{
    public static EditTarget OfNew(string name, string syntax)
    {
        ArgumentNullException.ThrowIfNull(syntax);
        var known = PromptTemplate.Syntaxes.FirstOrDefault(each => each.Equals(syntax, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException(
                $"There is no syntax '{syntax}'. Use one of {string.Join(", ", PromptTemplate.Syntaxes)}.",
                nameof(syntax)
            );
        return new(name, known, Contract: null);
    }

    /// <summary>A name must be able to become a file's path below the prompt root, on any system.</summary>
    public static void DemandNewName(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        StorableText.Demand(name, StorableText.LongestKey);
        var hasBadPart = name.Split('/').Any(part => part.Length == 0 || part != part.Trim() || part[0] == '.');
        if (hasBadPart || name.Any(letter => char.IsControl(letter) || letter is '\\' or ':'))
        {
            throw new ArgumentException(
                "A name is like 'mail/welcome'. No part of it is empty, starts with a dot, or has a space at either end, "
                    + "and it has no control character, '\\' or ':'.",
                nameof(name)
            );
        }
    }

    /// <exception cref="PromptCheckException">The text has an error.</exception>
    public void Demand(string text, CancellationToken cancellation)
    {
        var (diagnostics, preview) = Compile(text, cancellation);
        if (preview is null)
        {
            throw new PromptCheckException(diagnostics);
        }
    }

    public PromptCheck Check(string text, string? example, CancellationToken cancellation)
    {
        var (diagnostics, preview) = Compile(text, cancellation);
        return new(diagnostics, preview?.Invoke(example));
    }

    private (IReadOnlyList<PromptDiagnostic> Diagnostics, Func<string?, PromptPreview>? Preview) Compile(
        string text,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(text);
        if (Contract is null)
        {
            var template = PromptTemplate.Check(Name, text, Syntax, cancellation);
            return (template.Diagnostics, template.Prompt is null ? null : template.Prompt.Preview);
        }

        var revision = Contract.Check(text, cancellation);
        return (revision.Diagnostics, revision.Prompt is null ? null : revision.Prompt.Preview);
    }
}

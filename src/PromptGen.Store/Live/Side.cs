using Microsoft.Extensions.Logging;

namespace PromptGen.Live;

/// <summary>A live text, checked against this program. With neither a prompt nor a template, the compiled text takes its calls.</summary>
internal sealed class Side
{
    private const string LimitExceeded = "PG0008";
    private const int MostChecks = 3;

    private long _renderFailures;

    private Side(string name, PromptVariant variant, PromptRevision? revision)
    {
        Name = name;
        Variant = variant;
        Revision = revision;
    }

    public string Name { get; }

    public PromptVariant Variant { get; }

    public PromptRevision? Revision { get; }

    public CheckedPrompt? Prompt { get; private set; }

    /// <summary>For a prompt that exists only in the database.</summary>
    public PromptTemplate? Template { get; private set; }

    /// <summary>The errors that the compiler found, if it is they that make it unfit.</summary>
    public IReadOnlyList<PromptDiagnostic> Errors { get; private set; } = [];

    public string? Misfit { get; private set; }

    public bool IsBehind { get; private set; }

    public long RenderFailures => Interlocked.Read(ref _renderFailures);

    /// <summary>How often this process has checked the text.</summary>
    public int Checks { get; private init; }

    /// <summary>A check has a time limit, which a good text can pass in a process that is starved as it starts.</summary>
    public bool DeservesAnotherCheck => Checks < MostChecks && Errors.Any(diagnostic => diagnostic.Id == LimitExceeded);

    public static Side Check(string name, PromptVariant variant, PromptRevision? revision, CatalogEntry? compiled, int checksBefore = 0)
    {
        var side = new Side(name, variant, revision) { Checks = checksBefore + 1 };
        if (variant.Revision is not null && revision is null)
        {
            side.Misfit = "The revision is not in the database.";
        }
        else if (compiled is null)
        {
            side.CheckTemplate();
        }
        else if (revision is not null)
        {
            side.CheckRevision(revision, compiled.Active);
        }
        else if (variant.Version is { } version)
        {
            side.CheckVersion(version, compiled);
        }

        return side;
    }

    public void NoteFailure(ILogger logger, Exception exception)
    {
        // A revision may fail on every call, so the log thins out.
        var count = Interlocked.Increment(ref _renderFailures);
        if (long.IsPow2(count))
        {
            logger.GaveWay(Variant, Name, count, exception);
        }
    }

    private void CheckTemplate()
    {
        // A revision of a compiled prompt that this program lacks is another program's to judge.
        if (Revision is not { BaseHash: null } revision)
        {
            return;
        }

        if (PromptTemplate.Syntaxes.Contains(revision.Syntax))
        {
            Template = Accept(PromptTemplate.Check(Name, revision.Text, revision.Syntax));
        }
        else
        {
            Misfit = $"This version of PromptGen has no syntax '{revision.Syntax}'.";
        }
    }

    private void CheckRevision(PromptRevision revision, PromptContract contract)
    {
        if (revision.Syntax != contract.Syntax)
        {
            Misfit = $"It is in the syntax '{revision.Syntax}', and the prompt is now in '{contract.Syntax}'.";
            return;
        }

        Prompt = Accept(contract.Check(revision.Text));

        // A file that has taken the revision's text has caught up with it.
        var hasChanged = revision.BaseHash != contract.Info.Hash;
        IsBehind = Prompt is not null && hasChanged && !contract.FilesOf(revision.Text).SequenceEqual(contract.Files);
    }

    private void CheckVersion(string version, CatalogEntry compiled)
    {
        var other = compiled.FindVersion(version);
        if (other is null)
        {
            Misfit = $"The prompt has no compiled version '{version}'.";
        }
        else if (other != compiled.Active)
        {
            Prompt = Accept(compiled.Active.CheckVersion(other));
        }
    }

    private T? Accept<T>(CheckResult<T> result)
        where T : class
    {
        if (result.Prompt is null)
        {
            Errors = result.Diagnostics;
            Misfit = string.Join('\n', Errors.Where(diagnostic => diagnostic.IsError).Take(10));
        }

        return result.Prompt;
    }
}

namespace PromptGen.Cli.Storing;

/// <summary>A text to save as a revision.</summary>
/// <param name="Name">The prompt's.</param>
/// <param name="Text">The text.</param>
/// <param name="Place">What its diagnostics name as their file.</param>
internal sealed record PushItem(string Name, string Text, string Place)
{
    /// <summary>What its project makes of it, where it comes from one.</summary>
    public PromptContract? Local { get; private init; }

    /// <summary>For the first revision of a prompt that exists only in the database.</summary>
    public string? NewSyntax { get; private init; }

    public static PushItem Of(PromptContract contract, LocalPrompts local)
    {
        var first = local.PathOf(contract.Files[0]);
        return new(contract.Info.Name, contract.Text, UserFiles.Shown(contract.Files.Count == 1 ? first : Paths.Folder(first)))
        {
            Local = contract,
        };
    }

    public static async Task<PushItem> OfFileAsync(PromptStore store, string name, string path, string? newSyntax)
    {
        var file = UserFiles.Read(path);
        if (file.Fault is not null)
        {
            throw new Failure(ExitCode.Unreadable, $"{path.Quoted()} is not UTF-8 text.");
        }

        var status = await store.GetStatusAsync(name);
        if (status is null && newSyntax is null)
        {
            throw new Failure(ExitCode.Unreadable, $"The store has no prompt named {name.Quoted()}. To make one, add --new markdown.");
        }

        // So that a pipeline can run the same line again.
        return new(name, file.Text, UserFiles.Shown(file.Path)) { NewSyntax = status?.Origin == PromptOrigin.Database ? null : newSyntax };
    }

    /// <summary>The compiled prompt has this text, so it needs no revision.</summary>
    public bool IsDeployed(OpenStore open) => NewSyntax is null && open.Deployed.Find(Name)?.Active.Text == Text;

    /// <summary>How the text that the program will send may differ from what its files give.</summary>
    public string? Warning(OpenStore open)
    {
        if (Local is null)
        {
            return null;
        }

        if (open.Deployed.Find(Name)?.Active is not { } deployed)
        {
            return $"No program has opened the store with {Name.Quoted()}, so it was checked only by itself. A program checks it again.";
        }

        var changed = Local.ChangedSince(deployed);
        return changed.Count == 0 ? null : $"{Name.Quoted()} will use {changed.Listed()} as deployed. A change there needs a build.";
    }
}

using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;
using PromptGen.Live;

namespace PromptGen.Cli.Storing;

/// <summary>The files that a pull will write. None is written until all have been found safe to overwrite.</summary>
internal sealed class PullPlan(PromptStore store, OpenStore open, LocalPrompts local, bool isForced)
{
    private readonly List<(string Path, string Text)> _files = [];
    private readonly List<string> _surplus = [];

    public async Task AddAsync(PromptRevision revision, bool isNamed)
    {
        if (local.Contracts.FirstOrDefault(each => each.IsActive && each.Info.Name == revision.Name) is { } contract)
        {
            await AddAsync(revision, contract);
        }
        else if (revision.BaseHash is null)
        {
            AddNew(revision);
        }
        else if (isNamed || local.Workspace.Units.Any(unit => unit.Name == revision.Name && !unit.IsScript))
        {
            throw new Failure(
                ExitCode.Invalid,
                $"There is no prompt {revision.Name.Quoted()} here, or it has errors. To get the text, give --output."
            );
        }
        else
        {
            Terminal.Messages.Line($"{revision.Name.Quoted()} has no file here, and was left out.", "yellow");
        }
    }

    public void Write()
    {
        UserFiles.WriteAll(_files);
        _files.ForEach(file => Terminal.Results.Line(UserFiles.Shown(file.Path)));
        _surplus.ForEach(path =>
            Terminal.Messages.Line($"The revision has no {UserFiles.Shown(path).Quoted()}. Delete that file.", "yellow")
        );
        if (_files.Count == 0)
        {
            Terminal.Messages.Line("No file needs a change.");
        }
    }

    private static Failure Changed(string path) =>
        new(
            ExitCode.Unwritable,
            $"{UserFiles.Shown(path).Quoted()} has changes that the revision lacks. Compare with --output, or give --force."
        );

    private async Task AddAsync(PromptRevision revision, PromptContract contract)
    {
        var own = contract.Files.Select(local.PathOf).ToList();
        if (revision.Syntax != contract.Syntax)
        {
            throw new Failure(
                ExitCode.Invalid,
                $"{revision.Name.Quoted()} is now in {contract.Syntax}, and the revision is in {revision.Syntax.OnOneLine()}."
            );
        }

        var files = contract.FilesOf(revision.Text).Select(file => (Path: local.PathOf(file), file.Text)).ToList();
        if (files.Exists(file => Paths.Folder(file.Path) != Paths.Folder(own[0])))
        {
            throw new Failure(ExitCode.Invalid, $"Revision {revision.Number} of {revision.Name.Quoted()} names a file outside its folder.");
        }

        _surplus.AddRange(own.Except(files.Select(file => file.Path)));
        files.RemoveAll(file => File.Exists(file.Path) && UserFiles.Read(file.Path).Text == file.Text.ReplaceLineEndings("\n"));
        var isOthers = files.Exists(file => !own.Contains(file.Path) && File.Exists(file.Path));
        if (files.Count > 0 && !isForced && (isOthers || !await LosesNothingAsync(revision, contract)))
        {
            throw Changed(files[0].Path);
        }

        // An editor in a browser sends CRLF, and git should see only the lines that changed.
        var lineEnd = File.ReadAllText(own[0]).Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        _files.AddRange(files.Select(file => (file.Path, SetLineEnds(file.Text, lineEnd))));
    }

    private static string SetLineEnds(string text, string lineEnd) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace("\n", lineEnd, StringComparison.Ordinal);

    /// <summary>The file is what the revision was based on, or has the text of another revision.</summary>
    private async Task<bool> LosesNothingAsync(PromptRevision revision, PromptContract contract)
    {
        // A comment is not in the hash.
        var deployedText = open.Deployed.Find(revision.Name)?.Active.Text ?? contract.Text;
        if (contract.Info.Hash == revision.BaseHash && contract.Text == deployedText)
        {
            return true;
        }

        var current = contract.FilesOf(contract.Text);
        var all = await store.GetRevisionsAsync(revision.Name, take: int.MaxValue);
        return all.Items.Any(other => other.Syntax == contract.Syntax && contract.FilesOf(other.Text).SequenceEqual(current));
    }

    private void AddNew(PromptRevision revision)
    {
        // The name comes from the database, and is about to become a path.
        EditTarget.DemandNewName(revision.Name);
        var path = Paths.Combine(Workspace.DefaultRoot(ReadOptions.None), revision.Name + PromptTemplate.ExtensionOf(revision.Syntax));
        if (File.Exists(path) && !isForced)
        {
            throw Changed(path);
        }

        _files.Add((path, SetLineEnds(revision.Text, "\n")));
    }
}

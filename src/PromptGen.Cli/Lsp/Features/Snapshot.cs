using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Cli.Lsp.State;
using PromptGen.Compiler;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>What one request is answered from.</summary>
internal sealed record Snapshot(Solution Solution, OpenFiles Open, ClientAbilities Abilities, CancellationToken Cancellation)
{
    /// <summary>Null for a file that no prompt reads.</summary>
    public ServedFile? Find(string path)
    {
        bool IsItem(ServedProject project) => project.Spec.Items.Any(item => item.Path == path);

        var readers = ReadersOf(path, project => project.Results);
        if (readers.Count == 0)
        {
            readers = ReadersOf(path, project => IsItem(project) ? project.Drafts : [], isDraft: true);
        }
        else if (readers.Exists(reader => reader.Prompt.Unit.IsScript))
        {
            // A script knows nothing of the names in one that it starts, which may have no class.
            readers = [.. AllReadersOf(path).OrderBy(reader => !reader.Owns(path)).ThenBy(reader => reader.StartsScripts)];
        }

        return readers.Count > 0 ? new(this, readers[0].Project.Read(path), readers) : null;
    }

    /// <summary>Each prompt and each draft that reads a file, which is all that a change to it can reach.</summary>
    public List<Reader> AllReadersOf(string path) =>
        [.. ReadersOf(path, project => project.Results), .. ReadersOf(path, project => project.Drafts, isDraft: true)];

    // A prompt's own class comes first, and of a version's two classes the numbered one.
    private List<Reader> ReadersOf(string path, Func<ServedProject, IEnumerable<CompileResult>> results, bool isDraft = false)
    {
        var readers = new List<Reader>();
        foreach (var project in Solution.Projects)
        {
            foreach (var result in results(project))
            {
                var reads = result.Sources.Inputs.Exists(input => input is SourceFile file && file.Path == path);
                if (reads && result.Prompt is { Unit.IsKept: false } prompt)
                {
                    readers.Add(new(project, result, prompt, isDraft));
                }
            }
        }

        return [.. readers.OrderBy(reader => !reader.Owns(path)).ThenBy(reader => reader.Prompt.Unit.IsAlias)];
    }
}

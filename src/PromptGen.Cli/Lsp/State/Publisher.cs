using PromptGen.Cli.Lsp.Protocol;

namespace PromptGen.Cli.Lsp.State;

/// <summary>Keeps what the editor was last told of each file, and works out what it must be told now.</summary>
internal sealed class Publisher
{
    private Dictionary<string, Told> _told = [];

    /// <summary>The files whose diagnostics changed, and each served document that did, so that every version gets an answer.</summary>
    public List<PublishedProblems> News(Solution solution, OpenFiles open)
    {
        var found = Diagnostic.Distinct(solution.Projects.SelectMany(project => project.Diagnostics)).ToLookup(each => each.Location.Path);
        var served = open.All.Keys.Where(path => solution.Projects.Any(project => project.Saved.HasRead(path)));
        var paths = found.Select(file => file.Key).Union(served);
        var now = paths.ToDictionary(path => path, path => new Told(open.UriOf(path), open[path], found[path].ToValueList()));

        var cleared = _told.Where(old => old.Value.Diagnostics.Count > 0 && now.GetValueOrDefault(old.Key)?.Uri != old.Value.Uri);
        var changed = now.Where(file => _told.GetValueOrDefault(file.Key) != file.Value).Select(file => file.Value);
        List<PublishedProblems> news =
        [
            .. cleared.Select(old => new PublishedProblems(old.Value.Uri, null, [])),
            .. changed.Select(told => new PublishedProblems(
                told.Uri,
                told.Document?.Version,
                [.. told.Diagnostics.Select(open.ProblemOf)]
            )),
        ];
        _told = now;
        return news;
    }

    private sealed record Told(string Uri, OpenFile? Document, ValueList<Diagnostic> Diagnostics);
}

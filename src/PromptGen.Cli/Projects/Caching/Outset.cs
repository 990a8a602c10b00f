namespace PromptGen.Cli.Projects.Caching;

/// <summary>The moment before MSBuild is started. What changes after it may be newer than the answer, which then must not be kept.</summary>
internal sealed class Outset(string project)
{
    private readonly DateTime _time = DateTime.UtcNow;

    // The folders above a project, such as the user's home, change too often for their dates to tell anything.
    private readonly Dictionary<Probe, string> _seen = ProjectInputs.Around(project).ToDictionary(probe => probe, probe => probe.Observe());

    public bool MayDiffer(Probe probe, string seenNow)
    {
        if (_seen.TryGetValue(probe, out var seen))
        {
            return seen != seenNow;
        }

        // A build file in one of those folders is watched with it.
        var isAround =
            probe.Kind == ProbeKind.Content
            && Probe.IsBuildFile(probe.Target)
            && _seen.ContainsKey(new(ProbeKind.BuildFiles, Paths.Folder(probe.Target)));
        return !isAround && probe.MayHaveChangedSince(_time);
    }
}

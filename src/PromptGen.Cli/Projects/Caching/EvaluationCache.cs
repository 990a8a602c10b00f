using System.Text;
using System.Xml;
using PromptGen.Compiler.Files;

namespace PromptGen.Cli.Projects.Caching;

/// <summary>
/// Keeps MSBuild's answers, since it takes several times as long as all the rest of a command. An answer is used only while each of
/// its <see cref="Probe"/>s sees what it saw. Any trouble with the cache only means asking MSBuild.
/// </summary>
/// <param name="folder">Where to keep them, or null for nowhere.</param>
internal sealed class EvaluationCache(string? folder)
{
    private const string AnswerRow = "answer";

    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(30);

    public static EvaluationCache OfUser => new(UserFolder() is { Length: > 0 } root ? Path.Combine(root, "promptgen", "projects") : null);

    /// <summary>Null where MSBuild fails.</summary>
    public Evaluation? Evaluate(MSBuildQuery query)
    {
        if (folder is null)
        {
            return Evaluation.Parse(query.Ask());
        }

        var entry = Path.Combine(folder, KeyOf(query));
        return Recall(query) switch
        {
            null => AskAndKeep(query, entry),
            "" => Evaluation.Parse(query.Ask()),
            var answer => Evaluation.Parse(answer) ?? AskAndKeep(query, entry),
        };
    }

    /// <summary>The answer that is kept, if it still holds. It is empty for a project that cannot be watched.</summary>
    public string? Recall(MSBuildQuery query) => folder is null ? null : Try(() => Read(Path.Combine(folder, KeyOf(query))));

    private static string UserFolder()
    {
        if (OperatingSystem.IsWindows())
        {
            return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        }

        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is ['/', ..] chosen)
        {
            return chosen;
        }

        return Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) is { Length: > 0 } home ? Path.Combine(home, ".cache") : "";
    }

    // Another build of the tool may ask other questions, or watch other things.
    private static string KeyOf(MSBuildQuery query) =>
        Probe.HashOf([$"{typeof(EvaluationCache).Module.ModuleVersionId} {query.File} {string.Join('\n', query.Given)}"]);

    private static string? Read(string entry)
    {
        if (!File.Exists(entry))
        {
            return null;
        }

        // The answer is last, so that an entry which is cut short has none or a broken one.
        var text = File.ReadAllText(entry);
        var answerRow = text.IndexOf($"\n{AnswerRow}\n", StringComparison.Ordinal);
        var holds = answerRow > 0 && Rows.Parse(text[..answerRow]).All(Holds);
        return holds ? text[(answerRow + AnswerRow.Length + 2)..] : null;
    }

    private static bool Holds(string[] row) =>
        row is [[>= '0' and <= '9' and var kind], var target, var seen] && new Probe((ProbeKind)(kind - '0'), target).Observe() == seen;

    private static Evaluation? AskAndKeep(MSBuildQuery query, string entry)
    {
        var start = Try(() => new Outset(query.File));
        var preprocessing = Task.Run(() => Try(() => Preprocess(query, entry)));
        var answer = (query with { PropertyNames = [.. query.PropertyNames, .. ProjectInputs.Properties] }).Ask();
        var evaluation = Evaluation.Parse(answer);
        if (preprocessing.Result is { Length: > 0 } whole && evaluation is not null && start is not null)
        {
            Try(() => Keep(entry, new(query, evaluation, whole), answer, start));
        }

        return evaluation;
    }

    private static string Preprocess(MSBuildQuery query, string entry)
    {
        var output = $"{entry}.{Guid.NewGuid():N}";
        Directory.CreateDirectory(Paths.Folder(Paths.Normalize(entry)));

        // Where this fails, MSBuild is not started in vain.
        File.WriteAllText(output, "");
        query.Preprocess(output);
        var whole = File.ReadAllText(output);
        File.Delete(output);
        return whole;
    }

    private static string? Keep(string entry, ProjectInputs inputs, string answer, Outset start)
    {
        var text = new StringBuilder();
        var all = Try(() => Observed(inputs.All()));
        foreach (var (probe, seen) in all ?? Observed(inputs.OwnFiles()) ?? [])
        {
            if (start.MayDiffer(probe, seen))
            {
                return null;
            }

            text.AddRow($"{(int)probe.Kind}", probe.Target, seen);
        }

        AtomicFile.Write(entry, $"{text}{AnswerRow}\n{(all is null ? "" : answer)}");
        Prune(Paths.Folder(Paths.Normalize(entry)));
        return entry;
    }

    private static List<(Probe Probe, string Seen)>? Observed(IEnumerable<Probe>? probes) =>
        probes?.Distinct().Select(probe => (probe, probe.Observe())).ToList();

    private static void Prune(string folder)
    {
        foreach (var old in new DirectoryInfo(folder).GetFiles().Where(file => file.LastWriteTimeUtc < DateTime.UtcNow - Lifetime))
        {
            old.Delete();
        }
    }

    private static T? Try<T>(Func<T?> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (Exception e)
            when (e is IOException or UnauthorizedAccessException or ArgumentException or XmlException or InvalidOperationException)
        {
            return null;
        }
    }
}

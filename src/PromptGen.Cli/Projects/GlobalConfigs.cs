using System.Globalization;

namespace PromptGen.Cli.Projects;

/// <summary>A project's global analyzer configurations, which are the only ones that the compiler applies to a prompt's file.</summary>
internal sealed class GlobalConfigs(IEnumerable<string> paths)
{
    /// <summary>The MSBuild item that has them, among the <c>.editorconfig</c> files.</summary>
    public const string Item = "EditorConfigFiles";

    private const int DefaultLevel = 100;

    private readonly List<Config> _configs = [.. paths.Where(File.Exists).Select(Read).OfType<Config>()];

    /// <summary>In lower case. The file of the highest level decides, and files of one level that disagree decide nothing.</summary>
    public string? SeverityOf(string id)
    {
        var key = $"dotnet_diagnostic.{id}.severity";
        var highest = _configs.Where(config => config.Keys.ContainsKey(key)).GroupBy(config => config.Level).MaxBy(same => same.Key);
        var values = highest?.Select(config => config.Keys[key]).Distinct().ToList();
        return values is [var only] ? only : null;
    }

    private static Config? Read(string path)
    {
        var keys = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var line in File.ReadLines(path).TakeWhile(line => !line.TrimStart().StartsWith('[')))
        {
            var uncommented = line.Split('#', ';')[0];
            if (uncommented.Split(['=', ':'], 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                keys[key] = value.ToLowerInvariant();
            }
        }

        var isNamedGlobal = Paths.Name(path) == ".globalconfig";
        if (!isNamedGlobal && !keys.ContainsKey("is_global"))
        {
            return null;
        }

        if (int.TryParse(keys.GetValueOrDefault("global_level"), CultureInfo.InvariantCulture, out var level))
        {
            return new(level, keys);
        }

        return new(isNamedGlobal ? DefaultLevel : 0, keys);
    }

    private sealed record Config(int Level, Dictionary<string, string> Keys);
}

using System.Reflection;

namespace PromptGen.Cli.Output;

/// <summary>Writes SARIF 2.1.0, with all that GitHub's code scanning requires of it.</summary>
internal sealed class SarifLog(SourceRoot root, Func<string, SourceFile> read)
{
    private const string Schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
    private const string RootId = "%SRCROOT%";

    private readonly Dictionary<string, List<string>> _lineHashes = [];

    public string Write(IEnumerable<Diagnostic> diagnostics)
    {
        var version = typeof(SarifLog).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion;
        var driver = new
        {
            name = "promptgen",
            semanticVersion = version,
            rules = RuleHelp.ReadAll().Select(Descriptor),
        };
        var run = new
        {
            tool = new { driver },
            originalUriBaseIds = new Dictionary<string, object> { [RootId] = new { uri = FileUri(root.Folder.TrimEnd('/') + "/") } },
            columnKind = "utf16CodeUnits",
            results = diagnostics.Select(Result),
        };
        var log = new Dictionary<string, object>
        {
            ["version"] = "2.1.0",
            ["$schema"] = Schema,
            ["runs"] = new[] { run },
        };
        return Json.Document(log);
    }

    private static object Descriptor(RuleHelp rule) =>
        new
        {
            id = rule.Id,
            shortDescription = Message(rule.Title),
            fullDescription = Message(rule.Meaning),
            help = Message(rule.Cure),
            defaultConfiguration = new { level = Level(rule.IsError) },
        };

    private static string Level(bool isError) => isError ? "error" : "warning";

    // In SARIF a single brace opens or closes a placeholder.
    private static object Message(string text) =>
        new { text = text.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal) };

    private static string Escaped(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    private static string FileUri(string fullPath) =>
        fullPath switch
        {
            ['/', '/', ..] => $"file:{Escaped(fullPath)}",
            [_, ':', ..] => $"file:///{fullPath[..2]}{Escaped(fullPath[2..])}",
            _ => $"file://{Escaped(fullPath)}",
        };

    private object Result(Diagnostic diagnostic)
    {
        var (path, start, end) = diagnostic.Location;
        var region = new
        {
            startLine = start.Line + 1,
            startColumn = start.Column + 1,
            endLine = end.Line + 1,
            endColumn = end.Column + 1,
        };
        return new
        {
            ruleId = diagnostic.Rule.Id,
            level = Level(diagnostic.Rule.IsError),
            message = Message(diagnostic.Message),
            locations = new[] { new { physicalLocation = new { artifactLocation = Artifact(path), region } } },
            partialFingerprints = new { primaryLocationLineHash = LineHash(path, start.Line) },
        };
    }

    private object Artifact(string path)
    {
        var name = root.NameOf(path);
        return Paths.IsRooted(name) ? new { uri = FileUri(name) } : new { uri = Escaped(name), uriBaseId = RootId };
    }

    private string LineHash(string path, int line)
    {
        if (!_lineHashes.TryGetValue(path, out var hashes))
        {
            hashes = LineHashes.Of(read(path).Text);
            _lineHashes[path] = hashes;
        }

        // A file that is not text has no lines here.
        return hashes[Math.Min(line, hashes.Count - 1)];
    }
}

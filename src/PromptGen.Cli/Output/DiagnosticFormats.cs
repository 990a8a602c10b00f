namespace PromptGen.Cli.Output;

/// <summary>Writes diagnostics for people and for CI systems.</summary>
internal static class DiagnosticFormats
{
    private const int Context = 60;

    /// <summary>Each diagnostic as the build words it, with its source line and a caret.</summary>
    public static void WriteText(this Terminal terminal, IEnumerable<Diagnostic> diagnostics, Func<string, SourceFile> read)
    {
        var lines = new Dictionary<string, string[]>();
        foreach (var (rule, (path, start, end), message) in diagnostics)
        {
            var style = rule.IsError ? "bold red" : "bold yellow";
            terminal.Write($"{UserFiles.Shown(path)}({start.Line + 1},{start.Column + 1}): ", "bold");
            terminal.Write($"{Severity(rule)} {rule.Id}", style);
            terminal.Line($": {message}");
            if (!lines.TryGetValue(path, out var source))
            {
                source = read(path).Text.Split('\n');
                lines[path] = source;
            }

            if (source.ElementAtOrDefault(start.Line) is { Length: > 0 } line && start.Column <= line.Length)
            {
                var from = start.Column > 2 * Context ? start.Column - Context : 0;
                var shown = line[from..].Clipped(3 * Context).OnOneLine();
                var lastColumn = end.Line == start.Line ? end.Column : line.Length;
                var room = Math.Max(shown.Length - (start.Column - from), 1);
                var width = Math.Clamp(lastColumn - start.Column, 1, room);
                terminal.Line($"{start.Line + 1, 5} | {shown}");
                terminal.Write($"{"", 5} | {new string(' ', start.Column - from)}");
                terminal.Line(new string('^', width), style);
            }
        }
    }

    public static string AsJson(IEnumerable<Diagnostic> diagnostics) =>
        Json.Document(
            diagnostics.Select(d => new
            {
                file = UserFiles.Shown(d.Location.Path),
                line = d.Location.Start.Line + 1,
                column = d.Location.Start.Column + 1,
                endLine = d.Location.End.Line + 1,
                endColumn = d.Location.End.Column + 1,
                severity = Severity(d.Rule),
                id = d.Rule.Id,
                message = d.Message,
            })
        );

    /// <summary>The workflow commands that GitHub Actions shows as annotations.</summary>
    public static string AsGitHub(IEnumerable<Diagnostic> diagnostics, SourceRoot root) =>
        string.Concat(
            diagnostics.Select(d =>
            {
                var (path, start, end) = d.Location;
                var file = Escape(root.NameOf(path))
                    .Replace(":", "%3A", StringComparison.Ordinal)
                    .Replace(",", "%2C", StringComparison.Ordinal);
                var place = $"line={start.Line + 1},col={start.Column + 1},endLine={end.Line + 1},endColumn={end.Column + 1}";
                return $"::{Severity(d.Rule)} file={file},{place},title={d.Rule.Id}::{Escape(d.Message)}\n";
            })
        );

    private static string Severity(Rule rule) => rule.IsError ? "error" : "warning";

    private static string Escape(string text) =>
        text.Replace("%", "%25", StringComparison.Ordinal)
            .Replace("\r", "%0D", StringComparison.Ordinal)
            .Replace("\n", "%0A", StringComparison.Ordinal);
}

using System.Globalization;
using System.Text;

namespace PromptGen.Panel.Results;

/// <summary>Executions for a spreadsheet, in which no cell can be a formula.</summary>
internal static class Csv
{
    private static readonly (string Name, Func<PromptExecution, string> Cell)[] Columns =
    [
        ("id", execution => execution.Id.ToString()),
        ("started_utc", execution => execution.StartedAt.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture)),
        ("prompt", execution => Text(execution.Name)),
        ("text", execution => Text(execution.Variant.ToString())),
        ("provider", execution => Text(execution.Provider)),
        ("model", execution => Text(execution.Model)),
        ("milliseconds", execution => Number(execution.Duration.TotalMilliseconds)),
        ("input_tokens", execution => Number(execution.InputTokens)),
        ("output_tokens", execution => Number(execution.OutputTokens)),
        ("cost", execution => Number(execution.Cost)),
        ("error", execution => Text(execution.Error)),
        ("rating", execution => Number(execution.Feedback.Average(feedback => feedback.Rating))),
        ("comments", execution => Text(string.Join('\n', execution.Feedback.Select(feedback => feedback.Comment).OfType<string>()))),
        ("input", execution => Text(execution.Input)),
        ("output", execution => Text(execution.Output)),
    ];

    /// <summary>With a byte order mark, without which Excel misreads UTF-8.</summary>
    public static byte[] Header { get; } = Encoding.UTF8.GetBytes($"\uFEFF{string.Join(',', Columns.Select(column => column.Name))}\r\n");

    public static byte[] Rows(IEnumerable<PromptExecution> executions)
    {
        var rows = new StringBuilder();
        foreach (var execution in executions)
        {
            rows.AppendJoin(',', Columns.Select(column => column.Cell(execution))).Append("\r\n");
        }

        return Encoding.UTF8.GetBytes(rows.ToString());
    }

    private static string Number(IFormattable? number) => number?.ToString(null, CultureInfo.InvariantCulture) ?? "";

    private static string Text(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return "";
        }

        // Some spreadsheets skip spaces before a formula, and some take the full-width signs too.
        var hasSign = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
        var isFormula = hasSign || text[0] is '\t' or '\r' or '\n';
        return $"\"{(isFormula ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}

using Spectre.Console;

namespace PromptGen.Cli.Output;

/// <summary>The two output streams. Results go to one and messages to the other, and neither has colour when it is piped.</summary>
internal sealed class Terminal(TextWriter writer, bool isPiped)
{
    public static Terminal Results { get; } = new(Console.Out, Console.IsOutputRedirected);

    public static Terminal Messages { get; } = new(Console.Error, Console.IsErrorRedirected);

    public static bool CanAsk => !Console.IsInputRedirected && !Console.IsErrorRedirected;

    public IAnsiConsole Rich =>
        field ??= AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(writer), Interactive = CanAsk ? InteractionSupport.Yes : InteractionSupport.No }
        );

    public void Write(string text, string? style = null)
    {
        try
        {
            // Spectre would fold a long line, which must stay whole to be copied or clicked.
            if (isPiped || style is null || text.Length >= Rich.Profile.Width)
            {
                writer.Write(text);
            }
            else
            {
                writer.Write(Rich.ToAnsi(new Text(text, Style.Parse(style))));
            }
        }
        catch (IOException e)
        {
            throw new Failure(ExitCode.Unwritable, $"The output cannot be written. {e.Message}");
        }
    }

    public void Line(string text = "", string? style = null)
    {
        Write(text, style);
        Write("\n");
    }

    /// <summary>A table. When piped it has no header, and each row stays on one line.</summary>
    public void Table(string[] headers, IReadOnlyList<string[]> rows, string indent = "")
    {
        rows = [.. rows.Select(row => Array.ConvertAll(row, cell => cell.OnOneLine()))];
        if (isPiped)
        {
            var widths = headers.Select((_, i) => rows.Select(row => row[i].Length).DefaultIfEmpty().Max()).ToList();
            foreach (var row in rows)
            {
                var cells = row.Select((cell, i) => cell.PadRight(widths[i]));
                Line((indent + string.Join("  ", cells)).TrimEnd());
            }

            return;
        }

        var table = new Table().Border(TableBorder.Simple).AddColumns(headers);
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        Rich.Write(table);
    }
}

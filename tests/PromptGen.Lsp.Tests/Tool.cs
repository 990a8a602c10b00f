using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PromptGen.Lsp.Tests;

/// <summary>The tool as a process, spoken to byte by byte.</summary>
internal sealed partial class Tool : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _output;

    public Tool(string folder, params string[] arguments)
    {
        // This folder has the libraries that the tests' runtime needs, which are fewer than the tool's own.
        var tests = Path.ChangeExtension(typeof(Tool).Assembly.Location, null);
        string[] host = ["exec", "--runtimeconfig", tests + ".runtimeconfig.json", "--depsfile", tests + ".deps.json"];
        var start = new ProcessStartInfo("dotnet", [.. host, typeof(FileUris).Assembly.Location, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.Latin1,
        };
        _process = Process.Start(start) ?? throw new InvalidOperationException("The tool did not start.");
        _process.BeginErrorReadLine();
        _output = _process.StandardOutput.ReadToEndAsync();
    }

    public int Id => _process.Id;

    public static string Frame(string json) => $"Content-Length: {Encoding.UTF8.GetByteCount(json)}\r\n\r\n{json}";

    public void Write(string text)
    {
        _process.StandardInput.Write(text);
        _process.StandardInput.Flush();
    }

    public void Send(params string[] messages) => Write(string.Concat(messages.Select(Frame)));

    public void CloseInput() => _process.StandardInput.Close();

    public async Task<int> ExitCodeAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Editor.Patience);
        return _process.ExitCode;
    }

    public async Task<string> OutputAsync() => Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(await _output.WaitAsync(Editor.Patience)));

    /// <summary>All of its output, which must be messages and nothing else.</summary>
    public async Task<List<JsonElement>> MessagesAsync()
    {
        var rest = await _output.WaitAsync(Editor.Patience);
        var messages = new List<JsonElement>();
        while (rest.Length > 0)
        {
            var header = Header().Match(rest);
            Assert.True(header.Success, $"This is no message: {rest}");
            var end = header.Length + int.Parse(header.Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture);
            messages.Add(JsonSerializer.Deserialize<JsonElement>(Encoding.Latin1.GetBytes(rest[header.Length..end])));
            rest = rest[end..];
        }

        return messages;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }

    [GeneratedRegex(@"\AContent-Length: (\d+)\r\n\r\n")]
    private static partial Regex Header();
}

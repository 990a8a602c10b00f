using System.Diagnostics;

namespace PromptGen.Store.Tests;

/// <summary>Another process, which is killed if it outlives its test.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _errors;

    public Child(string program, IEnumerable<string> arguments, Action<ProcessStartInfo>? prepare = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        prepare?.Invoke(start);
        _process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
        _errors = _process.StandardError.ReadToEndAsync();
    }

    /// <summary>Starts <see cref="Program"/>.</summary>
    public static Child OfThis(params string[] arguments) => new("dotnet", [typeof(Child).Assembly.Location, .. arguments]);

    public void Send(string text)
    {
        _process.StandardInput.Write(text);
        _process.StandardInput.Close();
    }

    public async Task<string> ReadLineAsync() =>
        await _process.StandardOutput.ReadLineAsync().WaitAsync(Wait.Longest) ?? throw new InvalidOperationException(await _errors);

    /// <summary>Sends SIGKILL.</summary>
    public void Kill() => _process.Kill();

    public async Task<Outcome> EndAsync()
    {
        var output = await _process.StandardOutput.ReadToEndAsync().WaitAsync(Wait.Longest);
        await _process.WaitForExitAsync();
        return new(_process.ExitCode, output, await _errors);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}

internal sealed record Outcome(int Code, string Output, string Errors)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public Outcome Ends(int code)
    {
        Assert.True(Code == code, $"The exit code is {Code}, not {code}.\n{Output}\n{Errors}");
        return this;
    }

    public Outcome Says(string part)
    {
        Assert.Contains(part, Errors, StringComparison.Ordinal);
        return this;
    }
}

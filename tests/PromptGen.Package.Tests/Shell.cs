using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace PromptGen.Package.Tests;

internal sealed partial record Outcome(int ExitCode, string Output, string Messages)
{
    /// <summary>Each distinct error and warning of a build, as in <c>p.md:2 error PG2001</c>.</summary>
    public IReadOnlyList<string> Diagnostics =>
        [.. Diagnostic().Matches(Output).DistinctBy(match => match.Value.Trim()).Select(match => match.Result("${file}:${line} ${what}"))];

    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0 && Diagnostics.Count == 0, Output + Messages);
        return this;
    }

    [GeneratedRegex(@"(?<file>[^/\\\n(]+?)(\((?<line>\d+)[\d,]*\))? ?: (?<what>(error|warning) \w*):[^\n]*")]
    private static partial Regex Diagnostic();
}

internal static class Shell
{
    public static Outcome Run(
        string program,
        IEnumerable<string> arguments,
        string folder,
        string input = "",
        params (string Name, string Value)[] environment
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            StandardOutputEncoding = Encoding.UTF8,
        };

        // What 'dotnet test' sets for its own MSBuild, and a user's endpoint for the sample, must not reach the child.
        foreach (
            var name in start
                .Environment.Keys.Where(name =>
                    name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase) || name.StartsWith("OPENAI_", StringComparison.Ordinal)
                )
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }

        foreach (
            var (name, value) in environment
                .Append(("MSBUILDDISABLENODEREUSE", "1"))
                .Append(("DOTNET_CLI_UI_LANGUAGE", "en"))
                .Append(("XDG_CACHE_HOME", Packages.CacheFolder))
                .Append(("DOTNET_ROLL_FORWARD", "Major"))
        )
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
        var (output, messages) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} {string.Join(" ", arguments)} did not end.");
        }

        return new(
            process.ExitCode,
            output.Result.Replace("\r\n", "\n", StringComparison.Ordinal),
            messages.Result.ReplaceLineEndings("\n")
        );
    }

    public static Outcome Dotnet(string folder, params string[] arguments) => Run("dotnet", arguments, folder);

    public static bool Has(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));
}

/// <summary>A test that needs one of these programs on the path.</summary>
internal sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(params string[] programs) =>
        Skip = OperatingSystem.IsLinux() && programs.Any(Shell.Has) ? null : $"This needs Linux and {string.Join(" or ", programs)}.";
}

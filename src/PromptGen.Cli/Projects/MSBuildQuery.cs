using System.ComponentModel;
using System.Diagnostics;

namespace PromptGen.Cli.Projects;

/// <summary>A question to MSBuild, which evaluates the project for it and runs none of its targets.</summary>
/// <param name="File">The project file.</param>
/// <param name="Given">Properties to set, each as <c>NAME=VALUE</c>.</param>
/// <param name="ItemTypes">The items to ask for.</param>
/// <param name="PropertyNames">The properties to ask for.</param>
internal sealed record MSBuildQuery(string File, IReadOnlyList<string> Given, string[] ItemTypes, string[] PropertyNames)
{
    /// <summary>How long MSBuild may take.</summary>
    public TimeSpan Patience { get; init; } = Timeout.InfiniteTimeSpan;

    /// <summary>What it prints, which is JSON unless the project has an error.</summary>
    public string Ask() => Run($"-getItem:{string.Join(',', ItemTypes)}", $"-getProperty:{string.Join(',', PropertyNames)}");

    /// <summary>Writes the project to a file, with the path and the text of all that it imports.</summary>
    public void Preprocess(string output) => Run($"-preprocess:{output}");

    private static void Stop(Process process)
    {
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (Exception e) when (e is InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended by itself.
        }
    }

    private string Run(params string[] switches)
    {
        var start = new ProcessStartInfo("dotnet", ["msbuild", File, "-nologo", .. switches, .. Given.Select(property => $"-p:{property}")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetDirectoryName(File),
        };
        try
        {
            using var process = Process.Start(start) ?? throw new Win32Exception();
            process.BeginErrorReadLine();
            using var watchdog = new Timer(_ => Stop(process), null, Patience, Timeout.InfiniteTimeSpan);
            return process.StandardOutput.ReadToEnd();
        }
        catch (Win32Exception)
        {
            return "";
        }
    }
}

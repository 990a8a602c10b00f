using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace PromptGen.Cli.Projects;

/// <summary>Some of a project's properties and items. MSBuild evaluates the project for them, and runs none of its targets.</summary>
internal sealed class Evaluation(JsonElement properties, JsonElement items)
{
    private static readonly char[] Separators = [';', ',', ' ', '\t', '\r', '\n'];

    /// <summary>Null where MSBuild fails.</summary>
    /// <param name="file">The project file.</param>
    /// <param name="given">Properties to set, each as <c>NAME=VALUE</c>.</param>
    /// <param name="itemTypes">The items to ask for.</param>
    /// <param name="propertyNames">The properties to ask for.</param>
    /// <param name="patience">How long MSBuild may take, if there is a limit.</param>
    public static Evaluation? Of(string file, IEnumerable<string> given, string[] itemTypes, string[] propertyNames, TimeSpan? patience)
    {
        string[] arguments =
        [
            "msbuild",
            file,
            "-nologo",
            $"-getItem:{string.Join(',', itemTypes)}",
            $"-getProperty:{string.Join(',', propertyNames)}",
            .. given.Select(property => $"-p:{property}"),
        ];
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetDirectoryName(file),
        };
        try
        {
            using var process = Process.Start(start) ?? throw new Win32Exception();
            process.BeginErrorReadLine();
            using var watchdog = new Timer(_ => Stop(process), null, patience ?? Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            var answer = JsonSerializer.Deserialize<JsonElement>(process.StandardOutput.ReadToEnd());
            return new(answer.GetProperty("Properties"), answer.GetProperty("Items"));
        }
        catch (Exception e) when (e is Win32Exception or JsonException or KeyNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Null for one that is empty.</summary>
    public string? Property(string name) => Text(properties, name);

    public bool IsTrue(string name) => "true".EqualsIgnoringCase(Property(name)?.Trim());

    /// <summary>The entries of a property such as <c>NoWarn</c>.</summary>
    public string[] List(string name) => (Property(name) ?? "").Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Each item, as a look-up of its metadata.</summary>
    public IEnumerable<Func<string, string?>> Items(string type) => items.GetProperty(type).EnumerateArray().Select(MetadataOf);

    public IEnumerable<string> FullPaths(string type) =>
        Items(type).Select(metadata => metadata("FullPath")).OfType<string>().Select(Paths.Normalize).Distinct();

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

    private static Func<string, string?> MetadataOf(JsonElement item) => name => Text(item, name);

    private static string? Text(JsonElement owner, string name)
    {
        var named = owner.EnumerateObject().Where(property => property.Name.EqualsIgnoringCase(name));
        return named.Select(property => property.Value.GetString()).FirstOrDefault() is { Length: > 0 } text ? text : null;
    }
}

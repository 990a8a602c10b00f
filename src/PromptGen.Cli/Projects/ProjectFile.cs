using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using PromptGen.Compiler.Files;

namespace PromptGen.Cli.Projects;

/// <summary>Asks MSBuild what a project says about its prompts. It evaluates the project and runs none of its targets.</summary>
internal static class ProjectFile
{
    private static readonly Dictionary<string, ProjectSpec> Evaluated = [];

    /// <summary>The nearest project at or above a folder, if there is one.</summary>
    public static ProjectSpec? Above(string folder)
    {
        for (; ; folder = Paths.Folder(folder))
        {
            if (Directory.Exists(folder) && Directory.EnumerateFiles(folder, "*.csproj", new EnumerationOptions()).Order(StringComparer.Ordinal).FirstOrDefault() is { } file)
            {
                return Evaluated.TryGetValue(file, out var known) ? known : Evaluated[file] = Evaluate(file, folder);
            }

            if (Paths.Folder(folder) == folder)
            {
                return null;
            }
        }
    }

    private static ProjectSpec Evaluate(string file, string folder)
    {
        var start = new ProcessStartInfo("dotnet", ["msbuild", file, "-nologo", "-getItem:PromptFile,PromptIncludeDir", "-getProperty:RootNamespace,PromptGenAccessibility,NuGetPackageRoot"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        try
        {
            using var process = Process.Start(start) ?? throw new Win32Exception();
            process.BeginErrorReadLine();
            using var json = JsonDocument.Parse(process.StandardOutput.ReadToEnd());
            var (properties, items) = (json.RootElement.GetProperty("Properties"), json.RootElement.GetProperty("Items"));
            var prompts = items.GetProperty("PromptFile").EnumerateArray().Select(item => PromptItem.From(name => Text(item, name)));
            return new(folder, Text(properties, "RootNamespace") ?? "", PromptItem.Merge(prompts))
            {
                IncludeFolders = items.GetProperty("PromptIncludeDir").EnumerateArray().Select(item => Paths.Normalize(Text(item, "FullPath") ?? folder)).ToValueList(),
                Accessibility = Text(properties, "PromptGenAccessibility"),
                PackageRoot = Text(properties, "NuGetPackageRoot") is { } root ? Paths.Normalize(root) : null,
            };
        }
        catch (Exception e) when (e is Win32Exception or JsonException or KeyNotFoundException)
        {
            Console.Error.WriteLine($"promptgen: MSBuild cannot evaluate {UserFiles.Shown(Paths.Normalize(file)).Quoted()}, so its PromptFile items are not used.");
            return new(folder, "", ValueList<PromptItem>.Empty);
        }
    }

    private static string? Text(JsonElement owner, string name) =>
        owner.EnumerateObject().Where(p => p.Name.EqualsIgnoringCase(name)).Select(p => p.Value.GetString()).FirstOrDefault() is { Length: > 0 } text ? text : null;
}

using System.CommandLine;
using System.Text.RegularExpressions;
using DiffPlex.Renderer;
using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;

namespace PromptGen.Cli.Commands;

internal sealed partial class DiffCommand : PromptCommand
{
    private readonly Argument<string[]> _operands = Positional<string[]>(
        "PROMPT",
        "NAME OLD NEW; NAME OLD, against the highest version; NAME, for the two highest; or two files or folders.",
        new(1, 3)
    );

    public DiffCommand()
        : base("diff", "Shows what differs between two versions of a prompt.") => Add(_operands);

    protected override ExitCode Run(ParseResult parsed)
    {
        var (old, @new) = ReadBoth(parsed.GetRequiredValue(_operands), ReadOptionsOf(parsed));
        var changed = old
            .Keys.Union(@new.Keys)
            .Select(key => (Old: old.GetValueOrDefault(key), New: @new.GetValueOrDefault(key)))
            .Where(pair => pair.Old?.Text != pair.New?.Text)
            .ToList();
        foreach (var (before, after) in changed)
        {
            var diff = UnidiffRenderer
                .GenerateUnidiff(AsLines(before), AsLines(after), Label(before), Label(after), ignoreWhitespace: false)
                .Replace("\r\n", "\n", StringComparison.Ordinal)
                .Replace("\0", "\n\\ No newline at end of file", StringComparison.Ordinal);
            foreach (var line in EmptyRange().Replace(diff, "0,0").TrimEnd('\n').Split('\n'))
            {
                Terminal.Results.Line(line, StyleOf(line));
            }
        }

        if (changed.Count == 0)
        {
            Terminal.Messages.Line("The two are the same.");
        }

        return ExitCode.Success;
    }

    /// <summary>The version that <c>2</c> or <c>v2</c> names.</summary>
    public static Edition EditionOf(PromptUnit unit, string version)
    {
        if (Versions.Parse(version) is not { } number)
        {
            throw Failure.Usage($"{version.Quoted()} is no version. Write a number, such as 2 or v2.");
        }

        if (unit.Editions.FirstOrDefault(edition => edition.Version == number) is { } found)
        {
            return found;
        }

        var versions = unit.Editions.Select(edition => $"{edition.Version}").Listed();
        throw new Failure(ExitCode.Invalid, $"The prompt {unit.Name.Quoted()} has no version {number}. It has {versions}.");
    }

    private static (Dictionary<string, SourceFile> Old, Dictionary<string, SourceFile> New) ReadBoth(string[] operands, ReadOptions options)
    {
        var workspace = Workspace.Open(operands[0], options);
        var unit = workspace.RequireUnit();
        if (operands is [_, var other] && (!unit.IsAlias || Versions.Parse(other) is null))
        {
            var second = Workspace.Open(other, options);
            return (ReadFiles(workspace, unit), ReadFiles(second, second.RequireUnit()));
        }

        if (!unit.IsAlias)
        {
            throw Failure.Usage($"{operands[0].Quoted()} has no version folders. Name a versioned prompt, or two files.");
        }

        if (operands.Length == 1 && unit.Editions.Count == 1)
        {
            throw Failure.Usage($"{operands[0].Quoted()} has only one version.");
        }

        var old = ReadFiles(workspace, operands.Length > 1 ? EditionOf(unit, operands[1]) : unit.Editions[^2]);
        var @new = ReadFiles(workspace, operands.Length > 2 ? EditionOf(unit, operands[2]) : unit.Editions[^1]);
        return (old, @new);
    }

    private static string? StyleOf(string line) =>
        line.At(0) switch
        {
            '+' => "green",
            '-' => "red",
            '@' => "cyan",
            _ => null,
        };

    // DiffPlex reads a last line break as one more line. NUL, which no text file holds, marks a last line that has none.
    private static string AsLines(SourceFile? file) =>
        file?.Text switch
        {
            null or "" => "",
            [.. var lines, '\n'] => lines,
            var text => text + "\0",
        };

    // The range of an empty file, which a unified diff starts at line 0.
    [GeneratedRegex(@"(?<=^@@ (\S+ )?[-+])1,0(?= )", RegexOptions.Multiline)]
    private static partial Regex EmptyRange();

    private static string Label(SourceFile? file) => file is null ? "/dev/null" : UserFiles.Shown(file.Path);

    private static Dictionary<string, SourceFile> ReadFiles(Workspace workspace, PromptUnit unit) =>
        ReadFiles(workspace, workspace.Compile(unit).Sources.Edition);

    // By role, so that like is compared with like.
    private static Dictionary<string, SourceFile> ReadFiles(Workspace workspace, Edition edition)
    {
        var paths = edition.Parts.Select(part => (Key: part.Role ?? "", part.Item.Path)).ToList();
        if (edition.MetadataPath is { } metadata)
        {
            paths.Add((Planner.MetadataFile, metadata));
        }

        var files = paths.DistinctBy(file => file.Key).ToDictionary(file => file.Key, file => workspace.Read(file.Path));
        var faults = new List<Diagnostic>();
        foreach (var file in files.Values)
        {
            if (file.Fault is { } fault)
            {
                faults.Add(Compiler.Files.FileFaults.InOwnFile(file, fault));
            }
        }

        Demand(faults, workspace.Read, "The files cannot be compared.");
        return files;
    }
}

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
        var (operands, options) = (parsed.GetRequiredValue(_operands), ReadOptionsOf(parsed));
        var workspace = Workspace.Open(operands[0], options);
        var unit = workspace.RequireUnit();
        var (old, @new) = operands switch
        {
            [_, var other] when !(unit.IsAlias && Versions.Parse(other) is not null) && Workspace.Open(other, options) is var second => (
                Files(workspace, unit),
                Files(second, second.RequireUnit())
            ),
            _ when !unit.IsAlias => throw Failure.Usage(
                $"{operands[0].Quoted()} has no version folders. Name a versioned prompt, or two files."
            ),
            [_] when unit.Editions.Count == 1 => throw Failure.Usage($"{operands[0].Quoted()} has only one version."),
            [_] => (Files(workspace, unit.Editions[^2]), Files(workspace, unit.Editions[^1])),
            [_, var from] => (Files(workspace, EditionOf(unit, from)), Files(workspace, unit.Editions[^1])),
            _ => (Files(workspace, EditionOf(unit, operands[1])), Files(workspace, EditionOf(unit, operands[2]))),
        };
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
                Terminal.Results.Line(
                    line,
                    line.At(0) switch
                    {
                        '+' => "green",
                        '-' => "red",
                        '@' => "cyan",
                        _ => null,
                    }
                );
            }
        }

        if (changed.Count == 0)
        {
            Terminal.Messages.Line("The two are the same.");
        }

        return ExitCode.Success;
    }

    /// <summary>The version that <c>2</c> or <c>v2</c> names.</summary>
    public static Edition EditionOf(PromptUnit unit, string version) =>
        Versions.Parse(version) is not { } number
            ? throw Failure.Usage($"{version.Quoted()} is no version. Write a number, such as 2 or v2.")
            : unit.Editions.FirstOrDefault(edition => edition.Version == number)
                ?? throw new Failure(
                    ExitCode.Invalid,
                    $"The prompt {unit.Name.Quoted()} has no version {number}. It has {unit.Editions.Select(e => $"{e.Version}").Listed()}."
                );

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

    private static Dictionary<string, SourceFile> Files(Workspace workspace, PromptUnit unit) =>
        Files(workspace, workspace.Compile(unit).Sources.Edition);

    // By role, so that like is compared with like.
    private static Dictionary<string, SourceFile> Files(Workspace workspace, Edition edition)
    {
        var paths = edition
            .Parts.Select(part => (Key: part.Role ?? "", part.Item.Path))
            .Concat(edition.MetadataPath is { } metadata ? [(Planner.MetadataFile, metadata)] : []);
        var files = paths.DistinctBy(file => file.Key).ToDictionary(file => file.Key, file => workspace.Read(file.Path));
        Demand(
            files.Values.SelectMany<SourceFile, Diagnostic>(file =>
                file.Fault is { } fault ? [Compiler.Files.FileFaults.InOwnFile(file, fault)] : []
            ),
            workspace.Read,
            "The files cannot be compared."
        );
        return files;
    }
}

using System.CommandLine;
using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Planning;

namespace PromptGen.Cli.Commands;

internal sealed class ActivateCommand : PromptCommand
{
    private readonly Argument<string> _name = Positional<string>("NAME", "A versioned prompt's name or folder.", ArgumentArity.ExactlyOne);
    private readonly Argument<string> _version = Positional<string>("VERSION", "Such as 2 or v2.", ArgumentArity.ExactlyOne);

    public ActivateCommand()
        : base("activate", "Sets a prompt's active version.")
    {
        Add(_name);
        Add(_version);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(_name);
        var workspace = Workspace.Open(name, ReadOptionsOf(parsed));
        if (workspace.NamedUnit is not { IsAlias: true } unit)
        {
            throw Failure.Usage($"{name.Quoted()} has no version folders, such as v1 and v2.");
        }

        var version = DiffCommand.EditionOf(unit, parsed.GetRequiredValue(_version)).Version;
        var path = unit.MetadataPath ?? Paths.Child(workspace.Path, Planner.MetadataFile);
        var file = unit.MetadataPath is null ? new(path, "{}\n") : UserFiles.Read(path);
        var edited = WithVersion(file, DataFiles.ReadMap(file), $"{version}");
        var hasCrLf = unit.MetadataPath is not null && File.ReadAllText(path).Contains("\r\n", StringComparison.Ordinal);
        UserFiles.Write(path, hasCrLf ? edited.ReplaceLineEndings("\r\n") : edited);
        Terminal.Messages.Line($"Version {version} of {unit.Name.Quoted()} is active.");
        return ExitCode.Success;
    }

    // The text is edited in place, so the other keys keep their order and their layout.
    private static string WithVersion(SourceFile file, DataMap metadata, string version)
    {
        var text = file.Text;
        if (metadata.Entry(Versions.ActiveKey) is { Value.Span: var span, Value: DataScalar })
        {
            return text[..span.Start] + version + text[span.End..];
        }

        var entry = $"\"{Versions.ActiveKey}\": {version}";
        if (metadata.Entry(Versions.ActiveKey) is not null || !text.TrimStart().StartsWith('{'))
        {
            throw new Failure(
                ExitCode.Invalid,
                $"{UserFiles.Shown(file.Path).Quoted()} must be an object whose '{Versions.ActiveKey}', if it has one, is a number."
            );
        }

        var open = text.IndexOf('{', StringComparison.Ordinal) + 1;
        return metadata.Entries is [var first, ..] ? $"{text[..first.Key.Span.Start]}{entry},{text[open..]}" : $"{{\n  {entry}\n}}\n";
    }
}

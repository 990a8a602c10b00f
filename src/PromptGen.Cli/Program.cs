using System.CommandLine;
using System.CommandLine.Help;
using System.Text;
using PromptGen.Cli;
using PromptGen.Cli.Commands;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var root = new Command("promptgen", "Renders, checks, lists and scaffolds prompts, with the compiler that the build uses.")
{
    new RenderCommand(),
    new CheckCommand(),
    new ListCommand(),
    new ShowCommand(),
    new DiffCommand(),
    new NewCommand(),
    new ActivateCommand(),
    new HelpOption(),
    new VersionOption(),
};

try
{
    var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
    return parsed.Errors.Count == 0
        ? parsed.Invoke(new() { EnableDefaultExceptionHandler = false })
        : throw Failure.Usage(
            $"{parsed.Errors[0].Message} See 'promptgen {(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help'."
        );
}
catch (Exception e)
{
    var failure =
        e as Failure
        ?? (
            e is IOException or UnauthorizedAccessException
                ? new(ExitCode.Unreadable, e.Message)
                : new(
                    ExitCode.Invalid,
                    $"This is a bug in PromptGen. Please report it with the command and its files. {e.GetType().Name}: {e.Message}"
                )
        );
    Console.Error.WriteLine($"promptgen: {failure.Message}");
    return (int)failure.Code;
}

using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Text;
using PromptGen.Cli;
using PromptGen.Cli.Commands;
using PromptGen.Cli.Lsp;
using PromptGen.Cli.Running;
using PromptGen.Cli.Storing;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var root = new Command("promptgen", "Renders, runs, checks, lists and scaffolds prompts, with the compiler that the build uses.")
{
    new RenderCommand(),
    new RunCommand(),
    new CheckCommand(),
    new ListCommand(),
    new ShowCommand(),
    new DiffCommand(),
    new NewCommand(),
    new StoreCommand(),
    new ActivateCommand(),
    new LspCommand(),
    new HelpOption(),
    new VersionOption(),
};

try
{
    var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
    if (parsed.Errors.Count > 0)
    {
        throw Failure.Usage($"{parsed.Errors[0].Message} See '{PathOf(parsed.CommandResult)} --help'.");
    }

    return parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
}
catch (Exception e)
{
    var failure = e switch
    {
        Failure known => known,
        IOException or UnauthorizedAccessException => new(ExitCode.Unreadable, e.Message),
        _ => new(
            ExitCode.Invalid,
            $"This is a bug in PromptGen. Please report it with the command and its files. {e.GetType().Name}: {e.Message}"
        ),
    };
    Console.Error.WriteLine($"promptgen: {failure.Message}");
    return (int)failure.Code;
}

static string PathOf(CommandResult result) =>
    result.Parent is CommandResult outer ? $"{PathOf(outer)} {result.Command.Name}" : result.Command.Name;

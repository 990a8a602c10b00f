using System.CommandLine;
using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;
using PromptGen.Compiler;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Commands;

/// <summary>What the commands share.</summary>
internal abstract class PromptCommand : Command
{
    protected PromptCommand(string name, string description)
        : base(name, description) => SetAction(parsed => (int)Run(parsed));

    protected Option<string[]> IncludeFolders { get; } =
        new("--include", "-I")
        {
            Description = "A further folder to search for includes, and to allow. So is each in M6RC_INCLUDE_DIR.",
            HelpName = "DIR",
        };

    protected Option<string> Syntax { get; } =
        new Option<string>("--syntax") { Description = "The syntax, where the extension does not tell." }.AcceptOnlyFromAmong([
            .. FormatRegistry.All.Select(f => f.Name),
        ]);

    protected Option<bool> Shell { get; } =
        new("--shell") { Description = "Read $NAME and $(command), as Shell=\"true\" on an item does. Only 'render' and 'run' run them." };

    protected Option<string> Functions { get; } =
        new("--functions")
        {
            Description = "The class of your functions, as PromptGenFunctions names it. The tool does not run them.",
            HelpName = "CLASS",
        };

    /// <summary>Shows diagnostics among the messages, and ends the run if one is an error.</summary>
    public static void Demand(IEnumerable<Diagnostic> diagnostics, Func<string, SourceFile> read, string what)
    {
        var all = Diagnostic.Distinct(diagnostics).ToList();
        Terminal.Messages.WriteText(all, read);
        if (all.Exists(diagnostic => diagnostic.Rule.IsError))
        {
            throw new Failure(CodeFor(all), what);
        }
    }

    public static CompiledPrompt Demand(Workspace workspace, CompileResult result)
    {
        var name = UserFiles.Shown(result.Sources.Unit.Lead.Path).Quoted();
        Demand(result.Diagnostics, workspace.Read, $"{name} has errors.");
        if (result.Diagnostics.Any(diagnostic => diagnostic.Rule == Rules.UnreadFormat))
        {
            throw new Failure(ExitCode.Invalid, $"{name} is in a format that is not read.");
        }

        return result.Prompt
            ?? throw new Failure(
                ExitCode.Invalid,
                $"{name} is data, not a prompt. A YAML prompt has a top-level 'prompt', 'system_prompt' or 'template'."
            );
    }

    protected static ExitCode CodeFor(IReadOnlyList<Diagnostic> diagnostics)
    {
        if (diagnostics.Any(d => d.Rule == Rules.Unreadable))
        {
            return ExitCode.Unreadable;
        }

        return diagnostics.Any(d => d.Rule.IsError) ? ExitCode.Invalid : ExitCode.Success;
    }

    /// <summary>An argument that does not swallow a misspelt option.</summary>
    protected static Argument<T> Positional<T>(string name, string description, ArgumentArity arity)
    {
        var argument = new Argument<T>(name) { Description = description, Arity = arity };
        argument.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => token.Value is "" or ['-', _, ..]))
            {
                // What follows an equals sign may be a key.
                var option = token.Value.Split('=')[0];
                result.AddError(option.Length == 0 ? "An argument is empty." : $"There is no option {option.Quoted()}.");
            }
        });
        return argument;
    }

    protected abstract ExitCode Run(ParseResult parsed);

    protected ReadOptions ReadOptionsOf(ParseResult parsed)
    {
        var given = parsed.GetValue(IncludeFolders) ?? [];
        var fromEnvironment = (Environment.GetEnvironmentVariable("M6RC_INCLUDE_DIR") ?? "").Split(
            Path.PathSeparator,
            StringSplitOptions.RemoveEmptyEntries
        );
        if (given.FirstOrDefault(folder => !Directory.Exists(UserFiles.Full(folder))) is { } missing)
        {
            throw new Failure(ExitCode.Unreadable, $"There is no folder {missing.Quoted()} to include from.");
        }

        return new([.. given, .. fromEnvironment], parsed.GetValue(Syntax))
        {
            AllowsShell = parsed.GetValue(Shell),
            Functions = parsed.GetValue(Functions),
        };
    }
}

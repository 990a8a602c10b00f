using System.CommandLine;
using PromptGen.Cli.Commands;
using PromptGen.Cli.Projects;
using PromptGen.Cli.Running.Models;
using PromptGen.Cli.Running.Prompts;
using PromptGen.Cli.Running.Screens;
using PromptGen.Cli.Running.Tools;

namespace PromptGen.Cli.Running;

internal sealed class RunCommand : PromptCommand
{
    private readonly Argument<string> _file = Positional<string>(
        "FILE",
        "A prompt's file, folder or name; a script; or - for standard input.",
        ArgumentArity.ExactlyOne
    );
    private readonly Argument<string[]> _contextFiles = Positional<string[]>(
        "CONTEXT_FILE",
        "Files to send after the prompt: text, images, sound or PDF.",
        ArgumentArity.ZeroOrMore
    );
    private readonly ValueOptions _values = new();
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file to write the answers to.",
        HelpName = "PATH",
    };
    private readonly Option<string> _endpoint = new("--endpoint")
    {
        Description = $"An OpenAI-compatible address, in place of {Endpoint.AddressVariable}. The key is {Endpoint.KeyVariable}.",
        HelpName = "URL",
    };
    private readonly Option<string> _model = new("--model") { Description = "The model, which wins over the file's.", HelpName = "NAME" };
    private readonly Option<bool> _chat = new("--chat") { Description = "Go on as a conversation." };
    private readonly Option<string> _role = new("--role")
    {
        Description = "A prompt to put first, as the system message.",
        HelpName = "NAME",
    };
    private readonly Option<string[]> _pipeline = new("--pipeline", "--next")
    {
        Description = "Further prompts for the same conversation, with commas between them.",
        HelpName = "NAMES",
    };
    private readonly Option<string[]> _allow = new("--allow")
    {
        Description = "Offer tools for the files under this folder, and for commands. Each write and command is asked for.",
        HelpName = "read,write,run",
    };

    public RunCommand()
        : base("run", "Sends a prompt to a model, or runs a script.")
    {
        Add(_file);
        Add(_contextFiles);
        Array.ForEach<Option>(
            [.. _values.All, _output, _endpoint, _model, _chat, _role, _pipeline, _allow, IncludeFolders, Syntax, Shell, Functions],
            Add
        );
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var endpoint = Endpoint.FromEnvironment(parsed.GetValue(_endpoint));
        string Safe(string message) => Harmless.Text(endpoint.Secrets.WithoutWords.Hide(message));

        try
        {
            return Run(parsed, endpoint);
        }
        catch (Exception e) when (Safe(e.Message) != e.Message)
        {
            throw new Failure((e as Failure)?.Code ?? ExitCode.Invalid, Safe(e.Message));
        }
    }

    private ExitCode Run(ParseResult parsed, Endpoint endpoint)
    {
        var file = parsed.GetRequiredValue(_file);
        var contextFiles = parsed.GetValue(_contextFiles) ?? [];
        _values.DemandOneReader(parsed, [file, .. contextFiles]);
        var output = UserFiles.Output(parsed.GetValue(_output));
        using var keyboard = Keyboard.Open();
        using var screen = new Screen(endpoint.Secrets, new(output), keyboard);
        var tools = AllowedTools.Create(
            parsed.GetValue(_allow) ?? [],
            new(UserFiles.Here),
            new Approvals(screen).DemandAsync,
            screen.Secrets
        );

        var options = ReadOptionsOf(parsed);
        var workspace = Workspace.Open(file, options);

        // --syntax is for the first file alone.
        var forOthers = options with { Syntax = null };
        var renderer = new Renderer(_values.Read(parsed), forOthers) { Ask = keyboard is null ? null : new ValueQuestions(keyboard).Ask };
        var session = new Session(endpoint, new(parsed.GetValue(_model)), screen, tools, renderer, output);
        var prompt = new FileArguments(workspace, workspace.Compile(workspace.RequireUnit()), forOthers);
        if (prompt.Result.Sources.Unit.IsScript)
        {
            RefuseConversation(parsed);
            return new ScriptRun(session).Run(prompt);
        }

        var run = new PromptRun(session, forOthers)
        {
            Role = parsed.GetValue(_role),
            Pipeline = [.. (parsed.GetValue(_pipeline) ?? []).SelectMany(Followers.Split)],
            IsChat = parsed.GetValue(_chat),
        };
        return run.Run(prompt, contextFiles);
    }

    private void RefuseConversation(ParseResult parsed)
    {
        Option[] options = [_chat, _role, _pipeline];
        var given = Array.Find(options, option => parsed.GetResult(option) is { Implicit: false })?.Name;
        if (given is not null || parsed.GetValue(_contextFiles) is [_, ..])
        {
            throw Failure.Usage(
                $"A script decides what it sends, so it takes no {given ?? "context files"}. Give it values with -c or -f."
            );
        }
    }
}

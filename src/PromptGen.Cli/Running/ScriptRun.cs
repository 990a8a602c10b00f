using PromptGen.Cli.Commands;
using PromptGen.Cli.Output;
using PromptGen.Cli.Running.Models;
using PromptGen.Cli.Running.Scripts;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Running;

/// <summary>Runs a script, with the terminal as its host.</summary>
internal sealed class ScriptRun(Session session)
{
    private const string MemoryFile = "memory.json";

    private Task _lastLog = Task.CompletedTask;

    public ExitCode Run(FileArguments file)
    {
        var models = session.Models with { Inherited = file.Result.Prompt?.Settings.Model };
        if (file.Result.Prompt is { IsBroken: false } compiled)
        {
            DemandRunnable(compiled, models);
        }
        else
        {
            RefuseIfOnlyFunctionsAreMissing(file);
        }

        var script = session.Renderer.Fill(file);
        session.Renderer.NoteInputs([UserFiles.Full(MemoryFile)]);
        return (session with { Models = models }).Run((client, cancellation) => RunAsync(script, client, cancellation));
    }

    // The compiler would ask for a class of functions, and naming one would not make the script run here.
    private static void RefuseIfOnlyFunctionsAreMissing(FileArguments file)
    {
        var withFunctions = file.Result.Sources.Unit with { FunctionsClass = "Functions" };
        if (file.Workspace.Compile(withFunctions).Prompt is { IsBroken: false } script)
        {
            ScriptRunner.RefuseCSharp(script);
        }
    }

    private static ExitCode CodeOf(Exception failure) =>
        failure switch
        {
            Failure known => known.Code,
            InvalidDataException or IOException or UnauthorizedAccessException => ExitCode.Unreadable,
            { InnerException: { } cause } => CodeOf(cause),
            _ => ExitCode.CallFailed,
        };

    private void DemandRunnable(CompiledPrompt script, ModelNames models)
    {
        ScriptRunner.RefuseCSharp(script);
        foreach (var caller in script.WithChildren().Where(one => one.Body.Flatten().OfType<RunModel>().Any()))
        {
            session.Endpoint.RequireAddress();
            models.Choose(caller.Settings.Model);
        }
    }

    private async Task RunAsync(FilledPrompt script, ShownClient client, CancellationToken cancellation)
    {
        var options = new AgentOptions
        {
            Ask = (question, token) => session.Screen.AloneAsync(() => Ask(question), token),
            Log = text => _lastLog = LogAsync(_lastLog, text, cancellation),
            Tools = session.Tools,
            Memory = AgentMemory.File(MemoryFile),
            RunStarting = client.StartRun,
        };
        try
        {
            await ScriptRunner.RunAsync(script.Prompt, script.Values, client, options, cancellation);
        }
        catch (AgentException e)
        {
            var isAboutLimit = e.Message.Contains($"{nameof(AgentOptions)}.", StringComparison.Ordinal);
            throw new Failure(
                CodeOf(e),
                e.Message + (isAboutLimit ? " The tool keeps the default, so that takes a program of your own." : "")
            );
        }
        finally
        {
            await _lastLog;
        }
    }

    // The script goes on while a log waits for its turn.
    private async Task LogAsync(Task earlier, string text, CancellationToken cancellation)
    {
        await using (var view = session.Screen.Open(cancellation))
        {
            view.Log(text);
        }

        await earlier;
    }

    private string Ask(string question)
    {
        var screen = session.Screen;
        var shown = string.IsNullOrWhiteSpace(question) ? ">" : screen.Safe(question).TrimEnd();
        if (Console.IsInputRedirected && Console.ReadLine() is { } piped)
        {
            Terminal.Messages.Line(shown);
            return piped;
        }

        return screen.Keyboard?.Ask(shown) ?? throw new Failure(ExitCode.Invalid, $"The input ended with no answer to {shown.Quoted()}.");
    }
}

using Microsoft.Extensions.AI;
using PromptGen.Compiler.Model;
using PromptGen.CompilerServices;
using PromptGen.Templates;

namespace PromptGen.Cli.Running.Scripts;

/// <summary>Runs a compiled script with no generated class, on the run time that such a class uses.</summary>
internal static class ScriptRunner
{
    /// <param name="script">A script with no errors.</param>
    /// <param name="values">Its inputs, as <see cref="ValueReader.ReadAll"/> gives them.</param>
    /// <param name="client">The model.</param>
    /// <param name="options">What the host gives it.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <exception cref="Failure">It calls C#. Nothing has run.</exception>
    /// <exception cref="AgentException">It has failed.</exception>
    public static Task<AgentRun> RunAsync(
        CompiledPrompt script,
        Fields values,
        IChatClient client,
        AgentOptions options,
        CancellationToken cancellation
    )
    {
        RefuseCSharp(script);
        var given = script.Parameters.ToDictionary(
            variable => variable.Name,
            variable => ScriptData.ToRunTime(values[variable.Name], variable)
        );
        return Define(script).RunAsync(client, options, given, cancellation);
    }

    /// <exception cref="Failure">The script, or one that it starts, calls a method or offers one as a tool.</exception>
    public static void RefuseCSharp(CompiledPrompt script)
    {
        var statements = script.WithChildren().SelectMany(one => one.Body.Flatten());
        var methods = statements.Select(statement => (statement as CallMethod)?.Method ?? (statement as OfferTool)?.Method);
        if (methods.OfType<UserMethod>().FirstOrDefault() is { Span.Location: var place } method)
        {
            throw new Failure(
                ExitCode.Invalid,
                $"{UserFiles.Shown(place.Path)}({place.Start.Line + 1}): The script calls the C# function {method.Name.Quoted()}, "
                    + "so the tool cannot run it. Run its class from your program."
            );
        }
    }

    public static AgentScript Define(CompiledPrompt script) =>
        new(Infos.Of(script), ScriptOutline.Of(script), run => new ScriptInterpreter(script, run).RunAsync());
}

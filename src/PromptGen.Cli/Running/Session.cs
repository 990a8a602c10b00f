using Microsoft.Extensions.AI;
using PromptGen.Cli.Commands;
using PromptGen.Cli.Running.Models;
using PromptGen.Cli.Running.Screens;

namespace PromptGen.Cli.Running;

/// <summary>What a prompt or a script is run with.</summary>
/// <param name="Endpoint">Where the calls go.</param>
/// <param name="Models">Which model they name.</param>
/// <param name="Screen">Where the answers go.</param>
/// <param name="Tools">What <c>--allow</c> offers.</param>
/// <param name="Renderer">What finds the values.</param>
/// <param name="Output">The file of <c>-o</c>.</param>
internal sealed record Session(Endpoint Endpoint, ModelNames Models, Screen Screen, List<AITool> Tools, Renderer Renderer, string? Output)
{
    /// <summary>Does the paid work, once it is clear that its answers can be saved.</summary>
    public ExitCode Run(Func<ShownClient, CancellationToken, Task> work)
    {
        Renderer.Finish(Output is null ? [] : [Output]);
        if (Output is not null)
        {
            UserFiles.DemandWritable(Output);
        }

        using var client = new ShownClient(Endpoint, Models, Screen);
        return Interruption.Run(async cancellation =>
        {
            await work(client, cancellation);
            cancellation.ThrowIfCancellationRequested();
            Screen.Transcript.Save();
        });
    }
}

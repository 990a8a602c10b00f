using System.Runtime.InteropServices;
using PromptGen.Cli.Output;

namespace PromptGen.Cli.Running;

/// <summary>Runs work that Ctrl+C or SIGTERM cancels. The work then gets a moment to end its commands and finish a write.</summary>
internal static class Interruption
{
    private static readonly TimeSpan TimeToUnwind = TimeSpan.FromSeconds(2);

    public static ExitCode Run(Func<CancellationToken, Task> work)
    {
        using var cancellation = new CancellationTokenSource();
        var signalled = new TaskCompletionSource<ExitCode>();

        PosixSignalRegistration On(PosixSignal signal, ExitCode code) => PosixSignalRegistration.Create(signal, context =>
            {
                // A second signal is left to end the process.
                context.Cancel = signalled.TrySetResult(code);
            });

        using var interrupt = On(PosixSignal.SIGINT, ExitCode.Interrupted);
        using var terminate = On(PosixSignal.SIGTERM, ExitCode.Terminated);
        var token = cancellation.Token;
        var running = Task.Run(() => work(token), CancellationToken.None);
        Task.WaitAny(running, signalled.Task);
        if (!signalled.Task.IsCompleted)
        {
            running.GetAwaiter().GetResult();
            return ExitCode.Success;
        }

        _ = cancellation.CancelAsync();
        Task.WaitAny([running], TimeToUnwind);
        if (!Console.IsErrorRedirected)
        {
            Terminal.Messages.Line();
        }

        return signalled.Task.Result;
    }
}

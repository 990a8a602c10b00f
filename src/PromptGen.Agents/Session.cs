using System.Diagnostics;
using Microsoft.Extensions.AI;

namespace PromptGen.Agents;

/// <summary>What a script shares with all that it starts: the host's services, and the limits.</summary>
internal sealed class Session(IChatClient client, AgentOptions options, CancellationToken cancellation)
{
    private const int MostSteps = 1_000_000;

    private readonly object _logging = new();
    private Task _lastQuestion = Task.CompletedTask;
    private int _steps;
    private int _runs;

    public static ActivitySource Source { get; } = new("PromptGen");

    public IChatClient Client => client;

    public AgentOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public bool IsCancellation(Exception exception) => exception is OperationCanceledException && cancellation.IsCancellationRequested;

    public void CountStep()
    {
        cancellation.ThrowIfCancellationRequested();
        if (Interlocked.Increment(ref _steps) > MostSteps)
        {
            throw new AgentFault("The script passes the limit of 1,000,000 steps. Does a loop never end?");
        }
    }

    public void CountRun()
    {
        if (Interlocked.Increment(ref _runs) > options.MaxRuns)
        {
            throw new AgentFault(
                $"The script passes the limit of {options.MaxRuns} runs. If no loop is endless, raise AgentOptions.MaxRuns."
            );
        }
    }

    public void Log(string text)
    {
        lock (_logging)
        {
            options.Log?.Invoke(text);
        }
    }

    /// <summary>Asks once the questions before it are answered, in the order in which they were reached.</summary>
    public async Task<string> AskAsync(string question)
    {
        var ask = options.Ask ?? throw NoOneToAsk();
        var answered = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            await Interlocked.Exchange(ref _lastQuestion, answered.Task).ConfigureAwait(false);
            return await CallAsync("Asking for input", () => ask(question, cancellation)).ConfigureAwait(false);
        }
        finally
        {
            answered.SetResult();
        }
    }

    public static AgentFault NoOneToAsk() => new("The script asks for input, and AgentOptions.Ask is not set. Set it to what can answer.");

    /// <summary>Runs code of the host's, which may block or ignore the token, so that cancellation still ends the wait at once.</summary>
    public async Task<T> CallAsync<T>(string what, Func<Task<T>> call)
    {
        try
        {
            return await Task.Run(call, cancellation).WaitAsync(cancellation).ConfigureAwait(false);
        }
        catch (Exception e) when (e is not AgentFault && !IsCancellation(e))
        {
            throw new AgentFault($"{what} failed: {e.Message}", e);
        }
    }
}

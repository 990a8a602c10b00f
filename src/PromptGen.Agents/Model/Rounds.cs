using System.Diagnostics;
using Microsoft.Extensions.AI;

namespace PromptGen.Agents;

/// <summary>Stands between the function invoker and the host's client for one run, and ends a run that leads nowhere.</summary>
internal sealed class Rounds(IChatClient inner, int mostCalls, string? label) : DelegatingChatClient(inner)
{
    private const int MostFutileRounds = 5;

    private List<FunctionCallContent> _asked = [];
    private int _calls;
    private int _futileRounds;

    public override async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var sent = messages as IReadOnlyList<ChatMessage> ?? [.. messages];
        CheckLastRound(sent, options);
        if (_calls >= mostCalls)
        {
            var last = _asked.Count > 0 ? $", last {Named(_asked[^1])}" : "";
            throw new AgentFault(
                $"The model still calls tools{last}, at the limit of {mostCalls} calls in one run. "
                    + "Give it less to do, or raise AgentOptions.MaxCallsPerRun."
            );
        }

        var response = await base.GetResponseAsync(sent, options, cancellationToken).ConfigureAwait(false);
        cancellationToken.ThrowIfCancellationRequested();

        // A client that invokes functions itself makes many calls in one.
        _calls += 1 + response.Messages.Count(message => message.Role == ChatRole.Tool);
        _asked = [.. response.Messages.SelectMany(message => message.Contents).OfType<FunctionCallContent>()];
        return response;
    }

    // The invoker traces tool calls with the source that it finds here.
    public override object? GetService(Type serviceType, object? serviceKey = null) =>
        serviceType == typeof(ActivitySource) && serviceKey is null && Session.Source.HasListeners()
            ? Session.Source
            : base.GetService(serviceType, serviceKey);

    private static string Named(FunctionCallContent call) => JsonData.Excerpt(JsonData.From(call.Name));

    private static string? FaultOf(FunctionCallContent call, IEnumerable<FunctionResultContent> results, ChatOptions? options)
    {
        if (options?.Tools?.Any(tool => tool.Name == call.Name) != true)
        {
            return $"it called the tool {Named(call)}, which it was not offered";
        }

        var result = results.FirstOrDefault(one => one.CallId == call.CallId)?.Result as string;
        return VariableTools.RefusalIn(call.Name, result);
    }

    private void CheckLastRound(IReadOnlyList<ChatMessage> messages, ChatOptions? options)
    {
        if (_calls == 0)
        {
            Label();
        }

        var results = messages.Reverse().TakeWhile(message => message.Role == ChatRole.Tool).SelectMany(message => message.Contents);
        var faults = _asked.ConvertAll(call => FaultOf(call, results.OfType<FunctionResultContent>(), options));
        _futileRounds = faults.Count > 0 && faults.TrueForAll(fault => fault is not null) ? _futileRounds + 1 : 0;
        if (_futileRounds >= MostFutileRounds)
        {
            throw new AgentFault($"The model's tool calls were refused {MostFutileRounds} times in a row. The last time, {faults[^1]}.");
        }
    }

    private void Label()
    {
        for (var span = Activity.Current; span is not null && label is not null; span = span.Parent)
        {
            if (span.GetTagItem("gen_ai.prompt.name") is not null)
            {
                span.SetTag("promptgen.run.label", label);
                return;
            }
        }
    }
}

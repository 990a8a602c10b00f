using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>
/// Sends each prompt to the best of its <c>models</c> whose provider has a client, and to the next on a transient failure.
/// If all fail, it throws an <see cref="AggregateException"/> with every cause.
/// </summary>
public sealed class PromptRouter : IChatClient
{
    private readonly Dictionary<string, IChatClient> _clients;

    /// <param name="clients">The clients by provider name, in any letter case. Disposing the router disposes them.</param>
    public PromptRouter(IEnumerable<KeyValuePair<string, IChatClient>> clients) =>
        _clients = new(clients, StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Marks further failures as transient, for a provider's own exception types. Time-outs, lost connections, and the statuses
    /// 408, 429 and 5xx always are, from <see cref="HttpClient"/>, Polly, and the OpenAI, Anthropic, Google, Azure and AWS clients.
    /// </summary>
    public Func<Exception, bool>? AlsoTransient { get; init; }

    /// <inheritdoc/>
    public async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var attempts = new Attempts(this, messages, options, cancellationToken);
        while (true)
        {
            var (client, sentMessages, sentOptions) = attempts.Next();
            try
            {
                return await client.GetResponseAsync(sentMessages, sentOptions, cancellationToken).ConfigureAwait(false);
            }
            catch (Exception e) when (attempts.CanGoOn(e))
            {
                attempts.Failed(e);
            }
        }
    }

    /// <inheritdoc/>
    public async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        var attempts = new Attempts(this, messages, options, cancellationToken);
        var (start, rest) = await OpenAsync(attempts, cancellationToken).ConfigureAwait(false);
        await using (rest.ConfigureAwait(false))
        {
            foreach (var update in start)
            {
                yield return update;
            }

            while (start.Exists(HasContent) && await rest.MoveNextAsync().ConfigureAwait(false))
            {
                yield return rest.Current;
            }
        }
    }

    /// <inheritdoc/>
    public object? GetService(Type serviceType, object? serviceKey = null)
    {
        ArgumentNullException.ThrowIfNull(serviceType);
        if (serviceType == typeof(ICallObserver))
        {
            // A prompt is resolved before it is routed, since a revision may name other models.
            return _clients.Values.Select(client => client.GetService(serviceType, serviceKey)).FirstOrDefault(found => found is not null);
        }

        return serviceKey is null && serviceType.IsInstanceOfType(this) ? this : null;
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        foreach (var client in _clients.Values.Distinct())
        {
            client.Dispose();
        }
    }

    // Anthropic's stream opens with a token count, and can report an overload after it.
    private static bool HasContent(ChatResponseUpdate update) =>
        update.Contents.Any(content => content is not (TextContent { Text: "" } or UsageContent));

    // Reads up to the first update with content. Until then nothing is delivered, so another model can still take over.
    private static async Task<(List<ChatResponseUpdate> Start, IAsyncEnumerator<ChatResponseUpdate> Later)> OpenAsync(
        Attempts attempts,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            var (client, sentMessages, sentOptions) = attempts.Next();
            IAsyncEnumerator<ChatResponseUpdate>? updates = null;
            try
            {
                updates = client.GetStreamingResponseAsync(sentMessages, sentOptions, cancellation).GetAsyncEnumerator(cancellation);
                var start = new List<ChatResponseUpdate>();
                while (!(start is [.., var last] && HasContent(last)) && await updates.MoveNextAsync().ConfigureAwait(false))
                {
                    start.Add(updates.Current);
                }

                return (start, updates);
            }
            catch (Exception e)
            {
                if (updates is not null)
                {
                    await updates.DisposeAsync().ConfigureAwait(false);
                }

                if (!attempts.CanGoOn(e))
                {
                    throw;
                }

                attempts.Failed(e);
            }
        }
    }

    /// <summary>The models that one call may try, and how those that it has tried failed.</summary>
    private sealed class Attempts
    {
        private readonly PromptRouter _router;
        private readonly ChatOptions? _options;
        private readonly CancellationToken _cancellation;
        private readonly List<ChatMessage> _messages;
        private readonly PromptCall? _call;
        private readonly List<(string Provider, string? Model)> _routes;
        private readonly List<Exception> _failures = [];

        public Attempts(PromptRouter router, IEnumerable<ChatMessage> messages, ChatOptions? options, CancellationToken cancellation)
        {
            _router = router;
            _options = options;
            _cancellation = cancellation;
            _messages = [.. messages];
            _call = PromptCall.Of(_messages);
            _routes = Routes.For(_call, options?.ModelId, router._clients);
        }

        public (IChatClient Client, List<ChatMessage> Messages, ChatOptions Options) Next()
        {
            _cancellation.ThrowIfCancellationRequested();
            if (_failures.Count == _routes.Count)
            {
                var tried = string.Join(", ", _routes.Select(route => $"{route.Provider}/{route.Model}".TrimEnd('/')));
                throw new AggregateException(
                    $"Every model{(_call is null ? "" : $" of the prompt '{_call.Prompt.Info}'")} failed, in this order: {tried}.",
                    _failures
                );
            }

            var (provider, model) = _routes[_failures.Count];
            var options = _options?.Clone() ?? new();
            options.ModelId = model;
            var client = _router._clients[provider];
            var messages = _call?.AimAt(client, provider, model, _messages) ?? _messages;
            return (client, messages, options);
        }

        public bool CanGoOn(Exception exception) =>
            !_cancellation.IsCancellationRequested && TransientFailures.Includes(exception, _router.AlsoTransient);

        public void Failed(Exception exception)
        {
            var (provider, model) = _routes[_failures.Count];
            _failures.Add(exception);
            Activity.Current?.AddEvent(
                new(
                    "promptgen.model.failed",
                    tags: new()
                    {
                        ["gen_ai.provider.name"] = provider,
                        ["gen_ai.request.model"] = model,
                        ["error.type"] = exception.GetType().FullName,
                    }
                )
            );
        }
    }
}

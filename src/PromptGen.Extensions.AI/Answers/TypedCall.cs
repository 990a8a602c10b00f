using System.Text.Json;
using Microsoft.Extensions.AI;

namespace PromptGen.Answers;

/// <summary>Sends a prompt with its schema, and asks again as often as <c>output_retries</c> allows.</summary>
internal sealed class TypedCall<T>
{
    private readonly IChatClient _client;
    private readonly PromptCall _call;
    private readonly AnswerReader<T> _reader;
    private readonly AnswerRepairs _allowed;
    private List<ChatMessage> _messages;
    private ChatOptions _options;

    public TypedCall(IChatClient client, IPrompt<T> prompt, JsonSerializerOptions json, ChatOptions? options)
    {
        _client = client;
        _call = new(prompt, options, client);
        _reader = AnswerReader<T>.For(json, PromptSettings.Output(prompt.Info));
        _allowed = (options as PromptChatOptions)?.AllowedRepairs ?? AnswerRepairs.All;
        _messages = _call.Messages;
        _options = _call.Options;
        _options.ResponseFormat ??= _reader.Schema.Format;
        if (_options.ResponseFormat is not ChatResponseFormatJson { Schema: not null })
        {
            _messages.Add(AnswerSchema.ToMessage(_reader.Schema.Json));
        }
    }

    public Task<ChatResponse<T>> SendAsync(CancellationToken cancellation) =>
        CallTracker.TrackAsync(_call, tracker => AskAsync(tracker, cancellation));

    private async Task<ChatResponse<T>> AskAsync(CallTracker tracker, CancellationToken cancellation)
    {
        var info = _call.Prompt.Info;
        UsageDetails? usage = null;
        for (var retriesLeft = PromptSettings.OutputRetries(info); ; retriesLeft--)
        {
            var response = await _client.GetResponseAsync(_messages, _options, cancellation).ConfigureAwait(false);
            tracker.Note(response);
            usage = Sum(usage, response.Usage);
            var reading = Read(response);
            if (reading.Fault is not { } fault)
            {
                tracker.NoteRepairs(reading.Repairs);

                // Without a fault, the value is null only where T allows it.
                return new TypedResponse<T>(response, reading.Value!, reading.Repairs) { Usage = usage };
            }

            if (retriesLeft == 0 || !fault.CanRetry)
            {
                throw new PromptOutputException(info, typeof(T), TypedResponse<T>.Failed(response, usage), fault);
            }

            cancellation.ThrowIfCancellationRequested();
            tracker.NoteRetry(fault.Kind);
            AddCorrection(response, fault);
        }
    }

    private static UsageDetails? Sum(UsageDetails? first, UsageDetails? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        var sum = new UsageDetails();
        sum.Add(first);
        sum.Add(second);
        return sum;
    }

    private Reading<T> Read(ChatResponse response)
    {
        if (Endings.FindFault(response) is { } fault)
        {
            return new(default, AnswerRepairs.None, fault);
        }

        return _reader.Read(response.Messages.Count > 0 ? response.Messages[^1].Text : "", _allowed);
    }

    private void AddCorrection(ChatResponse response, Fault fault)
    {
        var request = fault.Kind == PromptOutputFailure.CutOff ? "Answer again more briefly" : "Answer again in full";
        var correction = _call.Adopt(new(ChatRole.User, $"Your answer could not be used. {fault}\n{request}, with only the JSON."));
        if (_options.ConversationId is not null && response.ConversationId is not null)
        {
            // The provider already has the conversation.
            _options = _options.Clone();
            _options.ConversationId = response.ConversationId;
            _messages = [correction];
            return;
        }

        // Some providers refuse a message with nothing in it.
        var answer = response.Messages.Where(message => !string.IsNullOrWhiteSpace(message.Text) || message.Contents.Any(IsToolUse));
        _messages = [.. _messages, .. answer, correction];
    }

    private static bool IsToolUse(AIContent content) => content is FunctionCallContent or FunctionResultContent;
}

using System.ClientModel;
using System.ClientModel.Primitives;
using System.Text.Json;
using Microsoft.Extensions.AI;
using OpenAI.Chat;

namespace PromptGen.Cli.Running.Models;

/// <summary>Finds and words the ways in which a call fails.</summary>
internal sealed class CallFailures(Endpoint endpoint)
{
    private const int LongestQuote = 1000;
    private const string CheckAddress = "Check the address, which usually ends in /v1";

    public Failure Of(Exception exception) =>
        exception switch
        {
            AggregateException { InnerExceptions: [.., var last] } => Of(last),
            ClientResultException { Status: > 0 } refusal => OfStatus(refusal),
            OperationCanceledException => Failed("The server took too long to answer."),
            ClientResultException or HttpRequestException => Failed($"No answer came: {Quote(exception.GetBaseException().Message)}"),
            IOException => Failed("The connection was lost before the answer was complete."),
            _ => Failed($"Its answer cannot be read: {Quote(exception.Message)}"),
        };

    /// <summary>The failure that a stream with a good status holds, if any. The client itself passes over these.</summary>
    public Failure? In(IReadOnlyList<ChatResponseUpdate> updates)
    {
        if (updates.Count == 0)
        {
            return Failed($"The server sent no stream of events. {CheckAddress}.");
        }

        var empty = updates.Where(update => update.Text.Length == 0).Select(update => update.RawRepresentation);
        var events = empty.OfType<StreamingChatCompletionUpdate>().Distinct().ToList();
        var refusal = string.Concat(events.Select(update => update.RefusalUpdate));
        if (refusal.Length > 0)
        {
            return Failed($"The model refused: {Quote(refusal)}");
        }

        var reason = events.Select(update => ErrorIn(ModelReaderWriter.Write(update).ToString())).FirstOrDefault(text => text is not null);
        return reason is null ? null : Failed($"The server broke off: {Quote(reason)}");
    }

    // Servers write { "error": { "message": TEXT } } or { "error": TEXT }.
    private static string? ErrorIn(string body)
    {
        try
        {
            using var document = JsonDocument.Parse(body);
            var error = MemberOf(document.RootElement, "error");
            return error is { } found ? (MemberOf(found, "message") ?? found).ToString() : null;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static JsonElement? MemberOf(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) && member.ValueKind != JsonValueKind.Null
            ? member
            : null;

    private Failure OfStatus(ClientResultException refusal)
    {
        var body = refusal.GetRawResponse()?.Content.ToString() ?? "";
        var reason = Quote(ErrorIn(body) ?? body);
        var advice = refusal.Status switch
        {
            401 or 403 => endpoint.HasKey ? $" Check {Endpoint.KeyVariable}." : $" Set {Endpoint.KeyVariable}.",
            404 => $" {CheckAddress}, and the model's name.",
            >= 300 and < 400 => " Redirects are not followed, so give the address that it leads to.",
            _ => "",
        };
        return Failed($"The server answered with status {refusal.Status}{(reason.Length > 0 ? ": " + reason : ".")}{advice}");
    }

    // Keys go first, since one that is cut short would no longer be found.
    private string Quote(string text)
    {
        var quote = endpoint.Secrets.Hide(text).Trim().Clipped(LongestQuote).OnOneLine();
        return quote is "" or [.., '.' or '!' or '?'] ? quote : quote + ".";
    }

    private Failure Failed(string reason) => new(ExitCode.CallFailed, $"The call to {endpoint.Name} failed. {reason}");
}

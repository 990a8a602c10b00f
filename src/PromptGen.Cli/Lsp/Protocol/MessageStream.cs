using System.Buffers;
using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Pipelines;
using System.Text;
using System.Text.RegularExpressions;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace PromptGen.Cli.Lsp.Protocol;

/// <summary>The library's handler hangs up on a message that it cannot read. This one answers with an error, and reads on.</summary>
/// <remarks>Given streams, the library would write in the background, and the process could end before a flushed answer is out.</remarks>
internal sealed partial class MessageStream(Stream input, Stream output)
    : HeaderDelimitedMessageHandler(PipeWriter.Create(output), PipeReader.Create(input), WireFormat.Create())
{
    private static readonly TimeSpan LongestFarewell = TimeSpan.FromSeconds(5);

    // The library would also hang up on an answer to what it never asked.
    private readonly ConcurrentDictionary<RequestId, bool> _asked = [];
    private int _unanswered;
    private int _unflushed;

    /// <summary>Waits a while for the answers that are owed, as to a script that sent all of its requests at once.</summary>
    public async Task FinishAnsweringAsync()
    {
        var deadline = DateTime.UtcNow + LongestFarewell;
        while (Volatile.Read(ref _unanswered) > 0 && DateTime.UtcNow < deadline)
        {
            await Task.Delay(10);
        }
    }

    protected override async ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken)
    {
        while (await ReadLengthAsync(cancellationToken) is { } length && await ReadContentAsync(length, cancellationToken) is { } content)
        {
            switch (Parse(content))
            {
                case JsonRpcRequest request:
                    Interlocked.Add(ref _unanswered, request.IsResponseExpected ? 1 : 0);
                    return request;
                case JsonRpcResult result when _asked.TryRemove(result.RequestId, out _):
                    return result;
                case JsonRpcError failure when _asked.TryRemove(failure.RequestId, out _):
                    return failure;
                case null:
                    Interlocked.Increment(ref _unanswered);
                    var error = new JsonRpcError.ErrorDetail
                    {
                        Code = JsonRpcErrorCode.ParseError,
                        Message = "This is no JSON-RPC message.",
                    };
                    await WriteAsync(new JsonRpcError { RequestId = RequestId.Null, Error = error }, cancellationToken);
                    break;
            }
        }

        await FinishAnsweringAsync();
        return null;
    }

    protected override void Write(JsonRpcMessage content, CancellationToken cancellationToken)
    {
        if (content is JsonRpcRequest { IsResponseExpected: true } request)
        {
            _asked[request.RequestId] = true;
        }

        base.Write(content, cancellationToken);
        Interlocked.Add(ref _unflushed, content is JsonRpcRequest ? 0 : 1);
    }

    protected override async ValueTask FlushAsync(CancellationToken cancellationToken)
    {
        var answers = Interlocked.Exchange(ref _unflushed, 0);
        await base.FlushAsync(cancellationToken);
        Interlocked.Add(ref _unanswered, -answers);
    }

    private PipeReader Input => Reader ?? throw new InvalidOperationException("The handler was given an input.");

    [GeneratedRegex(@"Content-Length:[ \t]*([0-9]{1,9})\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex LengthHeader();

    private JsonRpcMessage? Parse(byte[] content)
    {
        try
        {
            var message = Formatter.Deserialize(new(content));
            return message is JsonRpcRequest { Method: null } ? null : message;
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return null;
        }
    }

    // Anything up to a length and the blank line after it is passed over. Null at the end of the input.
    private async Task<int?> ReadLengthAsync(CancellationToken cancellation)
    {
        int? length = null;
        while (await ReadLineAsync(cancellation) is { } line)
        {
            if (LengthHeader().Match(line) is { Success: true } header)
            {
                length = int.Parse(header.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
            }
            else if (length is not null && line is "" or "\r")
            {
                return length;
            }
        }

        return null;
    }

    private async Task<string?> ReadLineAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var read = await Input.ReadAsync(cancellation);
            if (read.Buffer.PositionOf((byte)'\n') is { } end)
            {
                var line = Encoding.Latin1.GetString(read.Buffer.Slice(0, end));
                Input.AdvanceTo(read.Buffer.GetPosition(1, end));
                return line;
            }

            Input.AdvanceTo(read.Buffer.Start, read.Buffer.End);
            if (read.IsCompleted)
            {
                return null;
            }
        }
    }

    private async Task<byte[]?> ReadContentAsync(int length, CancellationToken cancellation)
    {
        if (length == 0)
        {
            return [];
        }

        var read = await Input.ReadAtLeastAsync(length, cancellation);
        if (read.Buffer.Length < length)
        {
            return null;
        }

        var content = read.Buffer.Slice(0, length).ToArray();
        Input.AdvanceTo(read.Buffer.GetPosition(length));
        return content;
    }
}

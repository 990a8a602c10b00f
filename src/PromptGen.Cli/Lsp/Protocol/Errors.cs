using StreamJsonRpc;

namespace PromptGen.Cli.Lsp.Protocol;

/// <summary>The errors that the protocol names.</summary>
internal static class Errors
{
    public static LocalRpcException NotInitialized() => new("Send 'initialize' first.") { ErrorCode = -32002 };

    public static LocalRpcException OutOfTurn(string message) => new(message) { ErrorCode = -32600 };

    public static LocalRpcException Outdated() => new("The text has changed since this request.") { ErrorCode = -32801 };

    /// <summary>An editor shows this reason to its user.</summary>
    public static LocalRpcException Refusal(string reason) => new(reason) { ErrorCode = -32803 };
}

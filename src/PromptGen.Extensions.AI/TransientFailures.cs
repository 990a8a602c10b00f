using System.ClientModel;
using System.Globalization;
using System.Net.Sockets;
using System.Reflection;

namespace PromptGen;

/// <summary>Tells an overload, a time-out or a lost connection from a mistake, without a reference to the clients.</summary>
internal static class TransientFailures
{
    private const BindingFlags Own = BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    // Each name is a constant in the call itself, which makes trimming and NativeAOT keep the property.
    private static readonly PropertyInfo?[] StatusProperties =
    [
        Type.GetType("Google.GenAI.ClientError, Google.GenAI")?.GetProperty("StatusCode", Own),
        Type.GetType("Google.GenAI.ServerError, Google.GenAI")?.GetProperty("StatusCode", Own),
        Type.GetType("Anthropic.Exceptions.AnthropicApiException, Anthropic")?.GetProperty("StatusCode", Own),
        Type.GetType("Azure.RequestFailedException, Azure.Core")?.GetProperty("Status", Own),
        Type.GetType("Amazon.Runtime.AmazonServiceException, AWSSDK.Core")?.GetProperty("StatusCode", Own),
    ];

    private static readonly PropertyInfo? AmazonCode = Type.GetType("Amazon.Runtime.AmazonServiceException, AWSSDK.Core")
        ?.GetProperty("ErrorCode", Own);

    /// <summary>Anthropic's and Bedrock's names for these failures. Inside a stream, whose status was 200, they are all there is.</summary>
    private static readonly string[] Codes =
    [
        "overloaded_error",
        "rate_limit_error",
        "api_error",
        "timeout_error",
        "Throttling",
        "TooManyRequests",
        "ServiceUnavailable",
        "InternalServer",
        "ModelTimeout",
        "ModelNotReady",
        "ModelStreamError",
    ];

    public static bool Includes(Exception exception, Func<Exception, bool>? also)
    {
        if (also?.Invoke(exception) == true || IsKindOf(exception, "Polly.ExecutionRejectedException") || HasTransientCode(exception))
        {
            return true;
        }

        // The OpenAI and Azure clients throw this once their own retries have failed too.
        if (exception is AggregateException retries)
        {
            return retries.InnerExceptions.All(cause => Includes(cause, also));
        }

        var status = StatusOf(exception);
        if (status > 0)
        {
            return status is 408 or 429 or >= 500;
        }

        if (IsAmazons(exception) || IsKindOf(exception, "Anthropic.Exceptions.AnthropicException"))
        {
            var isConnection = IsKindOf(exception, "Anthropic.Exceptions.AnthropicIOException");
            return isConnection || (exception.InnerException is { } cause && Includes(cause, also));
        }

        // No status means no reply. The caller's token is not cancelled here, so a cancellation is a client's own time-out.
        return status == 0 || exception is OperationCanceledException or TimeoutException or IOException or SocketException;
    }

    private static int? StatusOf(Exception exception)
    {
        // Google's exceptions derive from HttpRequestException, and hide its status with their own.
        if (StatusProperties.Select(property => Read(property, exception)).FirstOrDefault(value => value is not null) is { } status)
        {
            return Convert.ToInt32(status, CultureInfo.InvariantCulture);
        }

        return exception switch
        {
            ClientResultException result => result.Status,
            HttpRequestException request => (int?)request.StatusCode ?? 0,
            _ => null,
        };
    }

    private static bool HasTransientCode(Exception exception)
    {
        if (IsKindOf(exception, "Anthropic.Exceptions.AnthropicSseException"))
        {
            return NamesTransientCode(exception.Message);
        }

        return IsAmazons(exception) && NamesTransientCode($"{exception.GetType().Name} {Read(AmazonCode, exception)}");
    }

    private static bool NamesTransientCode(string text) => Codes.Any(code => text.Contains(code, StringComparison.OrdinalIgnoreCase));

    private static bool IsAmazons(Exception exception) =>
        Read(StatusProperties[^1], exception) is not null
        || exception.GetType().FullName?.StartsWith("Amazon.", StringComparison.Ordinal) == true;

    private static object? Read(PropertyInfo? property, Exception exception) =>
        property?.DeclaringType?.IsInstanceOfType(exception) == true ? property.GetValue(exception) : null;

    private static bool IsKindOf(Exception exception, string typeName)
    {
        for (var type = exception.GetType(); type is not null; type = type.BaseType)
        {
            if (type.FullName == typeName)
            {
                return true;
            }
        }

        return false;
    }
}

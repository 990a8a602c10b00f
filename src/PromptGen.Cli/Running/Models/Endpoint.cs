using System.ClientModel;
using System.ClientModel.Primitives;
using System.Text;
using Microsoft.Extensions.AI;
using OpenAI;

namespace PromptGen.Cli.Running.Models;

/// <summary>The OpenAI-compatible server that the user chose. There is no default, and no prompt has a say in it.</summary>
internal sealed class Endpoint
{
    public const string AddressVariable = "OPENAI_BASE_URL";
    public const string KeyVariable = "OPENAI_API_KEY";

    private const string Examples = "such as http://localhost:11434/v1 for Ollama, or https://api.openai.com/v1";
    private const int Retries = 2;
    private const int ShortestKeyInQuery = 6;
    private const int ShortestKeyInPath = 16;

    // A local model can take minutes to load and to read a long prompt.
    private static readonly TimeSpan MostSilence = TimeSpan.FromMinutes(10);

    private readonly Uri? _address;
    private readonly string _key;

    private Endpoint(string? address, string? key)
    {
        _key = key?.Trim() ?? "";
        _address = string.IsNullOrWhiteSpace(address) ? null : Parse(address.Trim());
        if (_key.Any(c => c is < ' ' or > '~'))
        {
            throw Failure.Usage($"{KeyVariable} holds a character that no key has, such as a line break. Set it again.");
        }

        Secrets = new(_address is null ? [_key] : [_key, Login, .. KeysIn(_address)]);
    }

    public Secrets Secrets { get; }

    /// <summary>The host and the port, which are all of the address that is ever shown.</summary>
    public string Name => RequireAddress().Authority;

    public bool HasKey => Authorization is not null;

    private string Login => Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(RequireAddress().UserInfo)));

    private string? Authorization
    {
        get
        {
            if (_key.Length > 0)
            {
                return $"Bearer {_key}";
            }

            return Login.Length > 0 ? $"Basic {Login}" : null;
        }
    }

    public static Endpoint FromEnvironment(string? address) =>
        new(address ?? Environment.GetEnvironmentVariable(AddressVariable), Environment.GetEnvironmentVariable(KeyVariable));

    /// <summary>Ends the run if there is no address. Only a script that calls no model can do without one.</summary>
    public Uri RequireAddress() =>
        _address
        ?? throw Failure.Usage(
            $"No endpoint is set. Give --endpoint URL or set {AddressVariable}, {Examples}. If it needs a key, set {KeyVariable}."
        );

    /// <summary>A client that takes its model from the options of each call.</summary>
    public IChatClient Connect()
    {
        var options = new OpenAIClientOptions
        {
            Endpoint = RequireAddress(),
            NetworkTimeout = MostSilence,
            RetryPolicy = new ClientRetryPolicy(Retries),
        };

        // The client insists on a key and a model. Neither of these two is sent.
        options.AddPolicy(new AuthorizationPolicy(Authorization), PipelinePosition.BeforeTransport);
        return new OpenAIClient(new ApiKeyCredential("none"), options).GetChatClient("none").AsIChatClient();
    }

    // The message does not quote it, since an address can hold a key.
    private static Uri Parse(string address) =>
        Uri.TryCreate(address, UriKind.Absolute, out var parsed) && parsed.Scheme is "http" or "https"
            ? parsed
            : throw Failure.Usage($"The endpoint is not an http or https address. Give one {Examples}.");

    private static IEnumerable<string> KeysIn(Uri address)
    {
        var password = address.UserInfo.Split(':', 2).LastOrDefault(part => part.Length > 0) ?? "";
        var settings = address.Query.TrimStart('?').Split('&').Select(pair => pair.Split('=', 2));
        var values = settings
            .Where(pair => pair[0] != "api-version")
            .Select(pair => pair[^1])
            .Where(value => value.Length >= ShortestKeyInQuery);
        var segments = address.AbsolutePath.Split('/').Where(segment => segment.Length >= ShortestKeyInPath);
        return values.Concat(segments).Append(password).SelectMany(part => new[] { part, Uri.UnescapeDataString(part) });
    }
}

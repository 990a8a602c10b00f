using System.Security.Claims;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.Extensions.Logging;

namespace PromptGen.Panel.Http;

/// <summary>One request that has passed the gate.</summary>
internal sealed partial class Visit(
    HttpContext http,
    PromptStore store,
    IAntiforgery antiforgery,
    PromptPanelOptions options,
    ILogger logger
)
{
    /// <summary>The panel's script sends it to get a part of a page, and knows the panel's answer by it.</summary>
    public const string ScriptHeader = "Prompt-Panel";

    private static readonly string[] AuthorClaims =
    [
        "name",
        "preferred_username",
        ClaimTypes.Email,
        "email",
        ClaimTypes.NameIdentifier,
        "sub",
    ];

    public HttpContext Http => http;

    public PromptStore Store => store;

    public PromptPanelOptions Options => options;

    public required Links Links { get; init; }

    public CancellationToken Cancellation => http.RequestAborted;

    public Fields Query { get; } = new(http.Request.Query);

    public Fields Form { get; set; } = new([]);

    public bool IsScript => http.Request.Headers.ContainsKey(ScriptHeader);

    /// <summary>The prompt that the request is about.</summary>
    public string Name => Query.Text("name") ?? throw Fields.Invalid("name");

    public string? Author => options.GetAuthor is { } getAuthor ? getAuthor(http.User) : NameOf(http.User);

    public AntiforgeryTokenSet Tokens => field ??= antiforgery.GetAndStoreTokens(http);

    public async Task<PromptStatus> GetStatusAsync() =>
        await store.GetStatusAsync(Name, Cancellation) ?? throw new KeyNotFoundException($"There is no prompt named '{Name}'.");

    /// <summary>The text of a revision or of a compiled version, or null where there is none.</summary>
    public async Task<string?> FindTextAsync(PromptVariant variant)
    {
        if (variant.Revision is { } number)
        {
            var revision = await store.GetRevisionAsync(Name, number, Cancellation);
            return revision?.Text;
        }

        var source = await store.GetSourceAsync(Name, variant.Version, Cancellation);
        return source?.Text;
    }

    public async Task<string> GetTextAsync(PromptVariant variant) =>
        await FindTextAsync(variant) ?? throw new KeyNotFoundException($"The prompt '{Name}' has no {Text.Variants.Name(variant)}.");

    /// <summary>Logs what the page does not show.</summary>
    public void Log(Exception refusal)
    {
        if (refusal is PromptStoreException)
        {
            LogOutage(logger, refusal);
        }
    }

    private static string? NameOf(ClaimsPrincipal user) =>
        AuthorClaims.Select(type => user.FindFirst(type)?.Value).Prepend(user.Identity?.Name).FirstOrDefault(name => name?.Length > 0);

    [LoggerMessage(1, LogLevel.Error, "The prompt panel could not use the store's database.")]
    private static partial void LogOutage(ILogger logger, Exception exception);
}

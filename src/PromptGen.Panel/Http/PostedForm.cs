using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;

namespace PromptGen.Panel.Http;

/// <summary>Reads a form of bounded size that one of the panel's own pages sent.</summary>
internal static class PostedForm
{
    /// <summary>The longest revision at three bytes for each character, with its note.</summary>
    public const int MostBytes = 4 * 1024 * 1024;

    private static readonly FormOptions Limits = new()
    {
        ValueCountLimit = 16,
        ValueLengthLimit = MostBytes,
        MultipartBodyLengthLimit = MostBytes,
    };

    private static readonly Problem TooLarge = new(
        StatusCodes.Status413PayloadTooLarge,
        "That is too much text",
        "The panel takes at most 4 MB at once. Shorten the text, and try again."
    );

    private static readonly Problem Unreadable = Problem.BadRequest("The request is not one of the panel's forms.");

    private static readonly Problem Forged = new(
        StatusCodes.Status400BadRequest,
        "This page has expired",
        "Nothing was changed, since the request has no valid antiforgery token. Reload the page, and try again."
    );

    /// <exception cref="ProblemException">It is too large, is no form, or has no valid token.</exception>
    public static async Task<IFormCollection> ReadAsync(HttpContext http, IAntiforgery antiforgery)
    {
        if (http.Request.ContentLength > MostBytes)
        {
            throw new ProblemException(TooLarge);
        }

        // A body that states no length is ended by the server. The host's own limit stays where it is lower.
        if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false, MaxRequestBodySize: null or > MostBytes } limit)
        {
            limit.MaxRequestBodySize = MostBytes;
        }

        var form = await ParseAsync(http.Request);
        return await antiforgery.IsRequestValidAsync(http) ? form : throw new ProblemException(Forged);
    }

    private static async Task<IFormCollection> ParseAsync(HttpRequest request)
    {
        if (!request.HasFormContentType)
        {
            throw new ProblemException(Unreadable);
        }

        try
        {
            return await request.ReadFormAsync(Limits, request.HttpContext.RequestAborted);
        }
        catch (BadHttpRequestException e) when (e.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new ProblemException(TooLarge);
        }
        catch (Exception e) when (e is InvalidDataException or IOException or NotSupportedException)
        {
            throw new ProblemException(Unreadable);
        }
    }
}

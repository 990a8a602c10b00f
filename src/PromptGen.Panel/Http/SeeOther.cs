namespace PromptGen.Panel.Http;

/// <summary>Where to go after a change. The script is told and not redirected, since it takes a redirect for a lost sign-in.</summary>
internal sealed class SeeOther(string location) : IResult
{
    public Task ExecuteAsync(HttpContext httpContext)
    {
        var isScript = httpContext.Request.Headers.ContainsKey(Visit.ScriptHeader);
        var response = httpContext.Response;
        response.StatusCode = isScript ? StatusCodes.Status204NoContent : StatusCodes.Status303SeeOther;
        response.Headers.Location = location;
        response.Headers[Visit.ScriptHeader] = "done";
        return Task.CompletedTask;
    }
}

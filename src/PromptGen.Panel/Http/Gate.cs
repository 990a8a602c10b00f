using Microsoft.AspNetCore.Authorization;

namespace PromptGen.Panel.Http;

/// <summary>Keeps the panel closed until its owner has said who may enter. ASP.NET Core enforces what they said.</summary>
internal static class Gate
{
    /// <summary>Why nobody may enter, or null where that is left to authorization.</summary>
    public static string? FindFault(Endpoint? endpoint)
    {
        var statements = endpoint?.Metadata.Where(IsStatement).ToList() ?? [];
        if (statements.Count == 0)
        {
            return "The prompt panel is closed, because the application has not said who may enter. "
                + "Add .RequireAuthorization(\"policy\") to MapPromptPanel(), or .AllowAnonymous() to let everyone in.";
        }

        // ASP.NET Core would let everyone in, though the owner's last word was a policy.
        if (statements[^1] is not IAllowAnonymous && statements.Exists(statement => statement is IAllowAnonymous))
        {
            return "The prompt panel is closed, because an earlier AllowAnonymous() would override its policy. "
                + "Map the panel outside the group that has it.";
        }

        return null;
    }

    private static bool IsStatement(object metadata) =>
        metadata is IAllowAnonymous or IAuthorizeData or AuthorizationPolicy or IAuthorizationRequirementData;
}

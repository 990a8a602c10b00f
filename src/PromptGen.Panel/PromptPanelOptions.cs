using System.Security.Claims;

namespace PromptGen;

/// <summary>The settings of the panel, at every path where it is mapped.</summary>
public sealed class PromptPanelOptions
{
    /// <summary>A line of text at the top of every page, such as <c>Production: changes reach customers.</c></summary>
    public string? Notice { get; set; }

    /// <summary>What stands before a cost, such as <c>$</c>, for the currency of <see cref="PromptStoreOptions.Prices"/>.</summary>
    public string? Currency { get; set; }

    /// <summary>Names the author of a change. By default it is the user's name, or else their e-mail address or identifier.</summary>
    public Func<ClaimsPrincipal, string?>? GetAuthor { get; set; }
}

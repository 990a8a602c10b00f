using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>Chooses the providers and models for a call.</summary>
internal static class Routes
{
    /// <summary>At least one route, best first.</summary>
    /// <exception cref="InvalidOperationException">No provider of the prompt has a client.</exception>
    public static List<(string Provider, string? Model)> For(
        PromptCall? call,
        string? requestedModel,
        IReadOnlyDictionary<string, IChatClient> clients
    )
    {
        var info = call?.Prompt.Info;
        List<(string? Provider, string? Model)> wanted = info is { Models.Count: > 0 }
            ? [.. info.Models.Select(model => (model.Provider, (string?)model.Model))]
            : [(info?.Provider, requestedModel)];

        // Where the prompt names no provider, a lone client is the only one that it can mean.
        var routes = wanted
            .Select(route => (Provider: route.Provider ?? (clients.Count == 1 ? clients.Keys.Single() : ""), route.Model))
            .Where(route => clients.ContainsKey(route.Provider))
            .ToList();
        if (routes.Count == 0)
        {
            var named = string.Join(", ", wanted.Select(route => route.Provider).OfType<string>().Distinct());
            var problem =
                info is null ? "These messages come from no prompt, so they name no provider"
                : named.Length == 0 ? $"The prompt '{info}' names no provider"
                : $"The prompt '{info}' names the providers {named}";
            var known = clients.Count == 0 ? "none" : string.Join(", ", clients.Keys);
            throw new InvalidOperationException(
                $"{problem}, and the router has clients for {known}. Add a client, or name one of these in the prompt's 'models'."
            );
        }

        // The caller's model wins: at the providers that the prompt lists for it, or else at the best one.
        return requestedModel is null || (requestedModel == info?.Model && call?.IsModelPinned == false) ? routes
            : routes.FindAll(route => route.Model == requestedModel) is { Count: > 0 } listed ? listed
            : [(routes[0].Provider, requestedModel)];
    }
}

using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using PromptGen.Panel.Http;

namespace PromptGen;

/// <summary>Adds a web panel for the application's <see cref="PromptStore"/>.</summary>
public static class PromptPanelExtensions
{
    /// <summary>Adds the services that <see cref="MapPromptPanel"/> needs, with those of antiforgery and authorization.</summary>
    /// <param name="services">The container, which also needs <c>AddPromptStore</c>.</param>
    /// <param name="configure">Changes the settings.</param>
    public static IServiceCollection AddPromptPanel(this IServiceCollection services, Action<PromptPanelOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        services.AddAntiforgery();
        services.AddAuthorization();
        services.TryAddSingleton<Pipeline>();
        return configure is null ? services : services.Configure(configure);
    }

    /// <summary>
    /// Maps the panel's pages below a path. Every one answers 403 until you say who may enter, with <c>RequireAuthorization</c> or
    /// <c>AllowAnonymous</c> on the result. It can be mapped at several paths, each with its own policy.
    /// </summary>
    /// <param name="endpoints">The application, or a group of its routes.</param>
    /// <param name="path">Where the list of prompts is.</param>
    /// <exception cref="InvalidOperationException">The container lacks the panel's services or a store.</exception>
    public static IEndpointConventionBuilder MapPromptPanel(
        this IEndpointRouteBuilder endpoints,
        [StringSyntax("Route")] string path = "/_prompts"
    )
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        ArgumentNullException.ThrowIfNull(path);
        var services = endpoints.ServiceProvider.GetService<IServiceProviderIsService>();
        if (services?.IsService(typeof(Pipeline)) == false)
        {
            throw new InvalidOperationException("The panel's services are missing. Call services.AddPromptPanel() first.");
        }

        if (services?.IsService(typeof(PromptStore)) == false)
        {
            throw new InvalidOperationException("The panel has no store to show. Call services.AddPromptStore(PromptCatalog.All) first.");
        }

        var group = endpoints.MapGroup(path).ExcludeFromDescription();
        foreach (var route in PanelRoute.All)
        {
            RequestDelegate serve = http => http.RequestServices.GetRequiredService<Pipeline>().ServeAsync(http, route);
            group.MapMethods(route.Pattern, [route.Method], serve);
        }

        return group;
    }
}

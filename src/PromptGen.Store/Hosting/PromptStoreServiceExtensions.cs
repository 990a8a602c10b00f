using System.Data.Common;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;
using PromptGen.Data;
using PromptGen.Hosting;
using PromptGen.Live;

namespace PromptGen;

/// <summary>
/// Registers a <see cref="PromptStore"/>, with a health check named <c>promptgen</c>. The host starts whatever the database's state.
/// </summary>
public static class PromptStoreServiceExtensions
{
    /// <summary>Adds a store in the SQLite file <c>prompts.db</c>, in the current folder.</summary>
    /// <param name="services">The container.</param>
    /// <param name="catalog">The compiled prompts: <c>PromptCatalog.All</c>, or several of them joined.</param>
    /// <param name="configure">Changes the settings.</param>
    /// <exception cref="InvalidOperationException">A prompt's project is not editable, or a store has been added already.</exception>
    public static IServiceCollection AddPromptStore(
        this IServiceCollection services,
        IEnumerable<PromptInfo> catalog,
        Action<PromptStoreOptions>? configure = null
    ) => services.AddPromptStore("prompts.db", catalog, configure);

    /// <summary>Adds a store in a SQLite file, which is made if it is missing.</summary>
    /// <inheritdoc cref="AddPromptStore(IServiceCollection, IEnumerable{PromptInfo}, Action{PromptStoreOptions})"/>
    public static IServiceCollection AddPromptStore(
        this IServiceCollection services,
        string path,
        IEnumerable<PromptInfo> catalog,
        Action<PromptStoreOptions>? configure = null
    ) => services.AddPromptStore(new SqliteFile(path), catalog, configure);

    /// <summary>Adds a store in a PostgreSQL or SQLite database. It does not dispose the data source.</summary>
    /// <inheritdoc cref="AddPromptStore(IServiceCollection, IEnumerable{PromptInfo}, Action{PromptStoreOptions})"/>
    public static IServiceCollection AddPromptStore(
        this IServiceCollection services,
        DbDataSource dataSource,
        IEnumerable<PromptInfo> catalog,
        Action<PromptStoreOptions>? configure = null
    )
    {
        ArgumentNullException.ThrowIfNull(dataSource);
        return services.AddPromptStore(_ => dataSource, catalog, configure);
    }

    /// <summary>Adds a store in a PostgreSQL or SQLite database whose data source is in the container.</summary>
    /// <inheritdoc cref="AddPromptStore(IServiceCollection, IEnumerable{PromptInfo}, Action{PromptStoreOptions})"/>
    public static IServiceCollection AddPromptStore(
        this IServiceCollection services,
        Func<IServiceProvider, DbDataSource> dataSource,
        IEnumerable<PromptInfo> catalog,
        Action<PromptStoreOptions>? configure = null
    )
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(dataSource);
        if (services.Any(service => service.ServiceType == typeof(PromptStore) && !service.IsKeyedService))
        {
            throw new InvalidOperationException("A prompt store has been added already. Add one, with all the catalogs joined by Concat.");
        }

        var compiled = Catalog.Of(catalog);
        var options = new PromptStoreOptions();
        configure?.Invoke(options);
        services.AddSingleton(provider =>
        {
            options.LoggerFactory ??= provider.GetService<ILoggerFactory>();
            var store = new PromptStore(dataSource(provider), compiled, options);

            // Waited for here, so that the first call has the live text even where no host starts the services.
            store.StartAsync(CancellationToken.None).GetAwaiter().GetResult();
            return store;
        });
        services.AddHostedService<StoreLifetime>();
        return services.Configure<HealthCheckServiceOptions>(checks =>
            checks.Registrations.Add(
                new(
                    "promptgen",
                    provider => new StoreHealthCheck(provider.GetRequiredService<PromptStore>()),
                    HealthStatus.Degraded,
                    tags: null
                )
            )
        );
    }
}

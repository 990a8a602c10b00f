using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using static PromptGen.Store.Tests.Samples;

namespace PromptGen.Store.Tests;

public class HostingTests
{
    [SkippableTheory, OnBothEngines]
    public async Task A_host_starts_with_the_live_text_and_writes_the_queue_as_it_stops(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        await (await database.OpenAsync()).GoLiveAsync("hello", "Hi");
        var fake = new FakeChatClient("Hello");
        using var host = await StartAsync(database, fake, Catalog);

        await host.Services.GetRequiredService<IChatClient>().GetResponseAsync(Hello);

        Assert.Equal("Hi", fake.Calls[0].Messages[0].Text);
        Assert.Equal(HealthStatus.Healthy, (await HealthAsync(host)).Status);
        await host.StopAsync();
        Assert.Equal(["1"], database.Query("SELECT revision FROM promptgen_executions"));
    }

    [SkippableTheory, OnBothEngines]
    public async Task A_host_starts_on_a_database_that_it_cannot_use_and_its_health_check_says_so(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        await (await database.OpenAsync()).GoLiveAsync("hello", "Hi");
        database.Execute("UPDATE promptgen_store SET schema_version = 2");
        var fake = new FakeChatClient("Hello");
        using var host = await StartAsync(database, fake, Catalog);

        await host.Services.GetRequiredService<IChatClient>().GetResponseAsync(Hello);

        var health = await HealthAsync(host);
        Assert.Equal((HelloText, HealthStatus.Degraded), (fake.Calls[0].Messages[0].Text, health.Status));
        Assert.StartsWith("The compiled prompts are used.", health.Description, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_health_check_names_a_prompt_whose_revision_is_unfit()
    {
        await using var database = new TestDatabase(DatabaseKind.Sqlite);
        await (await database.OpenAsync()).GoLiveAsync("ask", "{{ question }}{{ $urgent ? '!' : '?' }}");

        using var host = await StartAsync(database, new FakeChatClient(), NextCatalog);

        var health = await HealthAsync(host);
        Assert.Equal(HealthStatus.Degraded, health.Status);
        Assert.EndsWith("for: ask.", health.Description, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_container_with_no_host_and_no_logging_has_the_live_text_at_once()
    {
        await using var database = new TestDatabase(DatabaseKind.Sqlite);
        await (await database.OpenAsync()).GoLiveAsync("hello", "Hi");
        var services = new ServiceCollection().AddPromptStore(database.Address, Catalog, options => options.StartTimeout = Wait.Longest);

        using var provider = services.BuildServiceProvider(new ServiceProviderOptions { ValidateOnBuild = true });

        Assert.Equal("Hi", provider.GetRequiredService<PromptStore>().Resolve(Hello).Render());
        Assert.Throws<InvalidOperationException>(() => services.AddPromptStore(Catalog));
    }

    [Fact]
    public void The_middleware_says_how_to_get_a_store()
    {
        var failure = Assert.Throws<InvalidOperationException>(() => new FakeChatClient().AsBuilder().UsePromptStore().Build());

        Assert.Contains("AddPromptStore", failure.Message, StringComparison.Ordinal);
    }

    private static async Task<IHost> StartAsync(TestDatabase database, IChatClient client, IEnumerable<PromptInfo> catalog)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddHealthChecks();
        builder.Services.AddPromptStore(
            _ => database.Source,
            catalog,
            options => options.StartTimeout = options.ShutdownTimeout = Wait.Longest
        );
        builder.Services.AddChatClient(client).UsePromptStore();
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    private static async Task<HealthReportEntry> HealthAsync(IHost host) =>
        (await host.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync()).Entries["promptgen"];
}

using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace PromptGen.Hosting;

/// <summary>It is degraded at worst, since the program goes on working, and a restart would lose its snapshot.</summary>
internal sealed class StoreHealthCheck(PromptStore store) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var health = store.Health;
        var problems = new List<string>();
        if (health.Problem is { } problem)
        {
            problems.Add(health.RefreshedAt is null ? "The compiled prompts are used." : "The prompts that were last read are used.");
            problems.Add(problem);
        }

        if (health.Unfit.Count > 0)
        {
            problems.Add($"A live text does not fit, and is not used, for: {string.Join(", ", health.Unfit)}.");
        }

        var data = new Dictionary<string, object>
        {
            ["unfit"] = health.Unfit.Count,
            ["behind"] = health.Behind.Count,
            ["queued"] = health.Queued,
            ["dropped"] = health.Dropped,
        };
        var result =
            problems.Count == 0
                ? HealthCheckResult.Healthy(data: data)
                : HealthCheckResult.Degraded(string.Join(' ', problems), data: data);
        return Task.FromResult(result);
    }
}

using PromptGen.Panel.Http;
using PromptGen.Panel.Revisions;
using PromptGen.Panel.Text;
using PromptGen.Panel.Views;

namespace PromptGen.Panel.Results;

/// <summary>Which executions the reader asked for.</summary>
internal sealed record ExecutionFilter(PromptVariant? Variant, string? Only)
{
    public const string Errors = "errors";
    public const string Feedback = "feedback";

    public static ExecutionFilter Of(Fields query)
    {
        var only = query.Text("only");
        return only is null or Errors or Feedback ? new(query.Variant("variant"), only) : throw Fields.Invalid("only");
    }

    public PromptExecutionQuery ToQuery(Guid? before, int take) =>
        new()
        {
            Variant = Variant,
            OnlyErrors = Only == Errors,
            OnlyWithFeedback = Only == Feedback,
            Before = before,
            Take = take,
        };
}

internal sealed record ExecutionsView(PromptStatus Status, ExecutionFilter Filter, IReadOnlyList<PromptExecution> Rows)
{
    public required IReadOnlyList<PromptVariant> Choices { get; init; }

    public bool HasNewer { get; init; }

    public bool HasOlder { get; init; }
}

/// <summary>Single executions.</summary>
internal static class ExecutionEndpoints
{
    private const int PageSize = 50;
    private const int ExportedAtOnce = 500;

    public static async Task<IResult> ListAsync(Visit visit)
    {
        var status = await visit.GetStatusAsync();
        var filter = ExecutionFilter.Of(visit.Query);
        var before = visit.Query.Id("before");
        var found = await visit.Store.GetExecutionsAsync(status.Name, filter.ToQuery(before, PageSize + 1), visit.Cancellation);
        var now = DateTimeOffset.UtcNow;
        var results = await visit.Store.GetResultsAsync(
            status.Name,
            Period.All[^1].StartAt(now),
            now,
            cancellationToken: visit.Cancellation
        );
        var variants = results.Select(result => result.Variant).Concat(filter.Variant is { } chosen ? [chosen] : []);
        var view = new ExecutionsView(status, filter, [.. found.Take(PageSize)])
        {
            Choices = [.. variants.NewestFirst()],
            HasNewer = before is not null,
            HasOlder = found.Count > PageSize,
        };
        return new Html(ExecutionsPage.Of(visit, view));
    }

    public static async Task<IResult> ShowAsync(Visit visit)
    {
        var id = visit.Query.Id("id") ?? throw Fields.Invalid("id");
        var execution = await visit.Store.GetExecutionAsync(id, visit.Cancellation)
            ?? throw new KeyNotFoundException("There is no such execution. Old ones expire.");
        var status = await visit.Store.GetStatusAsync(execution.Name, visit.Cancellation);
        return new Html(ExecutionPage.Of(visit, execution, status));
    }

    /// <summary>A failure after the first part breaks the connection, so that a short file cannot pass for a whole one.</summary>
    public static async Task<IResult> ExportAsync(Visit visit)
    {
        var status = await visit.GetStatusAsync();
        var filter = ExecutionFilter.Of(visit.Query);
        Task<IReadOnlyList<PromptExecution>> ReadAsync(Guid? before) =>
            visit.Store.GetExecutionsAsync(status.Name, filter.ToQuery(before, ExportedAtOnce), visit.Cancellation);

        var first = await ReadAsync(null);
        async Task WriteAsync(Stream body)
        {
            await body.WriteAsync(Csv.Header, visit.Cancellation);
            for (var part = first; part.Count > 0; part = await ReadAsync(part[^1].Id))
            {
                await body.WriteAsync(Csv.Rows(part), visit.Cancellation);
            }
        }

        return TypedResults.Stream(WriteAsync, "text/csv; charset=utf-8", $"{Download.LastPart(status.Name)}-executions.csv");
    }
}

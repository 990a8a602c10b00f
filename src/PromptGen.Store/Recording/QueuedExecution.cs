namespace PromptGen.Recording;

/// <summary>An execution as its caller left it. Pricing it and fitting it to the tables is the writer's work.</summary>
/// <param name="Execution">What happened.</param>
/// <param name="Id">Its id.</param>
/// <param name="AskedModel">Has the price where the model that answered has none, as when that is a dated snapshot of it.</param>
internal readonly record struct QueuedExecution(PromptExecution Execution, Guid Id, string? AskedModel = null)
{
    public long TextLength => (long)(Execution.Input?.Length ?? 0) + (Execution.Output?.Length ?? 0);
}

namespace PromptGen.Store.Tests;

internal static class StoreExtensions
{
    public static async Task<PromptVariant> GoLiveAsync(this PromptStore store, string name, string text)
    {
        var saved = await store.SaveAsync(name, text);
        await store.ActivateAsync(name, saved.Number);
        return PromptVariant.OfRevision(saved.Number);
    }

    public static async Task<PromptStatus> StatusAsync(this PromptStore store, string name) =>
        Assert.IsType<PromptStatus>(await store.GetStatusAsync(name));

    public static Task<IReadOnlyList<PromptResult>> AllResultsAsync(this PromptStore store, string name) =>
        store.GetResultsAsync(name, DateTimeOffset.MinValue, DateTimeOffset.MaxValue);

    public static async Task<long> CountCallsAsync(this PromptStore store, string name) =>
        (await store.AllResultsAsync(name)).Sum(result => result.Calls);

    public static IChatClient Around(this PromptStore store, IChatClient inner) => inner.AsBuilder().UsePromptStore(store).Build();
}

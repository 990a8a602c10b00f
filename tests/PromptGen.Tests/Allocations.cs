namespace PromptGen.Tests;

internal static class Allocations
{
    /// <summary>The bytes of the least of a few runs, since the first ones fill pools and caches.</summary>
    public static long Allocated(Func<object> action) =>
        Enumerable
            .Range(0, 5)
            .Min(_ =>
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                GC.KeepAlive(action());
                return GC.GetAllocatedBytesForCurrentThread() - before;
            });
}

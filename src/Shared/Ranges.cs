namespace PromptGen.Shared;

internal static class Ranges
{
    /// <summary>
    /// How many numbers lie from <paramref name="start"/> up to, and without, <paramref name="stop"/>. The step is not zero.
    /// </summary>
    public static long Count(long start, long stop, long step) =>
        Math.Max(0, step > 0 ? (stop - start + step - 1) / step : (start - stop - step - 1) / -step);
}

namespace PromptGen.Shared;

/// <summary>ISO 8601, with a fraction of a second only where there is one.</summary>
internal static class IsoFormats
{
    public const string Date = "yyyy-MM-dd";
    public const string Time = "HH:mm:ss.FFFFFFF";
    public const string DateTime = Date + "'T'" + Time + "K";
    public const string DateTimeOffset = Date + "'T'" + Time + "zzz";
}

namespace PromptGen;

/// <summary>The store's database cannot be used: it is down, damaged, or has a newer schema.</summary>
public sealed class PromptStoreException : Exception
{
    internal PromptStoreException(string message, Exception? cause = null)
        : base(message, cause) { }

    /// <summary>This version of the store can never use the database, so waiting will not help.</summary>
    internal bool IsRefusal { get; init; }
}

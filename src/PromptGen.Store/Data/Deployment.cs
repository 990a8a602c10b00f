using PromptGen.Live;

namespace PromptGen.Data;

internal static class Deployment
{
    public static Task NoteAsync(Database database, Catalog catalog, CancellationToken cancellation) => Task.CompletedTask;
}

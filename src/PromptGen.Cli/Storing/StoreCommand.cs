using System.CommandLine;

namespace PromptGen.Cli.Storing;

internal sealed class StoreCommand : Command
{
    public StoreCommand()
        : base("store", "Lists, pushes, pulls and switches the prompts in a store.")
    {
        var database = new Option<string>("--db")
        {
            Description =
                $"A SQLite file, or a PostgreSQL connection string or URL. By default {StoreAddress.Variable}, or else prompts.db.",
            HelpName = "DATABASE",
            Recursive = true,
        };
        Add(database);
        Add(new StoreListCommand(database));
        Add(new PushCommand(database));
        Add(new PullCommand(database));
        Add(new StoreActivateCommand(database));
        Add(new ResetCommand(database));
    }
}

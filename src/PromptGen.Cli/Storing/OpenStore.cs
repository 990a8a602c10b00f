using System.Data.Common;
using PromptGen.Data;
using PromptGen.Live;

namespace PromptGen.Cli.Storing;

/// <summary>A database, with the compiled prompts that programs have noted in it.</summary>
internal sealed class OpenStore(DbDataSource source, IReadOnlyList<PromptContract> deployed)
{
    public Catalog Deployed { get; } = new(deployed);

    public static async Task<OpenStore> ReadAsync(DbDataSource source, bool mayCreate)
    {
        var prompts = await Deployment.ReadAsync(new(source) { MayMigrate = mayCreate });
        return new(source, [.. prompts.SelectMany(DeployedPrompts.Compile)]);
    }

    /// <summary>
    /// A store that checks against the deployed prompts, and against these where no program has one of the name.
    /// It is not started, so it polls nothing, expires nothing, and notes no deployment.
    /// </summary>
    public PromptStore Store(IEnumerable<PromptContract>? local = null)
    {
        var undeployed = local?.Where(contract => Deployed.Find(contract.Info.Name) is null) ?? [];
        return new(source, new(deployed.Concat(undeployed)), new());
    }

    public static async Task<PromptStatus> RequireAsync(PromptStore store, string name) =>
        await store.GetStatusAsync(name)
        ?? throw new Failure(ExitCode.Unreadable, $"The store has no prompt named {name.Quoted()}. See 'promptgen store list'.");
}

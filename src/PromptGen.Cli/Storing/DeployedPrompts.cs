using PromptGen.Compiler;
using PromptGen.Data;

namespace PromptGen.Cli.Storing;

/// <summary>Makes contracts of the sources that programs have noted in the store.</summary>
internal static class DeployedPrompts
{
    public static IReadOnlyList<PromptContract> Compile(DeployedVersion[] versions) => PromptContract.Of([.. versions.SelectMany(Compile)]);

    /// <summary>The includes and the files of settings that differ between a project's prompt and the deployed one.</summary>
    public static List<string> ChangedSince(this PromptContract local, PromptContract deployed)
    {
        var before = SideFiles(deployed);
        return [.. SideFiles(local).Where(file => before.GetValueOrDefault(file.Key) != file.Value).Select(file => file.Key)];
    }

    private static IEnumerable<CompileResult> Compile(DeployedVersion version)
    {
        var bundle = Bundle.Unpack(version.Sources);
        var result = bundle.Compile(bundle.Unit);
        yield return result;

        // A project says which version is active by the class that follows it.
        if (version.IsActive && bundle.Unit.Editions[0].Version is not null)
        {
            yield return bundle.Compile(bundle.Unit with { IsAlias = true });
        }
    }

    private static Dictionary<string, string> SideFiles(PromptContract contract)
    {
        var bundle = contract.Bundle;
        var others = bundle.Files.Where(file => !bundle.Unit.Editions[0].Parts.Any(part => part.Item.Path == file.Key));
        return others.ToDictionary(file => Paths.Relative(bundle.Spec.Folder, file.Key), file => file.Value);
    }
}

using Microsoft.Build.Framework;
using Mono.Cecil;

namespace PromptGen.Packing;

/// <summary>
/// Copies the assemblies that the C# compiler loads. The compiler keeps one assembly of each name for the analyzers of all
/// packages, so each library gets a name of PromptGen's own.
/// </summary>
public sealed class IsolateAnalyzers : Microsoft.Build.Utilities.Task
{
    private const string OwnPrefix = "PromptGen.";

    /// <summary>The generator, and all that it needs and the compiler does not have.</summary>
    [Required]
    public ITaskItem[] Assemblies { get; set; } = [];

    /// <summary>The compiler's own libraries, each with the highest <c>Version</c> that a reference to it may ask for.</summary>
    public ITaskItem[] CompilerLibraries { get; set; } = [];

    /// <summary>What the generator was compiled against. Writing a constant of an enum's type takes that enum's definition.</summary>
    public ITaskItem[] References { get; set; } = [];

    /// <summary>Where the copies go.</summary>
    [Required]
    public string OutputFolder { get; set; } = "";

    /// <inheritdoc/>
    public override bool Execute()
    {
        using var resolver = new DefaultAssemblyResolver();
        foreach (var folder in References.Select(reference => Path.GetDirectoryName(reference.ItemSpec)).Distinct())
        {
            resolver.AddSearchDirectory(folder);
        }

        var libraries = Assemblies.Select(item => item.GetMetadata("Filename")).Where(IsLibrary).ToList();
        Directory.CreateDirectory(OutputFolder);
        foreach (var item in Assemblies)
        {
            using var module = ModuleDefinition.ReadModule(item.ItemSpec, new ReaderParameters { AssemblyResolver = resolver });
            Copy(module, libraries);
        }

        return true;
    }

    private static bool IsLibrary(string name) => !name.StartsWith(OwnPrefix, StringComparison.Ordinal);

    // The library's signature cannot hold for changed bytes, so its key goes with its name.
    private static void Rename(AssemblyNameReference name)
    {
        name.Name = OwnPrefix + name.Name;
        name.PublicKey = [];
        name.PublicKeyToken = [];
        name.HasPublicKey = false;
    }

    private void Copy(ModuleDefinition module, List<string> libraries)
    {
        var name = module.Assembly.Name;
        if (IsLibrary(name.Name))
        {
            Rename(name);
            module.Name = name.Name + ".dll";
            module.Attributes &= ~ModuleAttributes.StrongNameSigned;
        }

        foreach (var reference in module.AssemblyReferences)
        {
            LowerVersion(reference);
            if (libraries.Contains(reference.Name))
            {
                Rename(reference);
            }
        }

        // An editor tells analyzers' files apart by their module IDs, so a copy must not keep the original's.
        module.Write(Path.Combine(OutputFolder, name.Name + ".dll"), new WriterParameters { DeterministicMvid = true });
    }

    private void LowerVersion(AssemblyNameReference reference)
    {
        foreach (var library in CompilerLibraries.Where(library => library.ItemSpec == reference.Name))
        {
            var highest = Version.Parse(library.GetMetadata("Version"));
            if (reference.Version > highest)
            {
                reference.Version = highest;
            }
        }
    }
}

using Mono.Cecil;

namespace PromptGen.Package.Tests.Build;

/// <summary>What the package loads into the C# compiler, beside the analyzers of other packages.</summary>
public sealed class AnalyzerAssemblyTests : IDisposable
{
    // What the compiler of Visual Studio 2022 version 17.8, the oldest with .NET 8, has and redirects to.
    private static readonly Dictionary<string, Version> InTheCompiler = new()
    {
        ["netstandard"] = new(2, 0, 0, 0),
        ["Microsoft.CodeAnalysis"] = new(4, 8, 0, 0),
        ["Microsoft.CodeAnalysis.CSharp"] = new(4, 8, 0, 0),
        ["System.Buffers"] = new(4, 0, 3, 0),
        ["System.Collections.Immutable"] = new(7, 0, 0, 0),
        ["System.Memory"] = new(4, 0, 1, 2),
        ["System.Runtime.CompilerServices.Unsafe"] = new(6, 0, 0, 0),
    };

    private readonly PackedPackage _package = new("PromptGen");
    private readonly Dictionary<string, ModuleDefinition> _analyzers;

    public AnalyzerAssemblyTests() => _analyzers = InFolder("analyzers/").ToDictionary(path => path, _package.Module);

    public void Dispose() => _package.Dispose();

    [Fact]
    public void Each_has_a_name_of_PromptGens_own()
    {
        Assert.Contains("analyzers/dotnet/cs/PromptGen.Generator.dll", _analyzers.Keys);
        Assert.All(_analyzers, pair =>
        {
            var name = pair.Value.Assembly.Name.Name;
            Assert.StartsWith("PromptGen.", name, StringComparison.Ordinal);
            Assert.Equal($"{name}.dll", Path.GetFileName(pair.Key));
        });
    }

    [Fact]
    public void None_keeps_the_module_ID_of_its_original()
    {
        var originals = InFolder("tasks/").Select(path => _package.Module(path).Mvid);

        Assert.Empty(_analyzers.Values.Select(module => module.Mvid).Intersect(originals));
    }

    [Fact]
    public void Each_refers_only_to_the_others_and_to_what_Visual_Studio_2022s_compiler_has()
    {
        var packed = _analyzers.Values.Select(module => module.Assembly.FullName).ToList();
        var outside = _analyzers.Values.SelectMany(module => module.AssemblyReferences).Where(name => !packed.Contains(name.FullName));

        Assert.All(outside, name => Assert.True(InTheCompiler.TryGetValue(name.Name, out var most) && name.Version <= most, name.FullName));
    }

    [Fact]
    public void All_that_they_use_of_System_Memory_is_in_that_compilers_version()
    {
        using var memory = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, "data/System.Memory.dll"));
        var types = _analyzers.Values.SelectMany(module => module.GetTypeReferences()).Where(IsFromMemory);
        var methods = _analyzers
            .Values.SelectMany(module => module.GetMemberReferences())
            .OfType<MethodReference>()
            .Where(method => IsFromMemory(method.DeclaringType))
            .ToList();

        Assert.Equal(InTheCompiler["System.Memory"], memory.Assembly.Name.Version);
        Assert.NotEmpty(methods);
        Assert.All(types, type => Assert.NotNull(memory.GetType(type.FullName)));
        Assert.All(methods, method =>
        {
            var owner = memory.GetType(method.DeclaringType.GetElementType().FullName);
            Assert.True(MetadataResolver.GetMethod(owner.Methods, method) is not null, method.FullName);
        });
    }

    private static bool IsFromMemory(TypeReference type) => type.Scope.Name == "System.Memory";

    private IEnumerable<string> InFolder(string folder) =>
        _package.AssemblyPaths.Where(path => path.StartsWith(folder, StringComparison.Ordinal));
}

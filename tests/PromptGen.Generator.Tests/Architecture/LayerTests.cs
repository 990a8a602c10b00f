using System.Text.RegularExpressions;
using Mono.Cecil;
using PromptGen.Compiler;

namespace PromptGen.Generator.Tests.Architecture;

/// <summary>Holds the compiled code to the table of layers in docs/architecture.md.</summary>
public partial class LayerTests
{
    private const string Compiler = "PromptGen.Compiler.";
    private const string EachSyntax = "Formats.*";

    private static readonly List<(string Layer, string[] Uses)> Table =
    [
        .. Row()
            .Matches(File.ReadAllText(Repository.PathTo("docs/architecture.md")))
            .Select(row => (row.Groups["layer"].Value, row.Groups["uses"].Captures.Select(capture => capture.Value).ToArray())),
    ];

    [Fact]
    public void A_layer_may_use_only_layers_above_it_in_the_table()
    {
        Assert.NotEmpty(Table);
        for (var i = 0; i < Table.Count; i++)
        {
            Assert.Empty(Table[i].Uses.Except(Table.Take(i).Select(row => row.Layer)));
        }
    }

    [Fact]
    public void Each_layer_uses_only_what_the_table_allows()
    {
        var faults = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var assembly in new[] { typeof(PromptCompiler).Assembly, typeof(PromptGenerator).Assembly })
        {
            using var module = ModuleDefinition.ReadModule(assembly.Location);
            foreach (var type in module.GetTypes())
            {
                var from = LayerOf(type);
                var wrong = TypesUsedBy(type).Where(used => from is not null && LayerOf(used) is { } to && !MayUse(from, to));
                faults.UnionWith(wrong.Select(used => $"{type.FullName} uses {used.FullName}"));
            }
        }

        Assert.True(faults.Count == 0, string.Join("\n", faults));
    }

    private static bool MayUse(string from, string to) => from == to || Reach(RowOf(from)).Contains(RowOf(to));

    private static string RowOf(string layer) => layer.StartsWith("Formats.", StringComparison.Ordinal) ? EachSyntax : layer;

    private static IEnumerable<string> Reach(string layer) =>
        Table.Single(row => row.Layer == layer).Uses.SelectMany(used => Reach(used).Append(used));

    private static string? LayerOf(TypeReference type)
    {
        while (type.DeclaringType is { } outer)
        {
            type = outer;
        }

        return type.Namespace switch
        {
            "PromptGen.Generator.Emit" => "Emit",
            "PromptGen.Generator" or "PromptGen.Compiler" => "PromptCompiler",
            var space when space.StartsWith(Compiler + "Formats.", StringComparison.Ordinal) => space[Compiler.Length..],
            var space when space.StartsWith(Compiler, StringComparison.Ordinal) => space[Compiler.Length..].Split('.')[0],
            _ => null,
        };
    }

    private static IEnumerable<TypeReference> TypesUsedBy(TypeDefinition type)
    {
        var operands = type
            .Methods.Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .Select(instruction => instruction.Operand);
        object?[] members = [type.BaseType, .. type.Interfaces.Select(face => face.InterfaceType), .. type.Fields, .. type.Methods];
        return members.Concat(operands).SelectMany(TypesIn);
    }

    private static IEnumerable<TypeReference> TypesIn(object? item) =>
        item switch
        {
            GenericParameter => [],
            GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(TypesIn),
            TypeSpecification wrapper => TypesIn(wrapper.ElementType),
            TypeReference type => [type],
            FieldReference field => [.. TypesIn(field.DeclaringType), .. TypesIn(field.FieldType)],
            GenericInstanceMethod generic => [.. TypesIn(generic.ElementMethod), .. generic.GenericArguments.SelectMany(TypesIn)],
            MethodReference method => method
                .Parameters.Select(parameter => parameter.ParameterType)
                .Append(method.ReturnType)
                .Append(method.DeclaringType)
                .SelectMany(TypesIn),
            _ => [],
        };

    [GeneratedRegex(@"^\| `(?<layer>[A-Z][A-Za-z]+(\.\*)?)` \| (nothing|(`(?<uses>[^`]+)`(, )?)+) \|", RegexOptions.Multiline)]
    private static partial Regex Row();
}

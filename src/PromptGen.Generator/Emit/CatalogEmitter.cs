using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>Writes <c>PromptCatalog</c>.</summary>
internal static class CatalogEmitter
{
    private const string List = $"{Generic}IReadOnlyList<{Runtime}PromptInfo>";

    public static string Emit(TypeName catalog, bool isPublic, IEnumerable<PromptUnit> units)
    {
        var code = new CodeWriter(catalog.Namespace);
        code.Line("/// <summary>The prompts of this project.</summary>");
        code.Line(CodeWriter.GeneratedCode);
        code.Block($"{(isPublic ? "public" : "internal")} static partial class {catalog.Name}", () =>
        {
            // Where hot reload can change a prompt, the list is made anew each time.
            code.Line($"private static {List}? __all;");
            code.Line();
            code.Line("/// <summary>Every prompt, and every version of one, in the order of their paths.</summary>");
            const string IsCached = "__all is not null && !global::System.Reflection.Metadata.MetadataUpdater.IsSupported";
            code.Block(
                $"public static {List} All => {IsCached} ? __all : __all = global::System.Array.AsReadOnly(new {Runtime}PromptInfo[]",
                () =>
                {
                    // The class of an active version shares that version's PromptInfo.
                    foreach (var unit in units.Where(unit => !unit.IsAlias))
                    {
                        code.Line($"global::{Dotted(unit.Type.ToString())}.PromptInfo,");
                    }
                },
                ");"
            );
        });
        return code.ToString();
    }
}

using PromptGen.Compiler.Planning;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>Writes <c>PromptCatalog</c>.</summary>
internal static class CatalogEmitter
{
    public static string Emit(Project project, IEnumerable<PromptUnit> units, bool isWatched)
    {
        var code = new CodeWriter(project.Catalog.Namespace);
        code.Line("/// <summary>The prompts of this project.</summary>");
        code.Line(CodeWriter.GeneratedCode);
        code.Block($"{("public".EqualsIgnoringCase(project.Spec.Accessibility) ? "public" : "internal")} static partial class {project.Catalog.Name}", () =>
        {
            code.Line("/// <summary>Every prompt, and every version of one, in the order of their paths.</summary>");

            // Hot reload runs no initializer again.
            code.Block($"public static {Generic}IReadOnlyList<{Runtime}PromptInfo> All {(isWatched ? "=>" : "{ get; } =")} global::System.Array.AsReadOnly(new {Runtime}PromptInfo[]", () =>
            {
                // The class of an active version shares that version's PromptInfo.
                foreach (var unit in units.Where(unit => !unit.IsAlias))
                {
                    code.Line($"global::{Dotted(unit.Type.ToString())}.PromptInfo,");
                }
            }, ");");
        });
        return code.ToString();
    }
}

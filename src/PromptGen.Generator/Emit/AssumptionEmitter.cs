using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>
/// Has the C# compiler check what the examples assume of the user's types, which the generator never sees.
/// Each assumption is a call that never runs, to two overloads of which the wrong one is obsolete.
/// </summary>
internal static class AssumptionEmitter
{
    public static void Emit(CodeWriter code, CompiledPrompt prompt, TypeEmitter types)
    {
        if (prompt.Assumptions.Count == 0)
        {
            return;
        }

        var values = new ValueEmitter(prompt, types);
        foreach (var repeat in prompt.Body.Flatten().OfType<Repeat>().Where(repeat => repeat.Source is PropertyValue or LoopValue))
        {
            var entry = $"{Values}.Entries(ref output, {values.Code(repeat.Source)}).Current";
            var item = repeat.IsOverEntries ? $"{entry}.Value" : $"{Values}.Items(ref output, {values.Code(repeat.Source)})[0]";
            values.Loops[repeat.Loop] = new(item, $"{entry}.Key", "0", "0", "");
        }

        for (var i = 0; i < prompt.Assumptions.Count; i++)
        {
            var (doubt, holds, (rule, location, message)) = prompt.Assumptions[i];
            var name = $"__Example{i + 1}";
            var isError = rule.IsError ? "true" : "false";
            var obsolete = $"[global::System.Obsolete({String(message)}, {isError}, DiagnosticId = {String(rule.Id)})] ";
            code.Line();
            code.Line($"{(holds ? "" : obsolete)}private static void {name}({TypeOf(doubt.Kind)} value) {{ }}");
            code.Line($"{(holds ? obsolete : "")}private static void {name}(object? value) {{ }}");
            code.Block($"private void {name}Check(ref {Services}LengthSink output)", () =>
            {
                code.Line($"#pragma warning restore {rule.Id}");
                code.Line($"{name}({values.Code(doubt.Subject)});", location, name);
            });
        }
    }

    private static string TypeOf(DoubtKind kind) =>
        kind switch
        {
            DoubtKind.Enum => "global::System.Enum?",
            DoubtKind.Double => "double?",
            _ => "global::System.Collections.IEnumerable?",
        };
}

using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>
/// Has the C# compiler check what the examples assume of the user's types, which the generator never sees.
/// Each assumption is a call that never runs, to two overloads of which the wrong one is obsolete.
/// </summary>
internal static class AssumptionEmitter
{
    public static void Emit(CodeWriter code, CompiledPrompt prompt, ValueEmitter values)
    {
        foreach (var repeat in prompt.Body.Flatten().OfType<Repeat>().Where(repeat => IsPath(repeat.Source, values)))
        {
            var list = StatementEmitter.Unwrapped(values.Code(repeat.Source));
            var source = StatementEmitter.SourceOf(list, repeat.Source.Type, repeat.IsOverEntries, witness: "null");
            var item = repeat.IsOverEntries ? $"{source}.Current.Value" : $"{source}[0]";
            values.Loops[repeat.Loop] = new(item, repeat.IsOverEntries ? $"{source}.Current.Key" : "0", "0", "0", "");
        }

        for (var i = 0; i < prompt.Assumptions.Count; i++)
        {
            var (doubt, holds, (rule, location, message)) = prompt.Assumptions[i];
            if (!IsPath(doubt.Subject, values))
            {
                continue;
            }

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

    // What a function or a variable gave cannot be named outside the rendering.
    private static bool IsPath(Value value, ValueEmitter values) =>
        value switch
        {
            PropertyValue { Property.Name: "[]" } => false,
            PropertyValue property => property.Owner is null || IsPath(property.Owner, values),
            LoopValue loop => values.Loops.ContainsKey(loop.Loop),
            _ => false,
        };

    private static string TypeOf(DoubtKind kind) =>
        kind switch
        {
            DoubtKind.Enum => "global::System.Enum?",
            DoubtKind.Double => "double?",
            _ => "global::System.Collections.IEnumerable?",
        };
}

using PromptGen.Compiler;
using PromptGen.Compiler.Diagnostics;
using PromptGen.Generator.Emit;

namespace PromptGen.Generator;

/// <summary>A source file to add or, where emitting it ran into a bug, the error to report instead.</summary>
internal sealed record GeneratedFile(string HintName, string Code, Diagnostic? Crash = null)
{
    public static GeneratedFile? For(CompileResult result, EmitOptions options, bool isPacked, CancellationToken cancellation)
    {
        if (result.Prompt is not { } prompt || options.Clashing.Contains(prompt.Unit))
        {
            return null;
        }

        var type = prompt.Unit.Type;
        var twin = options.CaseTwins.TakeWhile(other => other != type).Count();
        var suffix = twin < options.CaseTwins.Count ? $".{twin + 2}" : "";
        try
        {
            var code = prompt.Unit.IsScript
                ? new AgentEmitter(prompt, options, isPacked, cancellation).Emit()
                : new ClassEmitter(prompt, options, isPacked, cancellation).Emit(
                    options.IsEditable && !prompt.IsBroken ? Bundle.Pack(result.Sources) : null
                );
            return new($"{type}{suffix}.g.cs", code);
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            return new("", "", Diagnostic.Crash(prompt.Unit.Lead.Path, e));
        }
    }
}

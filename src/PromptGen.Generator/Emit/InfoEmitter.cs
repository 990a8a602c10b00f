using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>Writes a class's <c>PromptInfo</c>.</summary>
internal static class InfoEmitter
{
    private const string Type = Runtime + "PromptInfo";

    public static void Emit(CodeWriter code, CompiledPrompt prompt, EmitOptions options, TypeEmitter types, bool isEditable = false)
    {
        code.Line("/// <summary>What the prompt's file says about it.</summary>");
        var version = prompt is { Unit.IsAlias: true, FolderVersion: { } active } ? prompt.Unit.TypeOfVersion(active) : null;
        if (version is not null && !options.Clashing.Any(unit => unit.Type == version))
        {
            code.Line($"public static {Type} PromptInfo => global::{Dotted(version.ToString())}.PromptInfo;");
        }
        else
        {
            // Hot reload replaces a method's body but runs no initializer again, so the hash tells when the cached value is old.
            var hash = String(PromptHash.Of(prompt));
            var attach = isEditable ? $"{EditableEmitter.Editable}.Attach({EditableEmitter.Method}, " : "";
            code.Block(
                $"public static {Type} PromptInfo => __info?.Hash == {hash} ? __info : __info = {attach}new {Type}",
                () => EmitMembers(code, prompt, hash, types),
                isEditable ? ");" : ";"
            );
            code.Line();
            code.Line($"private static {Type}? __info;");
        }

        if (!prompt.Unit.IsScript)
        {
            code.Line();
            code.Line($"{Type} {Runtime}IPrompt.Info => PromptInfo;");
        }
    }

    private static void EmitMembers(CodeWriter code, CompiledPrompt prompt, string hash, TypeEmitter types)
    {
        IEnumerable<string> Assignments(params (string Name, object? Value)[] members) =>
            members.Where(member => member.Value is not (null or false)).Select(member => $"{member.Name} = {types.Scalar(member.Value)}");

        void EmitList(string name, string element, List<IEnumerable<string>> items)
        {
            if (items.Count > 0)
            {
                code.Block(
                    $"{name} = new {Runtime}{element}[]",
                    () => items.ForEach(item => code.Line($"new() {{ {string.Join(", ", item)} }},")),
                    ","
                );
            }
        }

        var settings = prompt.Settings;
        code.Line($"Hash = {hash},");
        var assignments = Assignments(
            ("Name", prompt.Unit.Name),
            ("Version", prompt.Version),
            ("Description", settings.Description),
            ("Provider", settings.Provider),
            ("Model", settings.Model),
            ("Temperature", settings.Temperature),
            ("MaxTokens", settings.MaxTokens)
        );
        foreach (var assignment in assignments)
        {
            code.Line(assignment + ",");
        }

        EmitList(
            "Models",
            "PromptModel",
            [.. settings.Models.Select(model => Assignments(("Provider", model.Provider), ("Model", model.Model)))]
        );
        // Strings cost the C# compiler a fraction of what objects with initializers do.
        if (prompt.Parameters.Count > 0 && prompt.Parameters.All(parameter => parameter.Description is null))
        {
            var declarations = prompt.Parameters.Select(parameter =>
                $"{(parameter.IsRequired ? "required" : "optional")} {parameter.Name}"
            );
            code.Line($"Parameters = {Values}.Parameters({string.Join(", ", declarations.Select(types.Scalar))}),");
        }
        else
        {
            var parameters = prompt.Parameters.Select(parameter =>
                Assignments(("Name", parameter.Name), ("IsRequired", parameter.IsRequired), ("Description", parameter.Description))
            );
            EmitList("Parameters", "PromptParameter", [.. parameters]);
        }

        if (settings.Metadata.Entries.Count > 0)
        {
            code.Line($"Metadata = {types.Untyped(ValueReader.Untyped(settings.Metadata))},");
        }
    }
}

using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>Reads <c>input_variables</c> or, in the older schema, the <c>parameters</c> of <c>input</c>.</summary>
internal static class InputVariables
{
    public static IReadOnlyList<DeclareNode> Read(KernelConfig config, DiagnosticBag diagnostics)
    {
        var older = config.Map["input"] is DataMap input ? new KernelConfig(input, diagnostics).Map["parameters"] : null;
        var items = (config.Map["input_variables"] ?? older)?.AsItems() ?? [];
        return [.. items.Select(item => Read(item, diagnostics)).OfType<Declaration>().Select(variable => new DeclareNode(variable))];
    }

    private static Declaration? Read(DataNode item, DiagnosticBag diagnostics)
    {
        // LangChain's YAML has the same key, with bare names.
        if (item is DataScalar { Value: string } bare)
        {
            return new(bare.Span, bare.Text) { OnlyIfUsed = true };
        }

        var variable = new KernelConfig(item as DataMap ?? DataMap.Empty(item.Span), diagnostics);
        if (variable.Map["name"] is not DataScalar name)
        {
            diagnostics.Add(Rules.InvalidSetting, item.Span, "This input variable has no name. Write it as { \"name\": \"topic\" }.");
            return null;
        }

        var fallback = variable.Map["default"] ?? variable.Map["defaultvalue"];
        var isOptional = variable.Keys.Flag("is_required") == false || fallback is not null;
        var description = variable.Keys.Text("description")?.Text.TrimEnd('\n');
        return new(name.Span, name.Text)
        {
            Default = fallback,
            IsRequired = isOptional ? false : null,
            Description = description is "" ? null : description,
            OnlyIfUsed = true,
        };
    }
}

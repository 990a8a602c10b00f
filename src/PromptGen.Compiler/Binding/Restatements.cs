using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Binding;

/// <summary>Holds what a revision declares of a parameter to the property that the class has. Only a format can be new.</summary>
internal static class Restatements
{
    private const string KernelCall = "The result of {{";

    /// <summary>The parameter's type, with the revision's format.</summary>
    public static PromptType Check(Declaration? declared, Property parameter, DiagnosticBag diagnostics)
    {
        if (declared is null)
        {
            return parameter.Type;
        }

        if (DifferenceOf(declared, parameter) is var (span, fact))
        {
            var message = $"In the compiled class, {parameter.Name.Quoted()} {fact}, and a revision cannot change that.";
            diagnostics.Add(Rules.InvalidSetting, span, $"{message} Put it back, or change the prompt's file and build again.");
        }

        var isCompiled = declared.Format?.Text == parameter.Type.Innermost.Format;
        return declared.Format is { } format ? TypeNames.WithFormat(parameter.Type, format, diagnostics, isCompiled) : parameter.Type;
    }

    private static (Span Span, string Fact)? DifferenceOf(Declaration declared, Property parameter)
    {
        var type = parameter.Type;
        var options = type.Options.Select(option => option.Text);
        if (declared.Options is { } listed && !listed.Select(option => option.Text).SequenceEqual(options))
        {
            return (declared.Span, $"has the type {type}");
        }

        if (declared is { Options: null, Type: { } name } && Spelled(TypeNames.Parse(name, [])) != Spelled(type))
        {
            return (name.Span, $"has the type {type}");
        }

        if (declared.IsRequired == true && !parameter.IsRequired)
        {
            return (declared.Span, "may be left out");
        }

        if (declared.Default is { } value && !IsSameDefault(value, parameter))
        {
            return (
                value.Span,
                parameter.Default is null ? "has no default" : $"has the default {JsonText.Of(parameter.Default).Clipped(80)}"
            );
        }

        // Semantic Kernel's calls are parameters that are numbered in the order of the text.
        var isOtherCall =
            declared.Description?.HasAt(0, KernelCall) == true && Squeezed(declared.Description) != Squeezed(parameter.Description);
        return isOtherCall ? (declared.Span, $"is described as {(parameter.Description ?? "").Quoted()}") : null;
    }

    private static bool IsSameDefault(DataNode value, Property parameter)
    {
        var given = new ValueReader([]) { AllowsUnknown = true }.Read(value, parameter.Type, parameter.Name);
        return (given is not null || parameter.DeclaredDefault is not null) && JsonText.Of(given) == JsonText.Of(parameter.Default);
    }

    private static string Spelled(PromptType type) => type.ToString().TrimEnd('?').Replace("global::", "");

    private static string Squeezed(string? text) => new([.. (text ?? "").Where(c => !char.IsWhiteSpace(c)).Select(char.ToLowerInvariant)]);
}

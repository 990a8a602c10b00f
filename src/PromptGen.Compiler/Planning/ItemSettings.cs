using PromptGen.Compiler.Files;

namespace PromptGen.Compiler.Planning;

/// <summary>Checks what an item lets its prompt reach.</summary>
internal static class ItemSettings
{
    public static string? ReadFunctionsClass(PromptItem item, ProjectSpec project, DiagnosticBag diagnostics)
    {
        var name = (item.Functions ?? project.Functions)?.Trim();
        name = name is not null && name.HasAt(0, "global::") ? name["global::".Length..] : name;
        if (name is null || (name.Length <= Limits.NameLength && Names.IsDotted(name)))
        {
            return name;
        }

        var setting = item.Functions is null ? "PromptGenFunctions" : "The PromptFile item's Functions";
        Report(item, $"{setting} is {name.Quoted()}, which is no class name. Give one full name, such as 'Shop.Helpers'.", diagnostics);
        return null;
    }

    public static void CheckShell(PromptItem item, DiagnosticBag diagnostics)
    {
        if (item is { Shell: { } shell, AllowsShell: false } && !"false".EqualsIgnoringCase(shell.Trim()))
        {
            Report(item, $"The PromptFile item's Shell is {shell.Quoted()}. Use 'true' or 'false'.", diagnostics);
        }
        else if (item is { AllowsShell: true, ClassName: nameof(item.Shell) })
        {
            Report(item, "A class that may use the shell has the property Shell, so it needs another ClassName.", diagnostics);
        }
    }

    private static void Report(PromptItem item, string message, DiagnosticBag diagnostics) =>
        diagnostics.Add(new(Rules.InvalidItem, Location.AtLine(item.Path), message) { Identity = message });
}

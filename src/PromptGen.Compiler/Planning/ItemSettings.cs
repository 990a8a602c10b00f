using PromptGen.Compiler.Files;
using PromptGen.Compiler.Syntax;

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

    public static void CheckDirectives(PromptItem item, ProjectSpec project, DiagnosticBag diagnostics)
    {
        var names = ParseOptions.NamesIn(item.Directives);
        foreach (var name in names.Where(name => name.Length > Limits.NameLength || !Names.IsIdentifier(name.Replace('-', '_'))))
        {
            var problem = $"The PromptFile item's Directives has {name.Quoted()}, which cannot name a method.";
            Report(item, $"{problem} List names with no '//', as in Directives=\"shout,word_count\".", diagnostics);
        }

        if (names.Length > 0 && (item.Functions ?? project.Functions) is null)
        {
            var cure = "Set Functions on the item, or PromptGenFunctions in the project file, to the static class that has their methods.";
            Report(item, $"The PromptFile item has Directives, and no class to call. {cure}", diagnostics);
        }
    }

    private static void Report(PromptItem item, string message, DiagnosticBag diagnostics) =>
        diagnostics.Add(new(Rules.InvalidItem, Location.AtLine(item.Path), message) { Identity = message });
}

namespace PromptGen.Compiler.Syntax;

/// <summary>The formats of other tools that are recognised and not read.</summary>
internal static class UnreadFormats
{
    private const string Cure = "Move its text to a .md prompt, or exclude the file from PromptFile.";

    /// <summary>The warning for a file whose name shows such a format, or null for any other.</summary>
    public static Diagnostic? ForName(string path)
    {
        var format = Paths.Extension(path) switch
        {
            ".hbs" or ".handlebars" => "Handlebars",
            ".mustache" => "Mustache",
            ".prompt" => "Dotprompt",
            ".yml" or ".yaml" when Paths.Extension(Paths.WithoutExtension(path)) == ".prompt" => "the prompt format of GitHub Models",
            _ => null,
        };
        return format is null ? null : Warning(Location.AtLine(path), format);
    }

    public static Diagnostic Warning(Location location, string format) =>
        new(Rules.UnreadFormat, location, $"PromptGen does not read {format}, so this prompt gets no class. {Cure}");
}

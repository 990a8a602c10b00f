using PromptGen.Shared;

namespace PromptGen.Compiler.Files;

/// <summary>Words the reasons why a file cannot be used.</summary>
internal static class FileFaults
{
    /// <summary>For a prompt's own file: at the first bad line, or at the top.</summary>
    public static Diagnostic InOwnFile(SourceFile file, FileFault fault) =>
        Describe(fault, Paths.Name(file.Path), Location.AtLine(file.Path, fault.Line));

    public static Diagnostic Describe(FileFault fault, string path, Location location, bool isFolder = false)
    {
        var name = path.Quoted();
        var (rule, message) = fault.Kind switch
        {
            FaultKind.Binary => (
                Rules.NotText,
                $"{name} is a binary file, and a prompt holds only text. Leave it out, or save it as UTF-8 text."
            ),
            FaultKind.LegacyEncoding => (
                Rules.NotText,
                $"{name} is not valid UTF-8 at its line {fault.Line + 1}; it may be in a legacy encoding such as Windows-1252. "
                    + "Save it as UTF-8."
            ),
            FaultKind.UnmarkedUtf16 => (Rules.NotText, $"{name} looks like UTF-16 with no byte-order mark. Save it as UTF-8."),
            FaultKind.TooLarge when isFolder => (
                Rules.Limit,
                $"This glob enters more than the limit of {Glob.MostFolders.Grouped()} folders under {name}. Narrow it."
            ),
            FaultKind.TooLarge => (
                Rules.Limit,
                $"{name} is larger than the limit of 8 MiB for one file. Split it, or pass its text in at run time."
            ),
            FaultKind.Outside => (
                Rules.OutsideProject,
                $"{name} leads outside the project folder and the prompt roots. "
                    + "To allow that, add its folder to the project as <PromptIncludeDir Include=\"...\" />."
            ),
            FaultKind.LinkLoop => (
                Rules.Unreadable,
                $"{name} is a link that leads round in a loop. Remove the link, or name the files without passing through it."
            ),
            _ => (Rules.Unreadable, $"{name} cannot be read. Check that it exists and that you may read it, then build again."),
        };
        return new(rule, location, message);
    }
}

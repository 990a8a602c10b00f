using PromptGen.Compiler.Files;
using PromptGen.Shared;

namespace PromptGen.Cli.Running.Tools;

/// <summary>A tool's reason not to do what it was asked. The model gets it as the result.</summary>
internal sealed class ToolRefusal(string message) : Exception(message);

/// <summary>The folder whose files a model may use. Each path has its links followed first, and must then lie in it.</summary>
internal sealed class Folder(string path)
{
    public string Root { get; } = Links.RealPath(path) ?? path;

    /// <summary>The real path, which has no link in it and need not exist.</summary>
    public string Resolve(string asked)
    {
        if (asked.Any(char.IsControl))
        {
            throw new ToolRefusal("A path cannot hold a control character.");
        }

        // Windows drops dots and spaces at the end of a name, and takes names such as NUL for devices, before it follows any link.
        var full = OperatingSystem.IsWindows() ? Path.GetFullPath(asked, Root) : Path.Combine(Root, asked);
        var real = Links.RealPath(full) ?? throw new ToolRefusal($"{asked.Quoted()} is a link that leads round in a loop.");
        return Paths.IsUnder(real, Root) ? real : throw new ToolRefusal($"{asked.Quoted()} is outside the current folder.");
    }

    public string Shown(string real) => Paths.Relative(Root, real);

    public string ReadText(string real)
    {
        if (!File.Exists(real))
        {
            throw new ToolRefusal($"There is no file {Shown(real).Quoted()}.");
        }

        var (bytes, fault) = new Disk([Root]).ReadBytes(real);
        if (fault is not null)
        {
            var reason = fault.Kind == FaultKind.TooLarge ? "is larger than 8 MiB" : "cannot be read";
            throw new ToolRefusal($"{Shown(real).Quoted()} {reason}.");
        }

        var (result, text, _) = TextDecoder.Decode(bytes);
        return result == Decoding.Text ? text : throw new ToolRefusal($"{Shown(real).Quoted()} is not text in UTF-8.");
    }
}

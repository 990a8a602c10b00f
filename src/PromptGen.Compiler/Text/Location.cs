namespace PromptGen.Compiler.Text;

/// <summary>A place in a file as it is saved. All three count from zero.</summary>
internal readonly record struct Position(int Offset, int Line, int Column);

/// <summary>A span that no longer holds on to its file's text.</summary>
internal sealed record Location(string Path, Position Start, Position End)
{
    /// <summary>The file and the line that it starts on.</summary>
    public (string Path, int Number) Line => (Path, Start.Line);

    /// <summary>Whether a caret at this offset is in it, or at either end.</summary>
    public bool Covers(int offset) => Start.Offset <= offset && offset <= End.Offset;

    public static Location AtLine(string path, int line = 0) => new(path, new(0, line, 0), new(0, line, 0));
}

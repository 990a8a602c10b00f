using System.Collections.Immutable;
using PromptGen.Cli.Lsp.Protocol;

namespace PromptGen.Cli.Lsp.State;

/// <summary>The editor's documents at one moment. It also turns the compiler's places into the editor's.</summary>
internal sealed class OpenFiles(ImmutableDictionary<string, OpenFile> byPath)
{
    public static OpenFiles None { get; } = new(ImmutableDictionary<string, OpenFile>.Empty);

    public IReadOnlyDictionary<string, OpenFile> All => byPath;

    public OpenFile? this[string path] => byPath.GetValueOrDefault(path);

    public OpenFiles With(string path, OpenFile file) => new(byPath.SetItem(path, file));

    public OpenFiles Without(string path) => new(byPath.Remove(path));

    public string UriOf(string path) => this[path]?.Uri ?? FileUris.Local.ToUri(path);

    public DocumentRange PlaceOf(Location location) => new(UriOf(location.Path), RangeOf(location));

    public TextRange RangeOf(Location location) => new(PositionOf(location.Path, location.Start), PositionOf(location.Path, location.End));

    public TextPosition PositionOf(string path, Position position) => new(position.Line, position.Column + ShiftOf(path, position.Line));

    public int OffsetOf(SourceFile file, TextPosition position)
    {
        var character = Math.Max(position.Character, 0) - ShiftOf(file.Path, position.Line);
        return OpenFile.OffsetIn(file.Text, position with { Character = character });
    }

    public Problem ProblemOf(Diagnostic diagnostic) =>
        new(
            RangeOf(diagnostic.Location),
            diagnostic.Rule.IsError ? Severity.Error : Severity.Warning,
            diagnostic.Rule.Id,
            diagnostic.Message
        );

    private int ShiftOf(string path, int line) => line == 0 ? this[path]?.FirstLineShift ?? 0 : 0;
}

using PromptGen.Compiler;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Formats.Prompty;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Templates;

/// <summary>A stretch of a revision as one of the prompt's files, with the keys that it inherits. Its lines are the revision's.</summary>
internal sealed record RevisionPart(Part Part, SourceFile File);

/// <summary>Turns a prompt's files into the one text of a revision, and back.</summary>
internal sealed class RevisionLayout(Bundle bundle)
{
    private const string Opener = "==> ";
    private const string Closer = " <==";

    public PromptFormat Format { get; } = FormatRegistry.Named(bundle.Syntax) ?? FormatRegistry.Text;

    public ValueList<Part> Parts => bundle.Unit.Editions[0].Parts;

    public string Text => Parts.Count == 1 ? TextOf(Parts[0]) : string.Join("\n", Parts.Select(part => $"{MarkOf(part)}\n{TextOf(part)}"));

    public IReadOnlyList<RevisionPart> Split(string text, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        RevisionPart Inherit((Part Part, int Start, int End) stretch, int index)
        {
            var (part, start, end) = stretch;
            var whole = new SourceFile(part.Item.Path, text);
            var own = new SourceFile(whole.Path, whole.Text[start..end]);
            var keys = index == 0 ? InheritedKeys.For(own, new(whole.Path, TextOf(part)), Format, cancellation) : new(0, "");

            // What is wrong with an inherited key is shown at the top.
            int Origin(int offset) => start + (offset < keys.At ? offset : offset - keys.Text.Length);
            bool IsInherited(int offset) => offset >= keys.At && offset < keys.At + keys.Text.Length;
            return new(part, whole.Derive(keys.Into(own.Text), offset => IsInherited(offset) ? 0 : Origin(offset)));
        }

        return [.. Cut(new(bundle.Unit.Lead.Path, text), diagnostics).Select(Inherit)];
    }

    /// <param name="text">A revision.</param>
    /// <param name="original">The first file as the project has it, which may hold more than an editor is shown.</param>
    public IReadOnlyList<ContractFile> FilesOf(string text, string? original)
    {
        var whole = new SourceFile(bundle.Unit.Lead.Path, text);
        ContractFile FileOf((Part Part, int Start, int End) stretch, int index)
        {
            var path = stretch.Part.Item.Path;
            var own = whole.Text[stretch.Start..stretch.End];
            var complete = index == 0 ? InheritedKeys.Complete(new(path, own), new(path, TextOf(stretch.Part)), Format) : own;
            var restored =
                Format is PromptyFormat && original is not null
                    ? PromptySecrets.Restore(new(path, complete), new(path, original))
                    : complete;
            return new(Paths.Relative(bundle.Spec.Folder, path), restored);
        }

        return [.. Cut(whole, []).Select(FileOf)];
    }

    private static string MarkOf(Part part) => Opener + Paths.Name(part.Item.Path) + Closer;

    private string TextOf(Part part) => bundle.Files.GetValueOrDefault(part.Item.Path) ?? "";

    private List<(Part Part, int Start, int End)> Cut(SourceFile whole, DiagnosticBag diagnostics)
    {
        var text = whole.Text;
        if (Parts.Count == 1)
        {
            return [(Parts[0], 0, text.Length)];
        }

        var marks = FindMarks(whole, diagnostics);
        if (marks.Count == 0)
        {
            return CutUnmarked(whole);
        }

        if (!string.IsNullOrWhiteSpace(text[..marks[0].Line.Start]))
        {
            diagnostics.Add(
                Rules.Stray,
                whole.Top,
                $"This text is in none of the prompt's files. Move it below {MarkOf(marks[0].Part).Quoted()}."
            );
        }

        // The line break before a mark belongs to the mark, so that a file need not end with one.
        (Part, int, int) StretchOf(Part part)
        {
            var index = marks.FindIndex(mark => mark.Part == part);
            var start = index < 0 ? 0 : marks[index].Line.Next;
            var end = index + 1 < marks.Count ? marks[index + 1].Line.Start - 1 : text.Length;
            return (part, start, index < 0 ? 0 : Math.Max(start, end));
        }

        return [.. Parts.Select(StretchOf)];
    }

    private List<(Part Part, Line Line)> FindMarks(SourceFile whole, DiagnosticBag diagnostics)
    {
        var marks = new List<(Part Part, Line Line)>();
        foreach (var line in Lines.Of(whole.Text).Where(line => whole.Text.HasAt(line.Start, Opener)).TakeWhile(_ => !diagnostics.IsFull))
        {
            var span = whole.Span(line.Start, line.End).Trim();
            var part = Parts.FirstOrDefault(candidate => MarkOf(candidate) == span.Text);
            if (part is not null && !marks.Exists(mark => mark.Part == part))
            {
                marks.Add((part, line));
            }
            else if (
                span.Text.EndsWith(".md" + Closer, StringComparison.Ordinal)
                && !Parts.Any(own => TextOf(own).Contains(span.Text, StringComparison.Ordinal))
            )
            {
                var message = $"{span.Quoted()} would be sent as text. Use each of these at most once: {Parts.Select(MarkOf).Listed()}.";
                diagnostics.Add(Rules.Stray, span, message);
            }
        }

        return marks;
    }

    // As in a prompt of one file, the text starts as a user's message. The first file's front matter counts for the whole.
    private List<(Part Part, int Start, int End)> CutUnmarked(SourceFile whole)
    {
        var first = Parts[0];
        var user = Parts.FirstOrDefault(part => part.Role == "user")
            ?? new(first.Item with { Path = Paths.Child(Paths.Folder(first.Item.Path), "user.md") }, "user");
        var bodyStart = user == first ? 0 : FrontMatter.Find(whole)?.BodyStart ?? 0;
        var parts = Parts.Contains(user) ? Parts : Parts.Append(user);
        return [.. parts.Select(part => part == user ? (part, bodyStart, whole.Text.Length) : (part, 0, part == first ? bodyStart : 0))];
    }
}

using System.Text;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>
/// One file's constants, and their use in its directives. A null text or path means that an error was reported, here or at the constant.
/// </summary>
internal sealed class MeldConstants(DiagnosticBag diagnostics)
{
    // Constants that double each other would otherwise fill the memory.
    private long _filledCharacters;

    public ConstantTable Table { get; } = new();

    /// <summary>The file has data or imports. Until then, <c>{{a.b}}</c> in a constant is text.</summary>
    public bool ReadsPaths { get; set; }

    /// <summary>Adds a constant, and gives the node that makes it known to the text.</summary>
    public Node Define(Span tag, NameExpr name, object? value)
    {
        Table.Values[name.Name] = value;
        return value is NoValue ? RefusedCode.Define(name.Span, name.Name) : new LetNode(tag, name, ExprOf(value, tag));
    }

    /// <summary>Replaces each <c>{{name}}</c> in a text that stands at <paramref name="span"/>.</summary>
    public string? Fill(string text, Span span)
    {
        var result = new StringBuilder();
        var done = 0;
        var alike = LengthAsWritten(span, text);
        for (var open = text.Find("{{", 0, text.Length); open >= 0; open = text.Find("{{", open + 1, text.Length))
        {
            if (MeldVariable.At(text, open) is not { } variable || (variable.Steps.Count > 0 && !ReadsPaths))
            {
                continue;
            }

            var value = ValueOf(variable, variable.End <= alike ? span.File.Span(span.Start + open, span.Start + variable.End) : span);
            if (value is NoValue)
            {
                return null;
            }

            result.Append(text, done, open - done).Append(ConstantData.Print(value));
            done = variable.End;
        }

        return result.Append(text, done, text.Length - done).ToString();
    }

    /// <summary>The value of a constant or of a part of one, or <see cref="NoValue.Reported"/>.</summary>
    public object? ValueOf(MeldVariable variable, Span span)
    {
        var path = variable.Name;
        if (!Table.Values.TryGetValue(path, out var value) || value is NoValue.KnownAtRunTime)
        {
            ReportUnknown(path, span);
            return NoValue.Reported;
        }

        if (value is NoValue || _filledCharacters > Limits.FileBytes || diagnostics.IsFull)
        {
            return NoValue.Reported;
        }

        foreach (var step in variable.Steps)
        {
            if (!ConstantData.TryGetPart(value, step, out var part))
            {
                diagnostics.Add(Rules.WrongUse, span, ConstantData.DescribeMissing(path, value, step));
                return NoValue.Reported;
            }

            value = part;
            path += "." + step;
        }

        return Spend((value as string ?? JsonText.Of(value)).Length, span) ? value : NoValue.Reported;
    }

    /// <summary>The placeholder at a <c>{</c> that numbers an item of a constant, as <c>{{colours.0}}</c> does.</summary>
    public PrintNode? ReadItem(SourceFile file, int at)
    {
        if (!ReadsPaths || MeldVariable.At(file.Text, at) is not { HasNumber: true } variable)
        {
            return null;
        }

        var tag = file.Span(at, variable.End);
        return Table.IsIncomplete || Table.Values.ContainsKey(variable.Name) ? new(tag, ExprOf(ValueOf(variable, tag), tag)) : null;
    }

    /// <summary>The file that a path names, with its constants filled in.</summary>
    public FileReference? ReferenceTo(Span path) =>
        Fill(path.Text, path) is { } filled && Locate(filled, path) is var (spelling, fromProject)
            ? new(path, [spelling]) { FromProject = fromProject }
            : null;

    /// <summary>Resolves the <c>$name</c> that a path may start with.</summary>
    public (string Path, bool FromProject)? Locate(string path, Span span)
    {
        var end = path.At(1) is '.' or '~' ? 2 : path.SkipName(1, path.Length);
        if (path.At(0) != '$' || end == 1 || (end < path.Length && path[end] is not ('/' or '\\')))
        {
            return (path, false);
        }

        var name = path[1..end];
        var rest = path[end..];
        if (name is "PROJECTPATH" or ".")
        {
            var below = rest.TrimStart('/', '\\');
            return (below.Length > 0 ? below : ".", true);
        }

        if (Table.Folders.TryGetValue(name, out var known))
        {
            if (known is not var (folder, fromProject) || !Spend(folder.Length, span))
            {
                return null;
            }

            var joined = folder == "." && rest.Length > 1 ? rest[1..] : folder.TrimEnd('/') + rest;
            return (joined, fromProject);
        }

        if (name is "HOMEPATH" or "~")
        {
            diagnostics.Add(
                Rules.UnsupportedMeld,
                Within(span, path, 0, end),
                $"'${name}' is not supported, because the prompt would differ from one machine to the next. "
                    + "Move the file into the project, or name its folder in a PromptIncludeDir item."
            );
        }
        else if (!Table.IsIncomplete)
        {
            var constants = Table.Folders.Keys.Prepend("PROJECTPATH").Select(key => "$" + key);
            var cure = $"Put '@path {name.Clipped(Limits.NameLength)} = \"$PROJECTPATH/...\"' above it in this file.";
            var advice = Spelling.Suggest(path[..end], constants, cure);
            diagnostics.Add(Rules.InvalidDirective, Within(span, path, 0, end), $"{path[..end].Quoted()} is no path constant. {advice}");
        }

        return null;
    }

    /// <summary>Counts text that constants add to the file, and gives whether it is still within the limit.</summary>
    public bool Spend(long characters, Span span)
    {
        var wasWithin = _filledCharacters <= Limits.FileBytes;
        _filledCharacters += characters;
        if (wasWithin && _filledCharacters > Limits.FileBytes)
        {
            diagnostics.Add(
                Rules.Limit,
                span,
                "With its constants filled in, this file passes the limit of 8 MiB here. Use them fewer times."
            );
        }

        return _filledCharacters <= Limits.FileBytes;
    }

    private static Expr ExprOf(object? value, Span span) =>
        value switch
        {
            NoValue => new ErrorExpr(span, []),
            Fields or IReadOnlyList<object?> => new DataExpr(span, value),
            _ => new LiteralExpr(span, value),
        };

    // A text that has had escapes or constants replaced no longer lines up with its span.
    private static int LengthAsWritten(Span span, string text) =>
        text.TakeWhile((c, index) => span.File.Text.At(span.Start + index) == c).Count();

    private static Span Within(Span span, string text, int start, int end) =>
        end <= LengthAsWritten(span, text) ? span.File.Span(span.Start + start, span.Start + end) : span;

    private void ReportUnknown(string name, Span span)
    {
        var isOutput = Table.Values.ContainsKey(name);
        if (diagnostics.IsFull || (Table.IsIncomplete && !isOutput))
        {
            return;
        }

        var cure = $"Put '@text {name.Clipped(Limits.NameLength)} = \"...\"' above it in this file.";
        var advice = isOutput ? "Print the command's output in the text instead." : Spelling.Suggest(name, Table.Values.Keys, cure);
        diagnostics.Add(
            Rules.InvalidDirective,
            span,
            $"{name.Quoted()} is no constant, and this directive is read when the project builds. {advice}"
        );
    }
}

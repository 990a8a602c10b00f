using System.Text.RegularExpressions;
using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Cli.Output;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Cli.Lsp.Features;

internal static partial class Hovers
{
    private const int MostPaths = 20;
    private const int LongestDefault = 200;

    public static Hover? At(ServedFile file, int offset)
    {
        if (file.NameAt(offset) is var (reader, name))
        {
            return Show(file, name.Location, "csharp", Declaration(name.Symbol, reader), Facts(name.Symbol));
        }

        if (file.PathsAt(offset) is [var first, ..] paths)
        {
            var targets = paths.SelectMany(path => path.Link.Targets.Select(target => path.Reader.Project.Spec.Display(target.File.Path)));
            var shown = targets.Distinct().ToList();
            var more = shown.Count > MostPaths ? $"And {shown.Count - MostPaths} more." : null;
            return shown.Count == 0
                ? null
                : Show(file, first.Reference.Span.Location, "text", string.Join('\n', shown.Take(MostPaths)), [more]);
        }

        return FunctionAt(file, offset);
    }

    private static Hover? FunctionAt(ServedFile file, int offset)
    {
        if (file.Inspect(file.Source.Text) is not var (_, notes) || !notes.IsInTag(offset))
        {
            return null;
        }

        if (notes.At<Help>(offset).Take(1).ToList() is [var (where, help)])
        {
            return Show(file, where, "text", help.Text, []);
        }

        // A filter is noted after the word that it is, and has the last say.
        foreach (var (place, choices) in notes.At<FunctionChoices>(offset).Reverse())
        {
            if (choices.Functions.FirstOrDefault(function => function.Name == file.SpanOf(place).Text) is { } named)
            {
                return Show(file, place, "text", named.ToString(), []);
            }
        }

        return null;
    }

    private static string Declaration(Symbol symbol, Reader reader)
    {
        var type = CSharpNames.IsKnown(symbol.Type) ? CSharpNames.Of(symbol.Type) + " " : "";
        if (symbol is not Property property)
        {
            var kind = symbol.Kind switch
            {
                SymbolKind.LoopVariable => "loop variable",
                SymbolKind.Local => symbol is Variable ? "variable" : "local",
                _ => symbol.Kind.ToString().ToLowerInvariant(),
            };
            return $"({kind}) {type}{symbol.Name.Split(" in ")[0]}";
        }

        if (symbol.Kind == SymbolKind.Function)
        {
            return $"{reader.Prompt.Unit.FunctionsClass}.{property.Identifier}(…)";
        }

        if (CSharpNames.OwnerOf(property, reader.Prompt) is not { } owner)
        {
            return $"(member) {type}{property.Identifier}";
        }

        var required = property.IsRequired ? "required " : "";
        return $"{required}{type}{(reader.IsDraft ? "" : owner + ".")}{property.Identifier} {{ get; init; }}";
    }

    private static IEnumerable<string?> Facts(Symbol symbol)
    {
        if (symbol.Kind == SymbolKind.Function)
        {
            return ["Your own function. The C# compiler checks the call."];
        }

        var type = symbol.Type.Innermost;
        var property = symbol as Property;
        return
        [
            property?.Description,
            type.Kind == TypeKind.Enum ? $"One of: {string.Join(", ", type.Options.Select(option => option.Text))}" : null,
            type.Format is null ? null : $"Format: {type.Format}",
            property?.Default is { } value ? $"Default: {Json.Inline(value).Clipped(LongestDefault)}" : null,
        ];
    }

    // The user's text stays text: a description can bring no link or image into the editor.
    private static Hover Show(ServedFile file, Location place, string language, string code, IEnumerable<string?> facts)
    {
        var paragraphs = facts.OfType<string>();
        if (!file.Snapshot.Abilities.ReadsMarkdown)
        {
            return new(new("plaintext", string.Join("\n\n", paragraphs.Prepend(code))), file.RangeOf(place));
        }

        var fence = new string('`', 3 + code.Count(c => c == '`'));
        var escaped = paragraphs.Select(text => MarkdownMark().Replace(text, @"\$0"));
        return new(new("markdown", string.Join("\n\n", escaped.Prepend($"{fence}{language}\n{code}\n{fence}"))), file.RangeOf(place));
    }

    [GeneratedRegex(@"[\\`*_{}\[\]()<>#+!|~&$=-]|:(?=//)|(?<=www)\.|@")]
    private static partial Regex MarkdownMark();
}

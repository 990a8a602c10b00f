using PromptGen.Compiler.Model;

namespace PromptGen.Generator.Emit;

/// <summary>
/// Writes a class's texts as C#. An assembly has room for about eight million characters of string literals (CS8103),
/// so a project with more text than fits easily keeps it as UTF-8 data, which has no such limit, and decodes it on first use.
/// </summary>
internal sealed class TextPool(bool isPacked)
{
    private const int MostCharacters = 4_000_000;
    private const int ShortestPacked = 16;

    private readonly Dictionary<string, int> _indexes = [];
    private readonly List<string> _texts = [];

    public static bool MustPack(long characters) => characters > MostCharacters;

    /// <summary>About how much a prompt adds to the assembly's strings.</summary>
    public static long CharactersOf(CompiledPrompt? prompt)
    {
        if (prompt is null)
        {
            return 0;
        }

        var statements = prompt.Body.Flatten();
        var text = statements.Concat(prompt.Directives?.Flatten() ?? []).OfType<Literal>().Sum(literal => (long)literal.Text.Length);

        // A chat with no values has its text twice, joined and as messages. Defaults and descriptions lie within the front matter.
        var copies = prompt.Parameters.Count == 0 && statements.Exists(statement => statement is Begin) ? 2 : 1;
        var frontMatter = prompt.Settings.Metadata.Entries.Sum(entry => (long)entry.Value.Span.End - entry.Value.Span.Start);
        var parameters = prompt.Parameters.Sum(parameter => 20L + ((parameter.Default as string)?.Length ?? 0));
        return (copies * text) + frontMatter + parameters;
    }

    /// <summary>An expression for a stretch of the prompt's text.</summary>
    public string Text(string text) => Pack(text) ?? CSharp.Text(text);

    /// <summary>An expression for any other string, on one line.</summary>
    public string String(string? text) => Pack(text) ?? CSharp.String(text);

    /// <summary>Writes the field behind the packed texts. One literal holds them all, since a type can have only so many.</summary>
    public void EmitField(CodeWriter code)
    {
        if (_texts.Count > 0)
        {
            code.Line();
            code.Line($"private static readonly string[] __texts = {CSharp.Values}.Unpack({CSharp.String(string.Join("\0", _texts))}u8);");
        }
    }

    private string? Pack(string? text)
    {
        if (!isPacked || text is not { Length: >= ShortestPacked } || !CanPack(text))
        {
            return null;
        }

        if (!_indexes.TryGetValue(text, out var index))
        {
            index = _texts.Count;
            _indexes[text] = index;
            _texts.Add(text);
        }

        return $"__texts[{index}]";
    }

    private static bool CanPack(string text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\0' || CSharp.IsLoneSurrogate(text, i))
            {
                return false;
            }
        }

        return true;
    }
}

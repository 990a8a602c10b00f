using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>The words that mean something after an <c>@</c>.</summary>
internal static class Directives
{
    private const string Compute = "Compute the value in C# and pass it in.";
    private const string Decide = "Decide it in C#, pass the result in, and test that with @if.";
    private const string Repeat = "Build a list in C#, pass it in, and loop over it with @foreach.";
    private const string Compose = "Name a fixed file with @include, inside @if or @foreach where needed.";

    private static readonly HashSet<string> Blade =
    [
        "if",
        "elseif",
        "else",
        "endif",
        "unless",
        "endunless",
        "isset",
        "endisset",
        "empty",
        "endempty",
        "foreach",
        "endforeach",
        "forelse",
        "endforelse",
        "break",
        "continue",
        "include",
        "verbatim",
        "endverbatim",
    ];

    /// <summary>Blade's directives that are read, and the role lines.</summary>
    public static IReadOnlyList<string> Usual { get; } = [.. Blade, "messages", "attach", "embed", .. RoleNode.LineRoles];

    /// <summary>Each directive that is read, as an editor offers it.</summary>
    public static IEnumerable<string> Offered { get; } = Usual.Concat(["text", "path", "data", "import", "run"]).Select(word => "@" + word);

    /// <summary>The directive that a word stands for in another letter case or another language, or else the word in lower case.</summary>
    public static string Meant(string word) =>
        word.ToLowerInvariant() switch
        {
            "elif" or "elsif" or "else_if" => "elseif",
            "end_if" => "endif",
            "for_each" => "foreach",
            var lower => lower,
        };

    public static bool IsOpener(string word) => word is "if" or "unless" or "isset" or "empty" or "foreach" or "forelse";

    public static bool IsCloser(string word) => word.HasAt(0, "end") && Blade.Contains(word);

    /// <summary>Whether the word goes on as an address or a package does, as in <c>@empty/state</c> and <c>kim@else.example</c>.</summary>
    public static bool IsLongerName(Span name) =>
        name.File.Text.At(name.End) is '-' or '.' or '/' && name.File.Text.At(name.End + 1).IsWordPart();

    /// <summary>Meld's directives, which count only at the start of a line.</summary>
    public static bool IsMeld(string word) => word is "embed" or "text" or "path" or "run" or "define" or "data" or "import";

    /// <summary>Whether an <c>@</c> before the word can be more than text, which is when <c>@@</c> escapes it.</summary>
    public static bool IsKnown(string word, bool isInCode) =>
        Blade.Contains(word)
        || CureFor(word) is not null
        || (word.HasAt(0, "end") && CureFor(word[3..]) is not null)
        || (!isInCode && (IsMeld(word) || word is "messages" or "attach" || RoleNode.LineRoles.Contains(word)));

    /// <summary>
    /// Blade ignores letter case, which people use in <c>@elseIf</c> and <c>@endForeach</c>. <c>@If</c> is another language's.
    /// </summary>
    public static string Normalize(string word)
    {
        if (word.Length == 0 || !char.IsLower(word[0]))
        {
            return word;
        }

        var lower = word.ToLowerInvariant();
        return Blade.Contains(lower) ? lower : word;
    }

    /// <summary>The closer that a word is, or needs. As in Blade, <c>@endif</c> and its like close each other's blocks.</summary>
    public static string CloserOf(string word) =>
        word switch
        {
            "if" or "elseif" or "else" or "unless" or "isset" or "endunless" or "endisset" or "empty" or "endempty" => "@endif",
            ['e', 'n', 'd', ..] => "@" + word,
            _ => "@end" + word,
        };

    /// <summary>What to do in place of a Blade directive that runs code, or null for any other word.</summary>
    public static string? CureFor(string word) =>
        word switch
        {
            "php" or "json" or "js" or "inject" or "use" or "unset" or "lang" or "choice" or "dd" or "dump" or "props" or "session" =>
                Compute,
            "auth" or "guest" or "can" or "cannot" or "canany" or "env" or "production" or "once" or "hasSection" => Decide,
            "for" or "while" => Repeat,
            "switch" => "Write the cases with @if and @elseif.",
            "each"
            or "includeIf"
            or "includeWhen"
            or "includeUnless"
            or "includeFirst"
            or "extends"
            or "section"
            or "yield"
            or "component"
            or "push"
            or "stack" => Compose,
            _ => null,
        };

    public static string Escape(string word) => $"To keep it as text, write '@@{word}'.";
}

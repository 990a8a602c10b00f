namespace PromptGen.Shared;

/// <summary>The fence around an embedded file, the same at compile time and at run time.</summary>
internal static class CodeFence
{
    private static readonly (string Ending, string Language)[] Languages =
    [
        (".cs", "csharp"),
        (".csx", "csharp"),
        (".fs", "fsharp"),
        (".fsx", "fsharp"),
        (".vb", "vbnet"),
        (".razor", "razor"),
        (".cshtml", "razor"),
        (".c", "c"),
        (".h", "c"),
        (".cpp", "cpp"),
        (".cc", "cpp"),
        (".cxx", "cpp"),
        (".hpp", "cpp"),
        (".m", "objectivec"),
        (".mm", "objectivec"),
        (".js", "javascript"),
        (".mjs", "javascript"),
        (".cjs", "javascript"),
        (".jsx", "jsx"),
        (".ts", "typescript"),
        (".tsx", "tsx"),
        (".vue", "vue"),
        (".py", "python"),
        (".rb", "ruby"),
        (".php", "php"),
        (".pl", "perl"),
        (".lua", "lua"),
        (".r", "r"),
        (".dart", "dart"),
        (".swift", "swift"),
        (".rs", "rust"),
        (".go", "go"),
        (".zig", "zig"),
        (".java", "java"),
        (".kt", "kotlin"),
        (".kts", "kotlin"),
        (".scala", "scala"),
        (".groovy", "groovy"),
        (".clj", "clojure"),
        (".ex", "elixir"),
        (".exs", "elixir"),
        (".erl", "erlang"),
        (".hs", "haskell"),
        (".rkt", "racket"),
        (".sh", "bash"),
        (".bash", "bash"),
        (".ps1", "powershell"),
        (".bat", "batch"),
        (".cmd", "batch"),
        (".sql", "sql"),
        (".graphql", "graphql"),
        (".html", "html"),
        (".htm", "html"),
        (".css", "css"),
        (".scss", "scss"),
        (".md", "markdown"),
        (".m6r", "metaphor"),
        (".proto", "protobuf"),
        (".json", "json"),
        (".yaml", "yaml"),
        (".yml", "yaml"),
        (".toml", "toml"),
        (".ini", "ini"),
        (".csv", "csv"),
        (".diff", "diff"),
        (".tf", "hcl"),
        (".xml", "xml"),
        (".xaml", "xml"),
        (".csproj", "xml"),
        (".props", "xml"),
        (".targets", "xml"),
        ("Dockerfile", "dockerfile"),
        ("Makefile", "makefile"),
    ];

    public static string LanguageOf(string path)
    {
        foreach (var (ending, language) in Languages)
        {
            if (path.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            {
                return language;
            }
        }

        return "plaintext";
    }

    /// <summary>How many backticks make a fence that no line of <paramref name="content"/> can close.</summary>
    public static int LengthFor(string content)
    {
        var length = 3;
        var start = content.IndexOf("```", StringComparison.Ordinal);
        while (start >= 0)
        {
            var before = start;
            var end = start;
            while (before > 0 && content[before - 1] is ' ' or '\t')
            {
                before--;
            }

            while (end < content.Length && content[end] == '`')
            {
                end++;
            }

            if (before == 0 || content[before - 1] is '\n' or '\r')
            {
                length = Math.Max(length, end - start + 1);
            }

            start = content.IndexOf("```", end, StringComparison.Ordinal);
        }

        return length;
    }
}

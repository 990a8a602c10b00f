using PromptGen.Compiler.Diagnostics;
using PromptGen.Compiler.Measuring;
using PromptGen.Testing;

namespace PromptGen.Fuzz;

internal static class FuzzTarget
{
    private const string Scripts = "agents";

    /// <summary>Compiles the text as a prompt, beside files for it to include. A crash or a span outside its file is a finding.</summary>
    public static void Check(string syntax, string text)
    {
        // The text is its own include, embed, history and settings file, so those readers are fuzzed too.
        var project = new TestProject(
            (syntax == Scripts ? "prompts/p.mgx" : "prompts/p.md", text),
            ("prompts/_c.mgx", "<< ${a} >>\nfor x in xs:\n    @effect run => b\n"),
            ("prompts/_a.md", text),
            ("prompts/_a.mg", text),
            ("prompts/p.json", text),
            ("prompts/config.json", text),
            ("prompts/_b/x.txt", "x\n"),
            (syntax == "semantic-kernel" ? "prompts/q.yaml" : "prompts/_q.yaml", text)
        )
        {
            Item = item => syntax == Scripts ? item with { Functions = "Shop.Functions" } : item with { Syntax = syntax },
        };
        if (
            project.Diagnostics.FirstOrDefault(d =>
                d.Rule == Rules.InternalError
                || d.Location.End.Offset < d.Location.Start.Offset
                || d.Location.End.Offset > project.Files[d.Location.Path].Length
            ) is
            { } finding
        )
        {
            throw new InvalidOperationException(finding.ToString());
        }

        project.Prompts.ToList().ForEach(prompt => PromptHash.Of(prompt));
    }

    /// <summary>The examples on the syntax's page and on the pages that all syntaxes share.</summary>
    public static void WriteSeeds(string syntax, string folder)
    {
        var examples = DocExample.All.Where(example =>
            example.Page == $"docs/syntax/{syntax}.md" || !example.Page.Contains("syntax/", StringComparison.Ordinal)
        );
        string[] includes =
        [
            "@include('_a', ['k' => $v])\n@embed [_a.md # T] as ##\n# T\n",
            "[[ _a k=${v} ]]\n",
            "@effect exec _c a=v xs=[1] => b\n",
            "Context:\n    Include: _a.md\n    Embed: _b/*\n",
            "//include _b/[K].txt\n",
            "<%= include '_a.md' %>\n",
        ];
        Directory.CreateDirectory(folder);
        foreach (var (index, text) in examples.SelectMany(example => example.Files).Select(file => file.Text).Concat(includes).Index())
        {
            File.WriteAllText(Path.Combine(folder, $"{index}"), text);
        }
    }
}

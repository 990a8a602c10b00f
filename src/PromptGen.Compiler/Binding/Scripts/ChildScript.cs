using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Binding;

/// <summary>A script that another one starts.</summary>
internal sealed class ChildScript(CompiledPrompt script, IReadOnlyList<Node> nodes)
{
    public CompiledPrompt Script => script;

    public string Shown => Paths.Name(script.Unit.Lead.Path).Quoted();

    private HashSet<string> WordsForModel => field ??= ReadWords();

    public Property? Find(string name) => script.Parameters.FirstOrDefault(variable => variable.Name == name);

    /// <summary>Whether its text tells the model of a name, so that the model can read or set a variable that no statement has.</summary>
    public bool TellsModelOf(string name) => WordsForModel.Contains(name);

    private HashSet<string> ReadWords()
    {
        var words = new HashSet<string>();
        var texts = nodes.Descendants<RunNode>().Count > 0 ? nodes.Descendants<TextNode>() : [];
        foreach (var text in texts.Select(node => node.Text))
        {
            var at = 0;
            while (at < text.Length)
            {
                var end = text.SkipName(at, text.Length);
                words.Add(text[at..end]);
                at = end + 1;
            }
        }

        return words;
    }
}

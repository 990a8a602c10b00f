using System.CommandLine;
using PromptGen.Build;
using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Commands;

internal sealed class ShowCommand : PromptCommand
{
    private readonly Argument<string> _file = Positional<string>("FILE", "A prompt's file, folder or name.", ArgumentArity.ExactlyOne);

    public ShowCommand()
        : base("show", "Shows a prompt's parameters, metadata, includes and token counts.")
    {
        Add(_file);
        Array.ForEach<Option>([IncludeFolders, Syntax, Shell, Functions], Add);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var workspace = Workspace.Open(parsed.GetRequiredValue(_file), ReadOptionsOf(parsed));
        var result = workspace.Compile(workspace.RequireUnit());
        var prompt = Demand(workspace, result);
        Terminal.Results.Line(prompt.Unit.Name + (prompt.Version is null ? "" : $", version {prompt.Version}"), "bold");
        Terminal.Results.Line($"  class {prompt.Unit.Type}");
        Terminal.Results.Line($"  hash {PromptHash.Of(prompt)}");
        WriteSection("Parameters", ["Name", "Type", "Value", "Description"], prompt.Parameters.Select(ParameterRow));
        var metadata = prompt.Settings.Metadata.Entries.Where(entry => entry.Key.Text is not ("parameters" or "examples"));
        WriteSection("Metadata", ["Key", "Value"], metadata.Select(MetadataRow));

        Terminal.Results.Line();
        Terminal.Results.Line("Files", "bold");
        var shown = new HashSet<Document>();
        result.Sources.Parts.ForEach(part => WriteTree(result.Sources, part.File, part.Document, depth: 1, shown));
        WriteSection("Tokens (o200k)", ["Text", "Tokens"], TokenCounts(prompt).Select(count => new[] { count.Text, $"{count.Tokens}" }));
        return ExitCode.Success;
    }

    private static string[] ParameterRow(Property parameter)
    {
        var value = parameter.IsRequired ? "required" : $"default {Json.Inline(parameter.Default)}";
        return [parameter.Name, parameter.Type.ToString(), value, parameter.Description ?? ""];
    }

    private static string[] MetadataRow(Compiler.Data.DataEntry entry)
    {
        var value = entry.Value is Compiler.Data.DataScalar scalar ? scalar.Text : Json.Inline(ValueReader.Untyped(entry.Value));
        return [entry.Key.Text, value];
    }

    private static void WriteSection(string title, string[] headers, IEnumerable<string[]> rows)
    {
        var all = rows.ToList();
        if (all.Count > 0)
        {
            Terminal.Results.Line();
            Terminal.Results.Line(title, "bold");
            Terminal.Results.Table(headers, all, indent: "  ");
        }
    }

    private static void WriteTree(PromptSources sources, SourceFile file, Document? document, int depth, HashSet<Document> shown)
    {
        var line = new string(' ', 2 * depth) + UserFiles.Shown(file.Path);
        if (document is null)
        {
            Terminal.Results.Line(line + " (as text)");
            return;
        }

        if (document.References.Count > 0 && !shown.Add(document))
        {
            Terminal.Results.Line(line + " (as above)");
            return;
        }

        Terminal.Results.Line(line);
        foreach (var target in document.References.SelectMany(node => sources.Links[node.Reference].Targets))
        {
            WriteTree(sources, target.File, target.Document, depth + 1, shown);
        }
    }

    private static IEnumerable<(string Text, int Tokens)> TokenCounts(CompiledPrompt prompt)
    {
        var (tokens, shares) = new Budgets(TokenCounter.Count, UserFiles.Shown).FixedText(prompt);
        List<(string, int)> counts = [("fixed text, longest path", tokens)];
        if (shares.Count > 1)
        {
            counts.AddRange(shares.Select(share => ("  from " + share.Path, share.Tokens)));
        }

        foreach (var example in prompt.Settings.Examples)
        {
            var text = Examples.Render(prompt, example, default) ?? "";
            counts.Add(("example " + example.Name.Text, TokenCounter.Count(text)));
        }

        if (prompt.Settings.Budget is { } budget)
        {
            counts.Add(("budget", budget.Tokens));
        }

        return counts;
    }
}

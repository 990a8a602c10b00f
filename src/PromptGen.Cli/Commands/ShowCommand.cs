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
        Array.ForEach<Option>([IncludeFolders, Syntax], Add);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var workspace = Workspace.Open(parsed.GetRequiredValue(_file), ReadOptionsOf(parsed));
        var result = workspace.Compile(workspace.RequireUnit());
        var prompt = Demand(workspace, result);
        Terminal.Results.Line(prompt.Unit.Name + (prompt.Version is null ? "" : $", version {prompt.Version}"), "bold");
        Terminal.Results.Line($"  class {prompt.Unit.Type}");
        Terminal.Results.Line($"  hash {PromptHash.Of(prompt)}");
        Section(
            "Parameters",
            ["Name", "Type", "Value", "Description"],
            prompt.Parameters.Select(p =>
                new[] { p.Name, p.Type.ToString(), p.IsRequired ? "required" : $"default {Json.Inline(p.Default)}", p.Description ?? "" }
            )
        );
        Section(
            "Metadata",
            ["Key", "Value"],
            prompt
                .Settings.Metadata.Entries.Where(entry => entry.Key.Text is not ("parameters" or "examples"))
                .Select(entry =>
                    new[]
                    {
                        entry.Key.Text,
                        entry.Value is Compiler.Data.DataScalar scalar ? scalar.Text : Json.Inline(ValueReader.Untyped(entry.Value)),
                    }
                )
        );

        Terminal.Results.Line();
        Terminal.Results.Line("Files", "bold");
        var shown = new HashSet<Document>();
        result.Sources.Parts.ForEach(part => WriteTree(result.Sources, part.File, part.Document, depth: 1, shown));
        Section("Tokens (o200k)", ["Text", "Tokens"], TokenCounts(prompt).Select(count => new[] { count.Text, $"{count.Tokens}" }));
        return ExitCode.Success;
    }

    private static void Section(string title, string[] headers, IEnumerable<string[]> rows)
    {
        if (rows.ToList() is { Count: > 0 } all)
        {
            Terminal.Results.Line();
            Terminal.Results.Line(title, "bold");
            Terminal.Results.Table(headers, all, indent: "  ");
        }
    }

    private static void WriteTree(PromptSources sources, SourceFile file, Document? document, int depth, HashSet<Document> shown)
    {
        var isRepeat = document is { References.Count: > 0 } && !shown.Add(document);
        Terminal.Results.Line(
            new string(' ', 2 * depth)
                + UserFiles.Shown(file.Path)
                + (
                    document is null ? " (as text)"
                    : isRepeat ? " (as above)"
                    : ""
                )
        );
        foreach (var target in (isRepeat ? [] : document?.References ?? []).SelectMany(node => sources.Links[node.Reference].Targets))
        {
            WriteTree(sources, target.File, target.Document, depth + 1, shown);
        }
    }

    private static IEnumerable<(string Text, int Tokens)> TokenCounts(CompiledPrompt prompt)
    {
        var (tokens, shares) = new Budgets(TokenCounter.Count, UserFiles.Shown).FixedText(prompt);
        return
        [
            ("fixed text, longest path", tokens),
            .. shares.Count > 1 ? shares.Select(share => ("  from " + share.Path, share.Tokens)) : [],
            .. prompt.Settings.Examples.Select(example =>
                ("example " + example.Name.Text, TokenCounter.Count(Examples.Render(prompt, example, default) ?? ""))
            ),
            .. prompt.Settings.Budget is { } budget ? [("budget", budget.Tokens)] : Array.Empty<(string, int)>(),
        ];
    }
}

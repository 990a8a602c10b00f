using PromptGen.Build;
using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>What stands above a file's first line: its class, its size, and the prompts that include it.</summary>
internal static class Lenses
{
    private static readonly TextRange Top = new(new(0, 0), new(0, 0));

    public static IReadOnlyList<CodeLens> Of(ServedFile file)
    {
        if (file.Parser is not { } first)
        {
            return [];
        }

        var own = file.Readers.Where(reader => reader.Owns(file.Path) && !reader.IsDraft).ToList();
        var includers = file.Readers.Where(reader => !reader.Owns(file.Path)).ToList();
        var titles = own.Select(reader => reader.Prompt.Unit.Type.ToString()).Distinct().ToList();
        if (own.Count > 0 && !first.Prompt.IsBroken)
        {
            titles.Add(first.Prompt.Unit.IsScript ? SizeOfScript(first.Prompt) : SizeOf(first, file.Cancellation));
        }

        if (includers.Count > 0)
        {
            var verb = includers[0].DocumentOf(file.Path) is { IsIncluded: false } ? "started" : "included";
            titles.Add(includers is [var only] ? $"{verb} by {only.Name}" : $"{verb} by {includers.Count.Grouped()} files");
        }

        var commands = titles.DefaultIfEmpty("no class, and no prompt includes it").Select(title => new LensCommand(title)).ToList();
        if (file.Snapshot.Abilities.PreviewCommand is { } preview)
        {
            commands.Insert(0, new("Preview", preview, [file.Snapshot.Open.UriOf(file.Path)]));
        }

        return commands.ConvertAll(command => new CodeLens(Top, command));
    }

    private static string SizeOfScript(CompiledPrompt script)
    {
        var statements = script.Body.Flatten();
        var tokens = TokenCounter.Count(string.Concat(statements.OfType<Literal>().Select(literal => literal.Text)));
        return $"{Counted(statements.OfType<RunModel>().Count(), "run")}, {Counted(tokens, "token")} of fixed text";
    }

    private static string Counted(int count, string noun) => $"{count.Grouped()} {noun}{(count == 1 ? "" : "s")}";

    // The budget holds for the fixed text and for each example, so the largest of them is shown.
    private static string SizeOf(Reader reader, CancellationToken cancellation)
    {
        var prompt = reader.Prompt;
        var (fixedTokens, _) = new Budgets(TokenCounter.Count, reader.Project.Spec.Display).FixedText(prompt);
        var ofExamples = prompt.Settings.Examples.Select(example =>
            (
                Tokens: TokenCounter.Count(Examples.Render(prompt, example, cancellation) ?? ""),
                Subject: $"in example {example.Name.Text.Quoted()}"
            )
        );
        var (tokens, subject) = ofExamples.Prepend((Tokens: fixedTokens, Subject: "of fixed text")).MaxBy(size => size.Tokens);
        return prompt.Settings.Budget is { } budget
            ? $"{tokens.Grouped()} / {budget.Tokens.Grouped()} tokens {subject}"
            : $"{Counted(tokens, "token")} {subject}";
    }
}

using System.CommandLine;
using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;
using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Commands;

internal sealed class ListCommand : PromptCommand
{
    private readonly Argument<string?> _path = Positional<string?>(
        "PATH",
        "A folder. By default, the whole project.",
        ArgumentArity.ZeroOrOne
    );
    private readonly Option<string> _search = new("--search")
    {
        Description = "Only prompts with this in their name, front matter, parameters or text.",
        HelpName = "TEXT",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Write JSON." };

    public ListCommand()
        : base("list", "Lists the prompts.")
    {
        Add(_path);
        Array.ForEach<Option>([_search, _json, IncludeFolders], Add);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var workspace = parsed.GetValue(_path) is { } path
            ? Workspace.Open(path, ReadOptionsOf(parsed))
            : Workspace.OpenAll(ReadOptionsOf(parsed));
        var all = CheckCommand.Compile(workspace).Results.Select(result => result.Prompt).OfType<CompiledPrompt>().ToList();
        var active = all.Where(prompt => prompt.Unit.IsAlias).Select(prompt => (prompt.Unit.Name, prompt.FolderVersion)).ToHashSet();
        var search = parsed.GetValue(_search);
        var matching = all.Where(prompt => !prompt.Unit.IsAlias && (search is null || Matches(prompt, search)));
        var sorted = matching.OrderBy(prompt => prompt.Unit.Name, StringComparer.Ordinal).ThenBy(prompt => prompt.FolderVersion);
        var prompts = sorted
            .Select(prompt => new
            {
                name = prompt.Unit.Name,
                version = prompt.Version,
                active = prompt.FolderVersion is null || active.Contains((prompt.Unit.Name, prompt.FolderVersion)),
                type = prompt.Unit.Type.ToString(),
                file = UserFiles.Shown(prompt.Unit.Lead.Path),
                description = prompt.Settings.Description,
                parameters = prompt.Parameters.Select(p => new
                {
                    name = p.Name,
                    type = p.Type.ToString(),
                    required = p.IsRequired,
                }),
                hash = prompt.IsBroken ? null : PromptHash.Of(prompt),
                valid = prompt is { IsBroken: false, Refusal: null },
            })
            .ToList();
        if (parsed.GetValue(_json))
        {
            Terminal.Results.Write(Json.Document(prompts));
        }
        else if (prompts.Count == 0)
        {
            Terminal.Messages.Line(all.Count == 0 ? "There are no prompts here." : "No prompt matches.");
        }
        else
        {
            var rows = prompts.Select(prompt =>
            {
                var isMarked = prompt.active && active.Any(alias => alias.Name == prompt.name);
                var version = prompt.version + (isMarked ? " (active)" : "");
                var description = (prompt.valid ? "" : "(has errors) ") + prompt.description;
                return new[] { prompt.name, version, prompt.file, description };
            });
            Terminal.Results.Table(["Name", "Version", "File", "Description"], [.. rows]);
        }

        return ExitCode.Success;
    }

    private static bool Matches(CompiledPrompt prompt, string text)
    {
        var literals = prompt.Body.Flatten().OfType<Literal>().Select(literal => literal.Text);
        var parameters = prompt.Parameters.Select(parameter => parameter.Name);
        var settings = prompt.Settings.Metadata.Entries.Select(entry => entry.Value.Span.Text);
        string[] parts = [.. literals, .. parameters, .. settings, prompt.Unit.Name];
        return parts.Any(part => part.Contains(text, StringComparison.OrdinalIgnoreCase));
    }
}

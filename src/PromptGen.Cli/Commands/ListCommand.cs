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
        var prompts = all.Where(prompt => !prompt.Unit.IsAlias && (parsed.GetValue(_search) is not { } text || Matches(prompt, text)))
            .OrderBy(prompt => prompt.Unit.Name, StringComparer.Ordinal)
            .ThenBy(prompt => prompt.FolderVersion)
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
                valid = !prompt.IsBroken,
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
            Terminal.Results.Table(
                ["Name", "Version", "File", "Description"],
                [
                    .. prompts.Select(p =>
                        new[]
                        {
                            p.name,
                            p.version + (p.active && active.Any(a => a.Name == p.name) ? " (active)" : ""),
                            p.file,
                            (p.valid ? "" : "(has errors) ") + p.description,
                        }
                    ),
                ]
            );
        }

        return ExitCode.Success;
    }

    private static bool Matches(CompiledPrompt prompt, string text) =>
        prompt
            .Body.Flatten()
            .OfType<Literal>()
            .Select(literal => literal.Text)
            .Concat(prompt.Parameters.Select(parameter => parameter.Name))
            .Concat(prompt.Settings.Metadata.Entries.Select(entry => entry.Value.Span.Text))
            .Append(prompt.Unit.Name)
            .Any(part => part.Contains(text, StringComparison.OrdinalIgnoreCase));
}

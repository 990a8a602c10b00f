using System.CommandLine;
using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;
using PromptGen.Compiler;
using PromptGen.Compiler.Interpreting;

namespace PromptGen.Cli.Commands;

internal sealed class RenderCommand : PromptCommand
{
    private readonly Argument<string> _file = Positional<string>(
        "FILE",
        "A prompt's file, folder or name; a folder of prompts; or - for standard input.",
        ArgumentArity.ExactlyOne
    );
    private readonly Argument<string[]> _arguments = Positional<string[]>(
        "ARG",
        "The files for Metaphor's $1, $2 and so on; or, with --compose, further prompts.",
        ArgumentArity.ZeroOrMore
    );
    private readonly ValueOptions _values = new();
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file to write or, for a folder of prompts, the folder.",
        HelpName = "PATH",
    };
    private readonly Option<bool> _messages = new("--messages") { Description = "Write the messages as JSON for a chat API." };
    private readonly Option<bool> _compose = new("--compose")
    {
        Description = "Render several prompts in turn, with a blank line between them.",
    };

    public RenderCommand()
        : base("render", "Writes a prompt's text.")
    {
        Add(_file);
        Add(_arguments);
        Array.ForEach<Option>([.. _values.All, _output, _messages, _compose, IncludeFolders, Syntax, Shell, Functions], Add);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var file = parsed.GetRequiredValue(_file);
        var arguments = parsed.GetValue(_arguments) ?? [];
        var options = ReadOptionsOf(parsed);
        _values.DemandOneReader(parsed, [file, .. arguments]);
        var workspace = Workspace.Open(file, options);
        var renderer = new Renderer(_values.Read(parsed), options with { Syntax = null });
        var asJson = parsed.GetValue(_messages);
        var output = UserFiles.Output(parsed.GetValue(_output));
        if (Directory.Exists(workspace.Path) && workspace.NamedUnit is null)
        {
            // Written beside the prompts, the results would be prompts of the same names.
            if (output is null || output == workspace.Path || arguments.Length > 0)
            {
                throw Failure.Usage(
                    $"{file.Quoted()} is a folder of prompts. "
                        + "Give it -o FOLDER, naming another folder, and no arguments; or name one prompt."
                );
            }

            RenderFolder(workspace, renderer, output, asJson);
            return ExitCode.Success;
        }

        var isComposed = parsed.GetValue(_compose);
        var further = isComposed ? arguments : [];
        var filled = isComposed ? [] : arguments;
        var all = further.Select(other => Workspace.Open(other, options)).Prepend(workspace);
        var rendered = all.Select(one => renderer.Render(one, one.Compile(one.RequireUnit()), filled));
        var text = Format([.. rendered], asJson);
        renderer.Finish(output is null ? [] : [output]);
        if (output is null)
        {
            Terminal.Results.Write(text);
        }
        else
        {
            UserFiles.Write(output, text);
        }

        return ExitCode.Success;
    }

    private static void RenderFolder(Workspace workspace, Renderer renderer, string output, bool asJson)
    {
        var extension = asJson ? ".json" : ".md";
        var files = new List<(string Path, string Text)>();
        foreach (var result in CompilePrompts(workspace))
        {
            var text = Format([renderer.Render(workspace, result, [])], asJson);
            files.Add((Paths.Child(output, result.Sources.Unit.Name + extension), text));
        }

        renderer.Finish(files.Select(file => file.Path));
        UserFiles.WriteAll(files);
    }

    // Of a versioned prompt, only the active version.
    private static List<CompileResult> CompilePrompts(Workspace workspace)
    {
        var (results, diagnostics) = CheckCommand.CompileWithoutScripts(workspace);
        Demand(
            diagnostics.Where(diagnostic => diagnostic.Rule.IsError || diagnostic.Rule == Rules.AdoptedError),
            workspace.Read,
            "The prompts have errors, so nothing was written."
        );
        var found = results
            .Where(result => result.Prompt is { Refusal: null } prompt && (prompt.Unit.IsAlias || prompt.FolderVersion is null))
            .ToList();
        if (found.Count == 0)
        {
            throw new Failure(ExitCode.Unreadable, $"{UserFiles.Shown(workspace.Path).Quoted()} holds no prompts.");
        }

        return found;
    }

    private static string Format(List<IReadOnlyList<Message>> prompts, bool asJson)
    {
        if (!asJson)
        {
            return prompts.Select(Interpreter.Join).Aggregate(JoinWithBlankLine);
        }

        var all = prompts.SelectMany(messages => messages);
        return Json.Document(all.Select(message => new { role = message.Role, content = message.Content }));
    }

    private static string JoinWithBlankLine(string text, string next)
    {
        if (text.Length == 0 || next.Length == 0)
        {
            return text + next;
        }

        var gap = text[^1] == '\n' ? "\n" : "\n\n";
        return text + gap + next;
    }
}

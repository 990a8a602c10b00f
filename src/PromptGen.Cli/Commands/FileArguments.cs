using System.Globalization;
using PromptGen.Cli.Projects;
using PromptGen.Compiler;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Commands;

/// <summary>An argument that is a parameter's value: a prompt to render or, with none, a glob of documents.</summary>
internal sealed record FileArgument(string Parameter, string Typed, Workspace? Prompt);

/// <summary>
/// Gives the files after a prompt to its parameters. The nth fills <c>$n</c>, and those left over fill the named ones in order.
/// A Metaphor file is spliced as any include is, so that its blocks are checked where they stand.
/// </summary>
internal sealed class FileArguments(Workspace workspace, CompileResult result, ReadOptions options)
{
    private int _count;

    /// <summary>Where the prompt is, with the files that are spliced into it.</summary>
    public Workspace Workspace { get; private set; } = workspace;

    public CompileResult Result { get; private set; } = result;

    /// <summary>The arguments that are not spliced.</summary>
    public List<FileArgument> Values { get; } = [];

    /// <summary>Whether a parameter is left for one more file.</summary>
    public bool HasRoom => ParameterAt(_count + 1) is not null;

    public static bool TakesFiles(Property parameter) =>
        parameter.Type is { Kind: TypeKind.List, Element.Kind: TypeKind.Prompt or TypeKind.Document };

    public void Add(string typed)
    {
        _count++;
        var parameter = NextParameter(typed);
        if (parameter.Type.Element.Kind == TypeKind.Document)
        {
            Values.Add(new(parameter.Name, typed, null));
            return;
        }

        var found = options.IncludeFolders.Select(folder => Path.Combine(folder, typed)).Prepend(typed).FirstOrDefault(File.Exists);
        var argument = Workspace.Open(found ?? typed, options);
        if (!IsMetaphor(argument))
        {
            Values.Add(new(parameter.Name, typed, argument));
            return;
        }

        Workspace = Workspace.Splicing(parameter.Name, argument);
        Result = Workspace.Compile(Result.Sources.Unit);
    }

    private static bool IsNumbered(Property parameter) => parameter.Name.HasAt(0, "arg") && char.IsDigit(parameter.Name.At(3));

    // A file whose syntax nothing tells is read as its includer is.
    private static bool IsMetaphor(Workspace argument)
    {
        if (argument.Project.Spec.Items.FirstOrDefault(item => item.Path == argument.Path) is not { } item)
        {
            return false;
        }

        if (item.Syntax is null && FormatRegistry.ForPath(item.Path).Count == 0)
        {
            return true;
        }

        return argument.Compile(argument.RequireUnit()).Sources.Parts is [{ Document.Format.Name: "metaphor" }];
    }

    private Property? ParameterAt(int position)
    {
        var open = (Result.Prompt?.Parameters ?? [])
            .Where(p => TakesFiles(p) && !Values.Exists(value => value.Parameter == p.Name))
            .ToList();
        var name = "arg" + position.ToString(CultureInfo.InvariantCulture);
        return open.Find(p => p.Name == name) ?? open.Find(p => !IsNumbered(p));
    }

    private Property NextParameter(string typed)
    {
        if (ParameterAt(_count) is { } parameter)
        {
            return parameter;
        }

        // An error in the prompt may be why it has no such parameter.
        PromptCommand.Demand(Workspace, Result);
        throw Failure.Usage($"The prompt has no ${_count} for the argument {typed.Quoted()}. To render several prompts, add --compose.");
    }
}

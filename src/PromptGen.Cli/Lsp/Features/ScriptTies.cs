using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>The keys and results of an <c>exec</c> spell the variables of the script that it starts.</summary>
internal static class ScriptTies
{
    /// <summary>Each such name in any of a script's files, with the variable that it stands for.</summary>
    public static IEnumerable<(Reader Child, Occurrence Name)> In(Snapshot snapshot, Reader script)
    {
        var sources = script.Result.Sources;
        var documents = sources.Parts.Select(part => part.Document).Concat(sources.OtherFiles.Select(target => target.Document));
        return from document in documents.Distinct()
            from exec in document?.References.OfType<ExecNode>() ?? []
            from target in sources.Links.GetValueOrDefault(exec.Reference)?.Targets ?? []
            from child in snapshot.AllReadersOf(target.File.Path)
            where child.Owns(target.File.Path)
            from name in exec.Arguments.Select(argument => argument.Name).Concat(exec.Results)
            from variable in child.Prompt.Parameters
            where variable.Name == name.Name
            select (child, new Occurrence(variable, name.Span.Location));
    }

    /// <summary>The places where other scripts spell a variable of this one.</summary>
    public static IEnumerable<Location> To(Snapshot snapshot, Reader child, Symbol variable)
    {
        var parents = child.Prompt.Unit.IsScript ? snapshot.AllReadersOf(child.Prompt.Unit.Lead.Path) : [];
        return parents
            .SelectMany(parent => In(snapshot, parent))
            .Where(tie => tie.Name.Symbol == variable)
            .Select(tie => tie.Name.Location);
    }
}

using PromptGen.Compiler.Model;
using PromptGen.CompilerServices;

namespace PromptGen.Cli.Commands;

/// <summary>Lets the interpreter use the shell that generated classes use.</summary>
internal sealed class ToolShell : IShell
{
    public string? GetVariable(string name) => PromptShell.Default.GetVariable(name);

    public string Run(string command, string?[] namesAndValues)
    {
        try
        {
            return PromptValues.Run(PromptShell.Default, command, namesAndValues);
        }
        catch (Exception e) when (e is InvalidOperationException or ArgumentException)
        {
            throw new RenderException(e.Message);
        }
    }
}

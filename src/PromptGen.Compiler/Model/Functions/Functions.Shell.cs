namespace PromptGen.Compiler.Model;

/// <summary>What the tool gives the interpreter when it renders a prompt that may use the shell. A build and a check give none.</summary>
internal interface IShell
{
    string? GetVariable(string name);

    /// <param name="command">Its fixed text.</param>
    /// <param name="namesAndValues">The name of an environment variable and then its value, for each.</param>
    string Run(string command, string?[] namesAndValues);
}

// With no shell, as in an example, each of these means the text that stands for it.
internal static partial class Functions
{
    public static readonly Function ShellVariable = new("shell variable", PromptType.String with { IsNullable = true }, Takes.Text)
    {
        Meaning = arguments => $"${arguments[0]}",
        InShell = (shell, arguments) => shell.GetVariable($"{arguments[0]}"),
        CSharp = (write, arguments) => $"{write.Shell}.GetVariable({write.Code(arguments[0])})",
        RunsOnce = true,
    };

    public static readonly Function RunCommand = new("command", PromptType.String, Takes.Printable)
    {
        Meaning = arguments => $"$({arguments[0]})",
        InShell = (shell, arguments) => shell.Run($"{arguments[0]}", [.. arguments.Skip(1).Select(text => text as string)]),
        CSharp = (write, arguments) => $"{Values}.Run({write.Shell}, {string.Join(", ", arguments.Select(write.AsArgument))})",
        RunsOnce = true,
        Usage = "text, a number or a date",
    };
}

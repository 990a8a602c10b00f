namespace PromptGen.CompilerServices;

public static partial class PromptValues
{
    /// <summary>Runs a command, with its values given as names and values in turn. A null value is empty text.</summary>
    public static string Run(PromptShell shell, string command, params string?[] namesAndValues)
    {
        if (shell is null)
        {
            throw new InvalidOperationException("A prompt's Shell is null. Leave it out, or give it a PromptShell.");
        }

        var values = new Dictionary<string, string>(StringComparer.Ordinal);
        for (var i = 0; i < namesAndValues.Length; i += 2)
        {
            var name = namesAndValues[i];
            if (name is null || i + 1 == namesAndValues.Length)
            {
                throw new ArgumentException("Give a name and then a value, for each value.", nameof(namesAndValues));
            }

            values[name] = namesAndValues[i + 1] ?? "";
        }

        return shell.Run(command, values);
    }
}

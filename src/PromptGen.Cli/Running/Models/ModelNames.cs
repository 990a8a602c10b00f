namespace PromptGen.Cli.Running.Models;

/// <summary>Chooses a call's model.</summary>
/// <param name="Given">That of <c>--model</c>, which wins over the file's.</param>
/// <param name="Inherited">For a file that names none: that of the prompt before it, or of the script that started the run.</param>
internal sealed record ModelNames(string? Given, string? Inherited = null)
{
    private const string Variable = "OPENAI_MODEL";

    public string Choose(string? inFile)
    {
        string?[] names = [Given, inFile, Inherited, Environment.GetEnvironmentVariable(Variable)];
        return Array.Find(names, name => !string.IsNullOrWhiteSpace(name))
            ?? throw Failure.Usage($"No model is named. Give --model NAME, put 'model:' in the front matter, or set {Variable}.");
    }
}

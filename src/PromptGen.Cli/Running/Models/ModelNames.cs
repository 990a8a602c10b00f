namespace PromptGen.Cli.Running.Models;

/// <summary>Chooses a call's model: that of <c>--model</c>, or the file's, or else the environment's.</summary>
internal sealed class ModelNames(string? given)
{
    private const string Variable = "OPENAI_MODEL";

    public string Choose(string? inFile)
    {
        string?[] names = [given, inFile, Environment.GetEnvironmentVariable(Variable)];
        return Array.Find(names, name => !string.IsNullOrWhiteSpace(name))
            ?? throw Failure.Usage($"No model is named. Give --model NAME, put 'model:' in the front matter, or set {Variable}.");
    }
}

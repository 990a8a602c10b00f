using PromptGen.Cli.Output;
using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Running;

internal static class PromptInfos
{
    /// <summary>What the bridge reads of the <see cref="PromptInfo"/> that a generated class would have.</summary>
    public static PromptInfo Of(CompiledPrompt prompt) =>
        new()
        {
            Name = prompt.Unit.Name,
            Hash = PromptHash.Of(prompt),
            Version = prompt.Version,
            Provider = prompt.Settings.Provider,
            Model = prompt.Settings.Model,
            Temperature = prompt.Settings.Temperature,
            MaxTokens = prompt.Settings.MaxTokens,
            Metadata = prompt.Settings.Metadata.Entries.ToDictionary(
                entry => entry.Key.Text,
                entry => Json.Plain(ValueReader.Untyped(entry.Value))
            ),
        };
}

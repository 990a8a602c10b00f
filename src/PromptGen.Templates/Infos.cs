using System.Collections.ObjectModel;
using PromptGen.Compiler.Measuring;

namespace PromptGen.Templates;

/// <summary>Makes the <see cref="PromptInfo"/> that a generated class would have.</summary>
internal static class Infos
{
    public static PromptInfo Of(CompiledPrompt prompt)
    {
        var settings = prompt.Settings;
        return new()
        {
            Name = prompt.Unit.Name,
            Hash = PromptHash.Of(prompt),
            Version = prompt.Version,
            Description = settings.Description,
            Provider = settings.Provider,
            Model = settings.Model,
            Models = [.. settings.Models.Select(model => new PromptModel { Provider = model.Provider, Model = model.Model })],
            Temperature = settings.Temperature,
            MaxTokens = settings.MaxTokens,
            Parameters = [.. prompt.Parameters.Select(Describe)],
            Metadata = AsDictionary(
                settings.Metadata.Entries.Select(entry => KeyValuePair.Create(entry.Key.Text, ValueReader.Untyped(entry.Value)))
            ),
        };
    }

    private static PromptParameter Describe(Property parameter) =>
        new()
        {
            Name = parameter.Name,
            IsRequired = parameter.IsRequired,
            Description = parameter.Description,
        };

    private static ReadOnlyDictionary<string, object?> AsDictionary(IEnumerable<KeyValuePair<string, object?>> entries) =>
        entries.ToDictionary(entry => entry.Key, entry => AsMetadata(entry.Value)).AsReadOnly();

    private static object? AsMetadata(object? value) =>
        value switch
        {
            Fields map => AsDictionary(map.Entries),
            IReadOnlyList<object?> items => items.Select(AsMetadata).ToArray(),
            _ => value,
        };
}

using System.Collections.ObjectModel;

namespace PromptGen;

/// <summary>What a prompt's file says about it.</summary>
public sealed class PromptInfo
{
    /// <summary>The path below the prompt root, with no extension, such as <c>email/order-summary</c>.</summary>
    public required string Name { get; init; }

    /// <summary>The SHA-256, in hex, of the compiled content and settings. No path or line end changes it.</summary>
    public required string Hash { get; init; }

    /// <summary>The number of the version folder, or else <c>version:</c> as it is written.</summary>
    public string? Version { get; init; }

    /// <summary>The value of <c>description:</c>.</summary>
    public string? Description { get; init; }

    /// <summary>The provider of <see cref="Model"/>.</summary>
    public string? Provider { get; init; }

    /// <summary>The value of <c>model:</c>, or else the best of <see cref="Models"/>.</summary>
    public string? Model { get; init; }

    /// <summary>The models that suit the prompt, best first.</summary>
    public IReadOnlyList<PromptModel> Models { get; init; } = [];

    /// <summary>The value of <c>temperature:</c>.</summary>
    public double? Temperature { get; init; }

    /// <summary>The value of <c>max_tokens:</c>, which limits the answer.</summary>
    public int? MaxTokens { get; init; }

    /// <summary>The parameters in file order.</summary>
    public IReadOnlyList<PromptParameter> Parameters { get; init; } = [];

    /// <summary>
    /// The whole front matter. A value is null, a string, bool, int, long or double,
    /// an <see cref="IReadOnlyList{T}"/> of values, or a dictionary like this one.
    /// </summary>
    public IReadOnlyDictionary<string, object?> Metadata { get; init; } = ReadOnlyDictionary<string, object?>.Empty;

    /// <summary>Describes the class, in a project that sets <c>PromptGenEditable</c>.</summary>
    internal Func<CompilerServices.EditablePrompt>? Editable { get; set; }

    /// <summary>The name, and the version if there is one.</summary>
    public override string ToString() => Version is null ? Name : $"{Name}@{Version}";
}

/// <summary>A model that suits a prompt.</summary>
public sealed class PromptModel
{
    /// <summary>Who serves it, where the prompt says.</summary>
    public string? Provider { get; init; }

    /// <summary>Its name at that provider.</summary>
    public required string Model { get; init; }
}

/// <summary>A value that a prompt takes.</summary>
public sealed class PromptParameter
{
    /// <summary>As the prompt's file spells it.</summary>
    public required string Name { get; init; }

    /// <summary>Whether a caller must give it.</summary>
    public bool IsRequired { get; init; }

    /// <summary>What the front matter says of it.</summary>
    public string? Description { get; init; }
}

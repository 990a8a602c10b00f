using System.ComponentModel;
using PromptGen.Shared;

namespace PromptGen.CompilerServices;

/// <summary>
/// What generated code does with values. The generator never sees the user's own types,
/// so it leaves each choice that depends on one to overload resolution here.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class PromptValues
{
    /// <summary>The value as something that <c>?.</c> applies to.</summary>
    public static T? Maybe<T>(T? value)
        where T : class => value;

    /// <inheritdoc cref="Maybe{T}(T)"/>
    public static T? Maybe<T>(T? value)
        where T : struct => value;

    /// <inheritdoc cref="Maybe{T}(T)"/>
    /// <param name="value">The value.</param>
    /// <param name="unused">Tells this overload from the one for classes, since constraints do not.</param>
    public static T? Maybe<T>(T value, bool unused = false)
        where T : struct => value;

    /// <summary>How many numbers a range has.</summary>
    public static int Steps(int start, int stop, int step, string prompt) =>
        step != 0
            ? (int)Math.Min(Ranges.Count(start, stop, step), int.MaxValue)
            : throw new InvalidOperationException(
                $"The prompt '{prompt}' cannot be rendered, because the step of a range is 0. Give it another step."
            );

    /// <summary>The messages of a prompt with no roles.</summary>
    public static IReadOnlyList<PromptMessage> UserMessage(string text) =>
        text.Length == 0 ? [] : new PromptMessage[] { new("user", text) };

    /// <summary>A mapping of front matter, from its keys and values in turn.</summary>
    public static IReadOnlyDictionary<string, object?> Map(params object?[] keysAndValues) =>
        keysAndValues.Chunk(2).ToDictionary(pair => $"{pair[0]}", pair => pair[1]).AsReadOnly();

    /// <summary>Parameters with no descriptions, each as <c>required NAME</c> or <c>optional NAME</c>.</summary>
    public static IReadOnlyList<PromptParameter> Parameters(params string[] declarations) => Array.ConvertAll(declarations, declaration =>
        {
            var words = declaration.Split(' ', 2);
            return new PromptParameter { Name = words[1], IsRequired = words[0] == "required" };
        });

    /// <summary>
    /// Decodes texts that are stored as UTF-8 with NUL between them, because the assembly has no room for them as strings.
    /// </summary>
    public static string[] Unpack(ReadOnlySpan<byte> texts) => System.Text.Encoding.UTF8.GetString(texts).Split('\0');
}

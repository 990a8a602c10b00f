using PromptGen.Compiler;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Formats.SemanticKernel;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Templates;

/// <summary>
/// Puts the compiled file's keys that a revision leaves out into its text. Some keys decide how the text is parsed,
/// and a revision that goes back to git needs them all.
/// </summary>
/// <param name="At">Where they go.</param>
/// <param name="Text">Their lines, between rules if the revision has no front matter.</param>
internal readonly record struct InheritedKeys(int At, string Text)
{
    public static InheritedKeys For(SourceFile revision, SourceFile compiled, PromptFormat format, CancellationToken cancellation)
    {
        var none = new InheritedKeys(0, "");
        var own = KeyBlock.Of(revision, format, cancellation);
        var isFenced = KeyBlock.IsFenced(format, compiled.Path);
        if (
            KeyBlock.Of(compiled, format, cancellation) is not { Map: not null } block
            || own is { IsPlain: false }
            || (own is null && !isFenced)
        )
        {
            return none;
        }

        var missing = Missing(block, own, format, isFenced);
        if (missing.Count == 0)
        {
            return none;
        }

        var at = own?.Map?.Entries is [var first, ..] ? first.Key.Span.Start : own?.Yaml.Start ?? 0;
        InheritedKeys Placed(string lines) => new(at, own is null ? $"---\n{lines}---\n" : lines);

        // Lines keep their comments, but one may use an anchor that is not there.
        var pasted = Placed(string.Concat(missing.Select(block.TextOf)));
        var isValid = KeyBlock.Of(new(revision.Path, pasted.Into(revision.Text)), format, cancellation) is { Map: not null };
        return isValid ? pasted : Placed(YamlWriter.Write(missing));
    }

    /// <summary>The revision as a file that needs no other. Keys that are not one to a line are written anew.</summary>
    public static string Complete(SourceFile revision, SourceFile compiled, PromptFormat format)
    {
        if (KeyBlock.Of(revision, format) is { IsPlain: false, Map: { } map } own && KeyBlock.Of(compiled, format) is { } block)
        {
            var missing = Missing(block, own, format, KeyBlock.IsFenced(format, compiled.Path));
            return missing.Count == 0 ? revision.Text : own.Replace(YamlWriter.Write([.. missing, .. map.Entries]));
        }

        return For(revision, compiled, format, default).Into(revision.Text);
    }

    public string Into(string revision) => revision.Insert(At, Text);

    // In a YAML prompt the messages are keys too, and they are the revision's own.
    private static List<DataEntry> Missing(KeyBlock block, KeyBlock? own, PromptFormat format, bool isFenced)
    {
        var stated = (own?.Map?.Entries ?? []).Select(entry => KnownKeys.Letters(entry.Key.Text)).ToHashSet();
        if (!isFenced)
        {
            stated.UnionWith(format is KernelFormat ? ["template"] : ["prompt", "systemprompt"]);
        }

        return [.. (block.Map?.Entries ?? []).Where(entry => !stated.Contains(KnownKeys.Letters(entry.Key.Text)))];
    }
}

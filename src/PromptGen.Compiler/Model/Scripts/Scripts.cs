namespace PromptGen.Compiler.Model;

internal static class Scripts
{
    /// <summary>The script, and then each one that it can start at any depth, once.</summary>
    public static List<CompiledPrompt> WithChildren(this CompiledPrompt script)
    {
        List<CompiledPrompt> all = [script];
        HashSet<CompiledPrompt> seen = [script];
        for (var i = 0; i < all.Count; i++)
        {
            var children = all[i].Body.Flatten().OfType<RunScript>().Select(exec => exec.Script);
            all.AddRange(children.Where(seen.Add));
        }

        return all;
    }

    /// <summary>Whether JSON can hold its values, so that the model and the memory can.</summary>
    public static bool IsData(this PromptType type) =>
        type.Innermost.Kind is not (TypeKind.User or TypeKind.Message or TypeKind.Prompt or TypeKind.Document or TypeKind.Media)
        && type.Innermost.Members.All(member => member.Type.IsData());
}

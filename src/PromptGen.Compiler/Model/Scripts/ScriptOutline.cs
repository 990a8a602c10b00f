namespace PromptGen.Compiler.Model;

/// <summary>
/// What the run time must know of a script before it starts, as JSON. Generated classes hold this text, so each later run time must read it.
/// </summary>
internal static class ScriptOutline
{
    /// <summary>One line for the script's own facts, and then one for each variable.</summary>
    public static string Of(CompiledPrompt script)
    {
        var remembered = script.Body.Flatten().OfType<Remember>().Select(remember => remember.Target).ToList();
        var variables = script.Parameters.Select(variable => Describe(variable, remembered.Contains(variable)));
        var head = Object(("file", script.ShownPath(script.Unit.Lead.Path)), ("asks", FirstQuestion(script)));
        return string.Join("\n", variables.Prepend(head).Select(JsonText.Of));
    }

    private static Fields? FirstQuestion(CompiledPrompt script)
    {
        var question = script.WithChildren().SelectMany(one => one.Body.Flatten()).OfType<AskUser>().FirstOrDefault();
        var place = question?.Span.Location;
        return place is { } found ? Object(("file", script.ShownPath(found.Path)), ("line", found.Start.Line + 1)) : null;
    }

    private static Fields Describe(Property variable, bool isRemembered) =>
        Object(
            ("name", variable.Name),
            ("type", variable.Type.IsData() ? Describe(variable.Type) : null),
            ("required", variable.IsRequired ? true : null),
            ("default", variable.Default),
            ("description", variable.Description),
            ("memory", isRemembered ? true : null)
        );

    private static Fields Describe(PromptType type) =>
        Object(
            ("kind", type.Kind.ToString().ToLowerInvariant()),
            ("nullable", type.IsNullable ? true : null),
            ("of", type.IsCollection ? Describe(type.Element) : null),
            ("options", type.Kind == TypeKind.Enum ? type.Options.ToList<object?>() : null),
            ("members", type.Kind == TypeKind.Object ? type.Members.Select(member => Describe(member, false)).ToList<object?>() : null)
        );

    private static Fields Object(params (string Name, object? Value)[] members) =>
        new(
            members.Where(member => member.Value is not null).Select(member => new KeyValuePair<string, object?>(member.Name, member.Value))
        );
}

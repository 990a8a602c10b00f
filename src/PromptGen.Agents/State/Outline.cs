namespace PromptGen.Agents;

internal readonly record struct Place(string File, int Line)
{
    public override string ToString() => $"{File}({Line})";
}

/// <summary>A variable of a script, or a member of one. It has no shape where only C# can make its values.</summary>
internal sealed record Variable(string Name, Shape? Shape, bool IsRequired, JsonElement? Default, string? Description, bool IsRemembered)
{
    public static Variable Read(JsonElement json) =>
        new(
            json.TextAt("name"),
            json.At("type") is { } type ? Shape.Read(type) : null,
            IsRequired: json.At("required") is not null,
            json.At("default"),
            json.At("description")?.GetString(),
            IsRemembered: json.At("memory") is not null
        );
}

/// <summary>What the compiler says of a script: a line of JSON for the script, and one for each variable.</summary>
/// <param name="File">Its own file.</param>
/// <param name="Question">The first <c>@effect input</c> in it or in a script that it starts.</param>
/// <param name="Variables">In file order.</param>
internal sealed record Outline(string File, Place? Question, IReadOnlyList<Variable> Variables)
{
    private static readonly JsonDocumentOptions Deep = new() { MaxDepth = 2_000 };

    public static Outline Read(string text)
    {
        var lines = text.Split('\n').Select(line => JsonElement.Parse(line, Deep)).ToList();
        Place? question = lines[0].At("asks") is { } asks ? new(asks.TextAt("file"), asks.GetProperty("line").GetInt32()) : null;
        return new(lines[0].TextAt("file"), question, [.. lines.Skip(1).Select(Variable.Read)]);
    }
}

namespace PromptGen.Compiler.Model;

internal static class Statements
{
    /// <summary>The statements at any depth, in reading order.</summary>
    public static List<Statement> Flatten(this IReadOnlyList<Statement> body)
    {
        var all = new List<Statement>();
        AddAll(body, all);
        return all;
    }

    private static void AddAll(IReadOnlyList<Statement> body, List<Statement> all)
    {
        for (var i = 0; i < body.Count; i++)
        {
            var statement = body[i];
            all.Add(statement);

            // Most statements are these, and asking each for its bodies shows in a profile.
            if (statement is Literal or Print)
            {
                continue;
            }

            foreach (var inner in statement.Bodies)
            {
                AddAll(inner, all);
            }
        }
    }
}

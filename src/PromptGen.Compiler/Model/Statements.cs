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
        foreach (var statement in body)
        {
            all.Add(statement);
            foreach (var inner in statement.Bodies)
            {
                AddAll(inner, all);
            }
        }
    }
}

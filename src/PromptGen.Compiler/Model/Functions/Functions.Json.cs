namespace PromptGen.Compiler.Model;

// What a script does with a variable that has no type. Each is a method of the run time's AgentValues, which the tool calls too.
internal static partial class Functions
{
    /// <summary>What generated code calls <c>AgentValues</c>.</summary>
    public const string AgentValues = "__Agent";

    public static readonly Function JsonParse = OfJson("Parse", PromptType.Json);
    public static readonly Function JsonMember = OfJson("Member", PromptType.Json);
    public static readonly Function JsonPrint = OfJson("Print", PromptType.String);
    public static readonly Function JsonIsTrue = OfJson("IsTrue", PromptType.Bool);
    public static readonly Function JsonItems = OfJson("Items", PromptType.ListOf(PromptType.Json));
    public static readonly Function JsonEntries = OfJson("Entries", new(TypeKind.Map) { Element = PromptType.Json });
    public static readonly Function JsonWhole = OfJson("Whole", PromptType.Int);
    public static readonly Function JsonContains = OfJson("Contains", PromptType.Bool);

    /// <summary>Less than zero, zero or more; null where the two differ and have no order.</summary>
    public static readonly Function JsonOrder = OfJson("Order", PromptType.Int with { IsNullable = true });

    private static Function OfJson(string method, PromptType result) =>
        new($"json {method}", result, Takes.Any)
        {
            Meaning = _ => throw new RenderException("it is a script, whose values exist only while it runs"),
            CSharp = (write, arguments) => $"{AgentValues}.{method}({string.Join(", ", arguments.Select(write.AsText))})",
            IsOfJson = true,
        };
}

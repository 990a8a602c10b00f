namespace PromptGen.Compiler.Model;

internal static partial class Functions
{
    /// <summary>The first of two texts that is there. Unlike a test and a use, it works the first out only once.</summary>
    public static readonly Function FirstGiven = First("given", passesOverEmpty: false);

    /// <summary>The same, for the first that is not empty.</summary>
    public static readonly Function FirstFilled = First("filled", passesOverEmpty: true);

    private static Function First(string name, bool passesOverEmpty) => new(name, PromptType.String, Takes.Printable, Takes.Printable)
    {
        Meaning = arguments => arguments[0] is null || (passesOverEmpty && arguments[0] is "") ? arguments[1] : arguments[0],
        CSharp = (write, arguments) =>
        {
            var first = write.ClaimLocal("first");
            var test = passesOverEmpty ? "{ Span.IsEmpty: false }" : "{ IsSet: true }";
            return $"{AsComputed(write, arguments[0])} is {test} {first} ? {first} : {AsComputed(write, arguments[1])}";
        },
        Typing = arguments => PromptType.ComputedText(arguments[1].Type.IsNullable),
        IsOperator = true,
        Usage = "values that can be printed",
    };
}

using PromptGen.Answers.Shapes;

namespace PromptGen.Answers.Fitting;

/// <summary>What the key of a wrapper says about its value.</summary>
internal static class WrapperKeys
{
    private static readonly HashSet<string> Neutral = ["DATA", "VALUE", "RESULT", "ANSWER", "OUTPUT", "RESPONSE", "TEXT", "FINALANSWER"];

    private static readonly HashSet<string> Errors = ["ERROR", "ERRORS", "ERRORCODE", "ERRORMESSAGE", "EXCEPTION", "REFUSAL"];

    private static readonly HashSet<string> Asides =
    [
        "DRAFT",
        "EXAMPLE",
        "SAMPLE",
        "TEMPLATE",
        "SCHEMA",
        "INPUT",
        "ENUM",
        "REQUIRED",
        "DEFAULT",
        "WARNING",
        "WARNINGS",
        "THINK",
        "THINKING",
        "THOUGHT",
        "THOUGHTS",
        "REASONING",
        "SCRATCHPAD",
    ];

    private static readonly HashSet<string> OtherNumbers = ["CODE", "STATUS", "STATUSCODE", "CONFIDENCE"];

    public static bool IsError(string key) => Errors.Contains(NameStyles.Fold(key));

    public static bool IsNeutral(string key) => Neutral.Contains(NameStyles.Fold(key));

    /// <summary>Whether an object with this one key could stand for its value, if that has the shape.</summary>
    public static bool CanWrap(string key, Shape shape, bool isRoot)
    {
        var name = NameStyles.Fold(key);
        if (Neutral.Contains(name) || (shape.Kind is ShapeKind.Object or ShapeKind.Enum && name == NameStyles.Fold(shape.Type.Name)))
        {
            return true;
        }

        // Further in, a key is more likely content: in [{"tea": {…}}] it names the item.
        if (!isRoot)
        {
            return shape.Kind == ShapeKind.List && name is "ITEMS" or "VALUES" or "LIST";
        }

        // Any text fits a string, and {"safe": false} may be the opposite of what was asked.
        return !Errors.Contains(name)
            && !Asides.Contains(name)
            && shape.Kind switch
            {
                ShapeKind.Object or ShapeKind.List or ShapeKind.Map or ShapeKind.Enum => true,
                ShapeKind.Whole or ShapeKind.Fraction => !OtherNumbers.Contains(name),
                _ => false,
            };
    }
}

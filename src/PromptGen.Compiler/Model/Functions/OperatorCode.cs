using static PromptGen.Compiler.Model.Functions;

namespace PromptGen.Compiler.Model;

/// <summary>The C# of the operators, which depends on the types of their operands.</summary>
internal static class OperatorCode
{
    public static string Chain(IArgumentWriter write, string separator, IReadOnlyList<Value> operands)
    {
        string Link(Value operand) =>
            operand is Call call && (call.Function == And || call.Function == Or) ? write.Operand(operand) : write.Code(operand);

        return string.Join(separator, operands.Select(Link));
    }

    public static string IsTrue(IArgumentWriter write, Value operand) =>
        operand.Type switch
        {
            { Kind: TypeKind.User } => $"{Values}.IsTrue({write.Code(operand)})",
            { IsComputed: true } => $"!{write.Operand(operand)}.Span.IsEmpty",
{ Kind: TypeKind.String } => $"!string.IsNullOrEmpty({write.Code(operand)})",
            { Kind: TypeKind.Bool } => $"{write.Operand(operand)} == true",
            { IsCollection: true } => $"{write.Operand(operand)}?.Count > 0",
            { IsNullable: true } => $"({write.Operand(operand)} ?? 0) != 0",
            _ => $"{write.Operand(operand)} != 0",
        };

    public static string IsSet(IArgumentWriter write, Value operand) =>
        operand.Type switch
        {
            { Kind: TypeKind.User } => $"{Values}.IsSet({write.Code(operand)})",
            { IsComputed: true } => $"{write.Operand(operand)}.IsSet",
            _ => $"{write.Operand(operand)} is not null",
        };

    public static string Contains(IArgumentWriter write, Value collection, Value item)
    {
        var method = collection.Type.IsComputed || item.Type.IsComputed ? "ContainsText" : "Contains";
        return $"{Values}.{method}({write.Code(collection)}, {write.AsText(item)})";
    }

    public static string Compare(IArgumentWriter write, string symbol, Value left, Value right)
    {
        bool Either(TypeKind kind) => left.Type.Kind == kind || right.Type.Kind == kind;

        if (Either(TypeKind.String) || (Either(TypeKind.Enum) && left.Type.Name != right.Type.Name))
        {
            return CompareTexts(write, symbol, left, right);
        }

        // C# does not compare a decimal with a double, and a member of the user's type could be either.
        var hasFraction = Either(TypeKind.Double) || Either(TypeKind.Decimal);
        var needsDoubles = (Either(TypeKind.Double) && Either(TypeKind.Decimal)) || (Either(TypeKind.User) && hasFraction);
        return needsDoubles
            ? $"{AsDouble(write, left)} {symbol} {AsDouble(write, right)}"
            : $"{write.Operand(left)} {symbol} {write.Operand(right)}";
    }

    private static string CompareTexts(IArgumentWriter write, string symbol, Value left, Value right)
    {
        var suffix = left.Type.IsComputed || right.Type.IsComputed ? "Text" : "";
        if (symbol is not ("==" or "!="))
        {
            return $"{Values}.Order{suffix}({write.AsText(left)}, {write.AsText(right)}) {symbol} 0";
        }

        if (suffix.Length == 0 && left.Type.Kind != TypeKind.User && right.Type.Kind != TypeKind.User)
        {
            return $"{write.AsText(left)} {symbol} {write.AsText(right)}";
        }

        var (users, text) = left.Type.Kind == TypeKind.User ? (left, right) : (right, left);
        var negation = symbol == "==" ? "" : "!";
        return $"{negation}{Values}.Same{suffix}({write.AsText(users)}, {write.AsText(text)})";
    }

    private static string AsDouble(IArgumentWriter write, Value number) =>
        "(double?)" + (number.Type.Kind == TypeKind.User ? $"{Values}.AsPrinted({write.Code(number)})" : write.Operand(number));
}

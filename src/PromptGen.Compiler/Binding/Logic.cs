using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Builds conditions, less what constants decide.</summary>
internal static class Logic
{
    public static Value Truth(Value value) =>
        value.Type switch
        {
            _ when value is Constant => Call.Of(value.Span, Functions.IsTrue, value),
            { Kind: TypeKind.Bool, IsNullable: false } => value,
            { Kind: TypeKind.Json } => Call.Of(value.Span, Functions.JsonIsTrue, value),
            { IsNumber: true } or { IsCollection: true } or { Kind: TypeKind.String or TypeKind.Bool or TypeKind.User } => Call.Of(
                value.Span,
                Functions.IsTrue,
                value
            ),
            { IsNullable: true } => Call.Of(value.Span, Functions.IsSet, value),
            _ => Constant.Of(value.Span, true),
        };

    public static Value Not(Span span, Value condition) =>
        condition is Call call && call.Function == Functions.Not ? call.Arguments[0] : Call.Of(span, Functions.Not, condition);

    public static Value And(Span span, params IEnumerable<Value> conditions) => Join(span, Functions.And, neutral: true, conditions);

    public static Value Or(Span span, params IEnumerable<Value> conditions) => Join(span, Functions.Or, neutral: false, conditions);

    private static Value Join(Span span, Function function, bool neutral, IEnumerable<Value> conditions)
    {
        var operands = conditions.Where(condition => !(condition is Constant { Content: bool truth } && truth == neutral)).ToList();
        return operands switch
        {
            [] => Constant.Of(span, neutral),
            _ when operands.Exists(operand => operand is Constant) => Constant.Of(span, !neutral),
            [var only] => only,
            _ => new Call(span, function, operands),
        };
    }
}

using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>
/// Writes statements as a method that is generic over its sink, so that one body measures, fills and streams.
/// The sink goes in and out by value, which lets the JIT keep it in registers.
/// </summary>
internal sealed class BodyEmitter(
    CodeWriter code,
    CompiledPrompt prompt,
    TypeEmitter types,
    TextPool texts,
    HelperEmitter helpers,
    CancellationToken cancellation
)
{
    // Past this size, a method has too many locals for the C# compiler.
    private const int LongestMethod = 500;

    // As many as an overload of PromptValues.Require takes.
    private const int MostChecked = 4;

    private readonly ValueEmitter _values = new(prompt, types, helpers);

    private bool _isShort;

    private StatementEmitter Steps => field ??= new(code, _values, types, texts, Emit);

    public void EmitMethod(string name, IReadOnlyList<Statement> body)
    {
        _isShort = body.Flatten().Count <= LongestMethod;
        code.Line();
        code.Block($"private __TSink {name}<__TSink>(__TSink output) where __TSink : struct, {Services}IPromptSink", () =>
        {
            EmitNullChecks();
            EmitEnumChecks();
            EmitLocals(body);
            Emit(body);
            code.Line("return output;");
        });
    }

    private static bool CanJumpOut(Statement statement) =>
        statement is Jump || (statement is Choice choice && choice.Bodies.SelectMany(body => body).Any(CanJumpOut));

    private void EmitNullChecks()
    {
        var together = new List<string>();
        foreach (var parameter in prompt.Parameters.Where(parameter => parameter.IsRequired && !parameter.Type.IsNullable))
        {
            // The user's type may be a struct, which only the check of one value does not box.
            var isAlone = parameter.Type.Kind == TypeKind.User;
            if (isAlone || together.Count == MostChecked)
            {
                EmitNullCheck(together);
                together = [];
            }

            if (isAlone)
            {
                EmitNullCheck([parameter.Identifier]);
            }
            else if (TypeEmitter.IsReference(parameter.Type))
            {
                together.Add(parameter.Identifier);
            }
        }

        EmitNullCheck(together);
    }

    private void EmitNullCheck(List<string> properties)
    {
        if (properties.Count > 0)
        {
            code.Line($"{Values}.Require({string.Join(", ", properties)}, {_values.PromptName}, {String(string.Join(" ", properties))});");
        }
    }

    private void EmitEnumChecks()
    {
        foreach (var parameter in prompt.Parameters.Where(parameter => parameter.Type.Kind == TypeKind.Enum))
        {
            var identifier = parameter.Identifier;
            var type = parameter.Type;
            var outside = $"< {type.Name}.{type.Options[0].Identifier} or > {type.Name}.{type.Options[^1].Identifier}";
            code.Line(
                $"if ({identifier} is {outside}) throw {Values}.NoMember({String(prompt.Unit.Name)}, {String(identifier)}, {identifier});"
            );
        }
    }

    private void EmitLocals(IReadOnlyList<Statement> body)
    {
        if (prompt.Functions.Any(function => function.NeedsScratch))
        {
            code.Line($"using var {_values.Scratch} = {Services}TextScratch.Rent();");
        }

        foreach (var variable in prompt.Variables.Where(variable => !variable.IsDeclaredInPlace))
        {
            code.Line($"{types.Name(variable.Type)} {_values.ClaimVariable(variable)} = default;");
        }
    }

    // A long body goes into local functions, between the statements that can leave a loop around it.
    private void Emit(IReadOnlyList<Statement> body)
    {
        if (_isShort || body.Count < 2 || body.Flatten().Count <= LongestMethod)
        {
            EmitInline(body);
            return;
        }

        var part = new List<Statement>();
        var size = 0;
        foreach (var statement in body)
        {
            var staysHere = CanJumpOut(statement) || statement is Assign { Variable.IsDeclaredInPlace: true };
            if (staysHere || size >= LongestMethod)
            {
                EmitAsFunction(part);
                part = [];
                size = 0;
            }

            if (staysHere)
            {
                EmitInline([statement]);
            }
            else
            {
                part.Add(statement);
                size += Statements.Flatten([statement]).Count;
            }
        }

        EmitAsFunction(part);
    }

    private void EmitAsFunction(List<Statement> part)
    {
        if (part.Count > 0)
        {
            var name = _values.ClaimLocal("write part");
            code.Line($"{name}(ref output);");
            code.Block($"void {name}(ref __TSink output)", () => EmitInline(part));
        }
    }

    private void EmitInline(IReadOnlyList<Statement> body)
    {
        foreach (var statement in body)
        {
            cancellation.ThrowIfCancellationRequested();
            statement.Accept(Steps);
        }
    }
}

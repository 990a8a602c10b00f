using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>Writes a script's statements. Each effect gives the line that carries it out, or null where it has written its own lines.</summary>
internal sealed class EffectEmitter(
    CodeWriter code,
    CompiledPrompt script,
    ValueEmitter values,
    TypeEmitter types,
    TextPool texts,
    Func<CompiledPrompt, string> classOf,
    CancellationToken cancellation
) : IEffectVisitor<string?>
{
    private readonly VariableCode _variables = new(types);

    // For a variable that is passed on, the local in scope whose type shows what its function gives.
    private Dictionary<Property, string> _sources = [];

    // Where the line before says that the script is.
    private string? _place;

    private StatementEmitter Steps => field ??= new(code, values, types, texts, EmitBlock);

    public void EmitBody()
    {
        code.Line("var output = __run.Window;");
        EmitBlock(script.Body);
    }

    public string? Visit(WhileLoop loop)
    {
        EmitAnchored($"while ({PlaceOf(loop)} && {values.Operand(loop.Condition)})");
        code.Block(() => EmitBlock(loop.Body));
        return null;
    }

    public string? Visit(SetVariable set) => $"await __run.SetAsync({String(set.Target.Name)}, {Passed(set.Value, set.Target)});";

    public string? Visit(RunModel run) => $"await __run.RunAsync(label: {String(run.Label)}, result: {String(run.Target?.Name)});";

    public string? Visit(ClearWindow clear) => "__run.ClearWindow();";

    public string? Visit(AskUser ask) => $"await __run.AskAsync({TextOf(ask.Question, "question")}, {String(ask.Target.Name)});";

    public string? Visit(LogText log) => $"__run.Log({TextOf(log.Text, "line")});";

    public string? Visit(ClearTools clear) => "__run.ClearTools();";

    public string? Visit(Stop stop) => "return;";

    public string? Visit(Remember remember) =>
        $"await __run.RememberAsync({String(remember.Target.Name)}, {(remember.Start is { } start ? Passed(start, remember.Target) : "null")});";

    public string? Visit(Forget forget) =>
        $"await __run.ForgetAsync({string.Join(", ", forget.Targets.Select(target => String(target.Name)))});";

    public string? Visit(OfferTool offer)
    {
        var method = "global::" + Dotted(offer.Method.ToString());
        code.Line($"__run.Offer({String(offer.Method.Name)}, {method});", offer.Method.Span.Location, method);
        return null;
    }

    // The local's type lets the C# compiler hold the result to the variable.
    public string? Visit(CallMethod call)
    {
        var type = call.Target.Type;
        var holder = type switch
        {
            { Kind: TypeKind.String or TypeKind.Json or TypeKind.Enum } => "object?",
            { IsScalar: true } => types.Name(type with { IsNullable = true }),
            _ when !type.IsData() => types.Name(type with { IsNullable = true }),
            { Kind: TypeKind.List } => "global::System.Collections.IEnumerable?",
            _ => "object?",
        };
        var local = values.ClaimLocal(call.Target.Name, "Result");
        var invocation = InvocationOf(call);
        code.Line(
            $"{holder} {local} = await __run.CallAsync({String(call.Method.Name)}, () => {invocation});",
            call.Span.Location,
            invocation
        );
        return $"await __run.SetAsync({String(call.Target.Name)}, {local});";
    }

    public string? Visit(RunScript exec)
    {
        var arguments = exec.Arguments.Select(argument => (argument.Name, Passed(argument.Value, argument.Parameter)));
        var results = string.Concat(exec.Results.Select(result => ", " + String(result.Name)));
        return $"await __run.ExecAsync({classOf(exec.Script)}.__Definition, {VariableCode.Map(arguments)}{results});";
    }

    public string? Visit(Together together)
    {
        code.Block(
            $"await __run.AllAsync(new global::System.Func<{Services}AgentRun, {AgentEmitter.Tasks}Task>[]",
            () =>
            {
                foreach (var effect in together.Effects)
                {
                    _place = null;
                    code.Block("async __run =>", () => Emit(effect), ",");
                }
            },
            ");"
        );
        return null;
    }

    private void EmitBlock(IReadOnlyList<Statement> body)
    {
        var outerSources = _sources;
        _sources = new(outerSources);
        _place = null;
        foreach (var statement in body)
        {
            cancellation.ThrowIfCancellationRequested();
            Emit(statement);
            EmitSources(statement);
        }

        _sources = outerSources;
        _place = null;
    }

    private void Emit(Statement statement)
    {
        // Each pass of a loop counts as a step, whatever it holds.
        var place = PlaceOf(statement);
        if (place != _place && statement is not WhileLoop && (_place is null || statement is not (Literal or Begin or Jump)))
        {
            code.Line(place + ";");
            _place = place;
        }

        if (statement is Splice splice)
        {
            EmitAnchored($"output.Add({values.Code(splice.Source)});");
        }
        else if (statement is not Effect effect)
        {
            statement.Accept(Steps);
        }
        else if (effect.Accept(this) is { } line)
        {
            EmitAnchored(line);
        }
    }

    private void EmitSources(Statement statement)
    {
        IEnumerable<Statement> started = statement is Together together ? [.. together.Effects] : [statement];
        foreach (var call in started.OfType<CallMethod>().Where(call => call.Target.Type.IsPassedOn))
        {
            var local = values.ClaimLocal(call.Target.Name, "Type");
            var invocation = InvocationOf(call);
            code.Line($"var {local} = false ? __run.CallAsync(\"\", () => {invocation}) : null;", call.Span.Location, invocation);
            _sources[call.Target] = local;
        }
    }

    private string InvocationOf(CallMethod call)
    {
        var arguments = string.Join(", ", call.Arguments.Select(Argument));
        values.TakeAnchor();
        return $"global::{Dotted(call.Method.ToString())}({arguments})";
    }

    private string PlaceOf(Statement statement)
    {
        var (path, start, _) = statement.Span.Location;
        return $"__run.At({String(script.ShownPath(path))}, {start.Line + 1})";
    }

    private string TextOf(IReadOnlyList<Statement> text, string name)
    {
        if (text.All(statement => statement is Literal))
        {
            return texts.String(string.Concat(text.Cast<Literal>().Select(literal => literal.Text)));
        }

        var local = values.ClaimLocal(name);
        code.Block($"var {local} = {Functions.AgentValues}.Text(output =>", () => EmitInline(text), ");");
        return local;
    }

    private void EmitInline(IReadOnlyList<Statement> text)
    {
        foreach (var statement in text)
        {
            statement.Accept(Steps);
        }
    }

    // A whole variable goes as the run time holds it, with the keys that this script does not read.
    private string Passed(Value value, Property? target)
    {
        if (target is not null && !target.Type.IsData())
        {
            return $"({types.Name(target.Type with { IsNullable = true })}){values.Operand(value)}";
        }

        return value switch
        {
            PropertyValue { Owner: null } variable => $"__run[{String(variable.Property.Name)}]",
            Constant { Content: null } => "null",
            _ => _variables.ToData(values.Operand(value), value.Type),
        };
    }

    // A method takes an 'int', where a variable that the model sets is an 'int?'.
    private string Argument(Value value)
    {
        if (value is PropertyValue { Owner: null, Type.IsPassedOn: true, Property: var variable })
        {
            var source = _sources.TryGetValue(variable, out var local) ? local : $"default({AgentEmitter.Tasks}Task<string>)";
            return $"__run.PassOn({String(variable.Name)}, {source})";
        }

        var mayBeUnset = value is not Constant && value.Type is { IsNullable: true } and not { Kind: TypeKind.User, Name: "" };
        var unset = $"throw {Functions.AgentValues}.Unset({String(value.Span.Text)})";
        return mayBeUnset ? $"({values.AsArgument(value)} ?? {unset})" : values.AsArgument(value);
    }

    private void EmitAnchored(string text)
    {
        var (location, anchor) = values.TakeAnchor();
        code.Line(text, location, anchor);
    }
}

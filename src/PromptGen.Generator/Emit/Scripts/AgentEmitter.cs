using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>Writes the file for one script: its class, its result, and a private class with the statements of each script that it runs.</summary>
internal sealed class AgentEmitter
{
    public const string Tasks = "global::System.Threading.Tasks.";
    private const string Run = Services + "AgentRun";

    private readonly CompiledPrompt _script;
    private readonly EmitOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly CodeWriter _code;
    private readonly TextPool _texts;
    private readonly TypeEmitter _types;
    private readonly VariableCode _variables;
    private readonly List<CompiledPrompt> _scripts;

    public AgentEmitter(CompiledPrompt script, EmitOptions options, bool isPacked, CancellationToken cancellation)
    {
        _script = script;
        _options = options;
        _cancellation = cancellation;
        _code = new(script.Unit.Type.Namespace);
        _texts = new(isPacked);
        _types = new(options, _texts);
        _variables = new(_types);
        _scripts = script.WithChildren();
    }

    public string Emit()
    {
        _code.Line($"using {Functions.AgentValues} = {Services}AgentValues;");
        ClassEmitter.EmitPreamble(_code, _script, _options);
        var summary = _script.Settings.Description is { } description ? Doc(description) : $"The script <c>{Doc(_script.Unit.Name)}</c>.";
        _code.Line($"/// <summary>{summary}</summary>");
        _code.Line(CodeWriter.GeneratedCode);
        _code.Block($"{(_script.Unit.IsPublic ? "public" : "internal")} sealed partial class {Identifier(_script.Unit.Type.Name)}", () =>
        {
            var properties = new PropertyEmitter(_code, _types, _texts, _script.IsBroken);
            properties.EmitProperties(_script.Parameters);
            InfoEmitter.Emit(_code, _script, _options, _types);
            EmitRunAsync();
            EmitResult();
            properties.EmitNestedTypes();
            foreach (var script in _script.IsBroken ? [] : _scripts)
            {
                _code.Line();
                _code.Line($"// {script.ShownPath(script.Unit.Lead.Path).OnOneLine()}");
                _code.Block($"private sealed class {ClassOf(script)}", () => EmitStatements(script));
            }

            _texts.EmitField(_code);
        });
        return _code.ToString();
    }

    private string ClassOf(CompiledPrompt script) => script == _script ? "__Script" : $"__Child{_scripts.IndexOf(script)}";

    private void EmitRunAsync()
    {
        _code.Line();
        _code.Line("/// <summary>Runs the script to its end.</summary>");
        _code.Line($"/// <exception cref=\"{Runtime}AgentException\">The script has failed.</exception>");
        const string Signature =
            $"public async {Tasks}Task<Result> RunAsync(\n"
            + "    global::Microsoft.Extensions.AI.IChatClient client,\n"
            + $"    {Runtime}AgentOptions? options = null,\n"
            + "    global::System.Threading.CancellationToken cancellationToken = default)";
        _code.Block(Signature, () =>
        {
            if (_script.IsBroken)
            {
                var message = $"The script '{_script.Unit.Name}' has errors. Build the project to see them.";
                _code.Line($"throw new global::System.InvalidOperationException({String(message)});");
                return;
            }

            var values = _script.Parameters.Select(variable => (variable.Name, _variables.ToData(variable.Identifier, variable.Type)));
            _code.Line($"var values = {VariableCode.Map(values)};");
            _code.Line("var run = await __Script.__Definition.RunAsync(client, options, values, cancellationToken).ConfigureAwait(false);");
            _code.Line("var end = new __Script(run);");
            _code.Block("return new Result", EmitResultValues, ";");
        });
    }

    private void EmitResultValues()
    {
        foreach (var variable in _script.Parameters)
        {
            _code.Line($"{variable.Identifier} = end.{variable.Identifier},");
        }

        _code.Line("Answers = run.Answers,");
        _code.Line("Extra = run.Extra,");
    }

    private void EmitResult()
    {
        _code.Line();
        _code.Line("/// <summary>The script's variables at its end.</summary>");
        _code.Block("public sealed partial class Result", () =>
        {
            foreach (var variable in _script.Parameters)
            {
                _code.Line(
                    $"/// <summary>{(variable.Description is { } text ? Doc(text) : $"The script's <c>{Doc(variable.Name)}</c>.")}</summary>"
                );
                EmitTyped($"public {_types.Name(variable.Type)} {variable.Identifier} {{ get; init; }}", variable);
                _code.Line();
            }

            _code.Line("/// <summary>The text of each of the script's own runs.</summary>");
            _code.Line($"public {Generic}IReadOnlyList<string> Answers {{ get; init; }}");
            _code.Line();
            _code.Line("/// <summary>What the model has set under names that the script never uses.</summary>");
            _code.Line($"public {Generic}IReadOnlyDictionary<string, {Json}> Extra {{ get; init; }}");
        });
    }

    private void EmitStatements(CompiledPrompt script)
    {
        var name = ClassOf(script);
        _code.Line($"private readonly {Run} __run;");
        _code.Line();
        _code.Line($"public {name}({Run} run) => __run = run;");
        _code.Line();
        var outline = _texts.String(ScriptOutline.Of(script));
        _code.Line($"public static {Services}AgentScript __Definition => new(PromptInfo, {outline}, run => new {name}(run).__RunAsync());");
        _code.Line();
        foreach (var variable in script.Parameters)
        {
            EmitTyped($"public {_types.Name(variable.Type)} {variable.Identifier} => {_variables.Read(variable)};", variable);
            _code.Line();
        }

        var helpers = new HelperEmitter(_code, _types);
        var effects = new EffectEmitter(_code, script, new(script, _types, helpers), _types, _texts, ClassOf, _cancellation);
        _code.Block($"private async {Tasks}Task __RunAsync()", effects.EmitBody);
        helpers.EmitAll();
        if (script != _script)
        {
            EmitOwnTypes(script);
        }
    }

    private void EmitOwnTypes(CompiledPrompt child)
    {
        _code.Line();
        InfoEmitter.Emit(_code, child, _options, _types);
        var properties = new PropertyEmitter(_code, _types, _texts, isBroken: false);
        foreach (var variable in child.Parameters)
        {
            properties.NoteNestedType(variable);
        }

        properties.EmitNestedTypes();
    }

    private void EmitTyped(string line, Property variable) =>
        _code.Line(line, variable.Type.Innermost.Location, _types.Name(variable.Type.Innermost));
}

using System.Text;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>Writes the file for one prompt.</summary>
internal sealed class ClassEmitter
{
    private const int PreviewLength = 240;
    private const string Inherit = "/// <inheritdoc/>\n";
    private const string RenderSignature = Inherit + "public string Render()";
    private const string RenderToSignature = Inherit + "public void RenderTo(global::System.IO.TextWriter writer)";
    private const string MessagesSignature = Inherit + $"public {Generic}IReadOnlyList<{Runtime}PromptMessage> RenderMessages()";
    private const string OneUserMessage = $"{MessagesSignature} => {Values}.UserMessage(Render());";

    private readonly CompiledPrompt _prompt;
    private readonly EmitOptions _options;
    private readonly CodeWriter _code;
    private readonly TextPool _texts;
    private readonly TypeEmitter _types;
    private readonly HelperEmitter _helpers;
    private readonly BodyEmitter _body;
    private readonly List<Statement> _statements;

    public ClassEmitter(CompiledPrompt prompt, EmitOptions options, bool isPacked, CancellationToken cancellation)
    {
        _prompt = prompt;
        _options = options;
        _statements = prompt.Body.Flatten();
        _code = new(prompt.Unit.Type.Namespace);
        _texts = new(isPacked);
        _types = new(options, _texts);
        _helpers = new(_code, _types);
        _body = new(_code, prompt, _types, _texts, _helpers, cancellation);
    }

    /// <param name="sources">What an editable class carries, or null for any other.</param>
    public string Emit(IReadOnlyList<string>? sources = null)
    {
        var output = _prompt.Settings.Output is { } type ? _types.Name(type) : null;
        EmitPreamble(_code, _prompt, _options);

        EmitDocs();
        EmitAttributes();
        var access = _prompt.Unit.IsPublic ? "public" : "internal";
        var typeArgument = output is null ? "" : $"<{output}>";
        _code.Line(
            $"{access} sealed partial class {Identifier(_prompt.Unit.Type.Name)} : {Runtime}IPrompt{typeArgument}",
            _prompt.Settings.Output?.Innermost.Location,
            output + ">"
        );
        _code.Block(() =>
        {
            var properties = new PropertyEmitter(_code, _types, _texts, _prompt.IsBroken);
            properties.EmitProperties(_prompt.Parameters);
            EmitShell();
            InfoEmitter.Emit(_code, _prompt, _options, _types, isEditable: sources is not null);
            EmitMember(Inherit + "public override string ToString() => Render();");
            EmitRendering();
            EmitDirectives();
            if (_prompt.Assumptions.Count > 0)
            {
                AssumptionEmitter.Emit(_code, _prompt, new(_prompt, _types, _helpers));
            }

            _helpers.EmitAll();
            properties.EmitNestedTypes();
            _texts.EmitField(_code);
        });
        if (sources is not null)
        {
            new EditableEmitter(_code, _prompt, _types, _options).Emit(sources);
        }

        return _code.ToString();
    }

    /// <summary>Writes what stands before the class of a prompt or a script.</summary>
    public static void EmitPreamble(CodeWriter code, CompiledPrompt prompt, EmitOptions options)
    {
        code.Line($"using {Values} = {Services}PromptValues;");
        code.Line();
        if (prompt is { IsBroken: true, Refusal: null } && options.IsWatched)
        {
            // Hot reload goes ahead despite a generator's errors, and would put the broken class into the running program.
            const string Error = "#error The prompt has errors, so the running program keeps its last text.";
            code.Line(Error, Location.AtLine(prompt.Unit.Lead.Path), "#error");
        }
    }

    private void EmitAttributes()
    {
        _code.Line(CodeWriter.GeneratedCode);
        if (_prompt.Refusal is { } refusal)
        {
            _code.Line($"[global::System.Obsolete({String(refusal)}, true)]");
        }

        if (_prompt.Unit.IsKept)
        {
            _code.Line("[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
        }
    }

    private void EmitDocs()
    {
        var summary = _prompt.Settings.Description is { } description ? Doc(description) : $"The prompt <c>{Doc(_prompt.Unit.Name)}</c>.";
        _code.Line($"/// <summary>{summary}</summary>");
        var preview = new StringBuilder();
        foreach (var statement in _statements.TakeWhile(_ => preview.Length <= PreviewLength))
        {
            preview.Append(
                statement switch
                {
                    Literal literal => literal.Text.Clipped(PreviewLength + 1),
                    Print { Value: PropertyValue value } => $"{{{value.Property.Name}}}",
                    Print { Value: LoopValue { Part: LoopPart.Item } value } => $"{{{value.Loop.Item.Name}}}",
                    Print => "{...}",
                    Begin begin => $"[{begin.Role}]\n",
                    BeginAs begin => $"[{begin.Role.Span.Text}]\n",
                    _ => "",
                }
            );
        }

        if (preview.ToString().Trim() is { Length: > 0 } start)
        {
            _code.Line($"/// <remarks><code>\n/// {Doc(start.Clipped(PreviewLength))}\n/// </code></remarks>");
        }
    }

    private void EmitShell()
    {
        if (_prompt.Unit.HasShell)
        {
            EmitMember("/// <summary>Gives the prompt its environment variables, and runs its commands.</summary>");
            _code.Line($"public {Runtime}PromptShell Shell {{ get; init; }} = {Runtime}PromptShell.Default;");
        }
    }

    private void EmitRendering()
    {
        var hasRoles = _statements.Exists(statement => statement is Begin or BeginAs or Attach or Splice { Kind: SpliceKind.Messages });
        var isFixed =
            _statements.TrueForAll(statement => statement is Literal or Begin)
            && !_prompt.Parameters.Any(parameter => parameter.IsRequired);
        if (_prompt.IsBroken || isFixed)
        {
            EmitFixedRendering(hasRoles);
            return;
        }

        EmitRender();
        EmitMember($"{RenderToSignature} => __Write(new {Services}WriterSink(writer));");
        if (hasRoles)
        {
            EmitMember($"{MessagesSignature} => __Write(new {Services}MessageSink()).ToMessages();");
        }
        else
        {
            EmitMember(OneUserMessage);
        }

        _body.EmitMethod("__Write", _prompt.Body);
    }

    // Measuring would run each function twice.
    private void EmitRender()
    {
        if (_prompt.Functions.Any(function => function.NeedsScratch || function.RunsOnce))
        {
            EmitMember($"{RenderSignature} => __Write(new {Services}BufferSink()).Finish();");
            return;
        }

        EmitMember(RenderSignature);
        _code.Block(() =>
        {
            _code.Line($"var length = __Write(new {Services}LengthSink());");
            _code.Line($"return __Write(new {Services}StringSink(length)).Finish(this);");
        });
    }

    private void EmitFixedRendering(bool hasRoles)
    {
        var messages = Interpreter.RenderMessages(_prompt, new([]));
        var text = _prompt.IsBroken ? ThrowForErrors() : _texts.Text(Interpreter.Join(messages));
        EmitMember($"{RenderSignature} => {text};");
        EmitMember($"{RenderToSignature} => new {Services}WriterSink(writer).Write(Render());");
        if (!hasRoles)
        {
            EmitMember(OneUserMessage);
            return;
        }

        string ContentOf(Message message) => messages.Count == 1 ? "Render()" : _texts.Text(message.Content);
        var items = string.Join(", ", messages.Select(message => $"new({String(message.Role)}, {ContentOf(message)})"));
        EmitMember($"{MessagesSignature} => new {Runtime}PromptMessage[] {{ {items} }};");
    }

    private string ThrowForErrors()
    {
        var message = $"The prompt '{_prompt.Unit.Name}' has errors. Build the project to see them.";
        return $"throw new global::System.InvalidOperationException({String(message)})";
    }

    private void EmitDirectives()
    {
        const string Signature =
            "/// <summary>The prompt's <c>//name arguments</c> lines, with their values filled in.</summary>\n"
            + $"public {Generic}IReadOnlyList<{Runtime}PromptDirective> RenderDirectives()";
        if (_prompt.Directives is [])
        {
            EmitMember($"{Signature} => global::System.Array.Empty<{Runtime}PromptDirective>();");
        }
        else if (_prompt.Directives is { } directives)
        {
            EmitMember($"{Signature} => __WriteDirectives(new {Services}MessageSink()).ToDirectives();");
            _body.EmitMethod("__WriteDirectives", directives);
        }
    }

    private void EmitMember(string text)
    {
        _code.Line();
        _code.Line(text);
    }
}

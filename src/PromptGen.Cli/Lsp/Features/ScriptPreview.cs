using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>What a script sends depends on its model. So its preview is all of its text, includes too, between its steps.</summary>
internal sealed class ScriptPreview(Example? example)
{
    public const string Step = "step";

    private readonly List<PreviewMessage> _parts = [];
    private string _role = "user";

    public static IReadOnlyList<PreviewMessage> Of(CompiledPrompt script, Example? example)
    {
        var preview = new ScriptPreview(example);
        preview.Add(script.Body, depth: 0);
        return preview._parts;
    }

    private void Add(IReadOnlyList<Statement> body, int depth)
    {
        foreach (var statement in body)
        {
            switch (statement)
            {
                case Literal literal:
                    AddText(literal.Text, depth);
                    break;
                case Print print:
                    AddText(TextOf(print.Value), depth);
                    break;
                case Begin begin:
                    _role = begin.Role;
                    break;
                case Choice choice:
                    AddChoice(choice, depth);
                    break;
                default:
                    _role = statement is ClearWindow ? "user" : _role;
                    AddStep(statement.Span.Text, [.. statement.Bodies.SelectMany(inner => inner)], depth);
                    break;
            }
        }
    }

    private void AddChoice(Choice choice, int depth)
    {
        foreach (var (condition, body) in choice.Cases)
        {
            AddStep(LineOf(condition.Span), body, depth);
        }

        if (choice.Otherwise.Count > 0)
        {
            AddStep("else:", choice.Otherwise, depth);
        }
    }

    private static string LineOf(Span span)
    {
        var line = Lines.At(span.File.Text, span.Start - span.Location.Start.Column);
        return span.File.Text[line.Content..line.End];
    }

    private void AddStep(string line, IReadOnlyList<Statement> body, int depth)
    {
        _parts.Add(new(Step, line, depth));
        Add(body, depth + 1);
    }

    private void AddText(string text, int depth)
    {
        if (_parts is [.., var last] && last.Role == _role && last.Depth == depth)
        {
            _parts[^1] = last with { Content = last.Content + text };
        }
        else
        {
            _parts.Add(new(_role, text, depth));
        }
    }

    private string TextOf(Value value) =>
        value switch
        {
            PropertyValue { Owner: null } variable when Given(variable.Property) is { } text => text,
            _ => $"‹{value.Span.Text}›",
        };

    private string? Given(Property variable) =>
        example is null ? null : (ValueReader.EntryFor(variable, example.Values)?.Value as DataScalar)?.Text;
}

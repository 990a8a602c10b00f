using System.Text;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Shared;

namespace PromptGen.Compiler.Interpreting;

internal sealed record Message(string Role, string Content);

/// <summary>The values cannot be rendered. The message is a clause that says why.</summary>
internal sealed class RenderException(string message) : Exception(message);

/// <summary>Renders the typed model directly, to the same text as the generated code.</summary>
internal sealed class Interpreter
{
    private const int MostSteps = 20 * Limits.Nodes;

    private readonly Fields _values;
    private readonly UserValues _user;
    private readonly Dictionary<Loop, Value> _sources = [];
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<Loop, (object? Key, object? Item, int Index, int Count)> _passes = [];
    private readonly List<(string Role, StringBuilder Text)> _messages = [];
    private long _characters;
    private long _steps;

    private Interpreter(Fields values, Guesses guesses, CancellationToken cancellation)
    {
        _values = values;
        _user = new(guesses, PathOf);
        _cancellation = cancellation;
    }

    /// <exception cref="RenderException">A limit is passed, or a part of the user's own type is not what its use needs.</exception>
    public static IReadOnlyList<Message> RenderMessages(CompiledPrompt prompt, Fields values, Guesses? guesses = null, CancellationToken cancellation = default) =>
        [.. Run(prompt.Body, values, guesses, cancellation).Where(message => message.Content.Length > 0)];

    /// <inheritdoc cref="RenderMessages"/>
    public static string Render(CompiledPrompt prompt, Fields values, Guesses? guesses = null, CancellationToken cancellation = default) =>
        Join(RenderMessages(prompt, values, guesses, cancellation));

    /// <summary>The directives, each with its name as the role.</summary>
    public static IReadOnlyList<Message> RenderDirectives(CompiledPrompt prompt, Fields values) => [.. Run(prompt.Directives ?? [], values, null, default).Skip(1)];

    public static string Join(IEnumerable<Message> messages) => string.Join("\n", messages.Select(message => message.Content));

    private static IEnumerable<Message> Run(IReadOnlyList<Statement> body, Fields values, Guesses? guesses, CancellationToken cancellation)
    {
        var interpreter = new Interpreter(values, guesses ?? new(), cancellation);
        interpreter.Begin("user");
        interpreter.Run(body);
        return interpreter._messages.Select(message => new Message(message.Role, message.Text.ToString()));
    }

    // Gives the jump that ended the statements early, if one did.
    private Jump? Run(IReadOnlyList<Statement> body)
    {
        foreach (var statement in body)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (++_steps > MostSteps)
            {
                throw new RenderException($"rendering takes more than the limit of {MostSteps.Grouped()} steps");
            }

            switch (statement)
            {
                case Literal literal:
                    Write(literal.Text);
                    break;
                case Print print:
                    Write(Semantics.Print(Printable(print.Value), print.Value.Type.Format, print.Indent, print.TitleCaseBooleans));
                    break;
                case Choice choice when Run(choice.Cases.FirstOrDefault(c => Evaluate(c.Condition) is true)?.Body ?? choice.Otherwise) is { } jump:
                    return jump;
                case Jump jump:
                    return jump;
                case Repeat repeat:
                    RunLoop(repeat);
                    break;
                case Begin begin:
                    Begin(begin.Role);
                    break;
                case Splice splice:
                    RunSplice(splice);
                    break;
            }
        }

        return null;
    }

    private void RunLoop(Repeat repeat)
    {
        _sources[repeat.Loop] = repeat.Source;
        var (count, at) = Passes(repeat);
        for (var i = 0; i < count; i++)
        {
            var (key, item) = at(i);
            _passes[repeat.Loop] = (key, item, i, count);
            if (Run(repeat.Body) is { IsBreak: true })
            {
                break;
            }
        }
    }

    private (int Count, Func<int, (object? Key, object? Item)> At) Passes(Repeat repeat)
    {
        if (repeat.Source is RangeValue range)
        {
            var (start, stop, step) = (Whole(range.Start), Whole(range.Stop), Whole(range.Step));
            return step == 0
                ? throw new RenderException("the step of a range is 0")
                : ((int)Math.Min(Ranges.Count(start, stop, step), int.MaxValue), i => (i, (int)(start + (i * step))));
        }

        return Evaluate(repeat.Source) switch
        {
            null => (0, _ => default),
            Fields map when repeat.Source.Type.Kind == TypeKind.Map => (map.Entries.Count, i => (map.Entries[i].Key, map.Entries[i].Value)),
            Fields map when repeat.IsOverEntries => (map.Entries.Count, i => (UserValues.KeyOf(map.Entries[i].Key), map.Entries[i].Value)),
            Fields map => (map.Entries.Count, i => (i, new Fields([new("key", UserValues.KeyOf(map.Entries[i].Key)), new("value", map.Entries[i].Value)]))),
            IReadOnlyList<object?> items => (items.Count, i => (i, items[i])),
            _ => throw new RenderException($"{NameOf(repeat.Source)} is looped over, but it is given no list"),
        };
    }

    private void RunSplice(Splice splice)
    {
        foreach (var item in Evaluate(splice.Source) as IReadOnlyList<object?> ?? [])
        {
            string Part(string name) => TextOf(_user.Member(item, name));

            if (splice.Kind == SpliceKind.Messages)
            {
                Begin(Part("role").ToLowerInvariant());
                Write(Part("content"));
                Begin("user");
            }
            else
            {
                Write(splice.Kind == SpliceKind.Prompts
                    ? Indentation.OfLines(TextOf(item), splice.Indent)
                    : Indentation.OfDocument(Part("path"), Part("content"), splice.Indent));
            }
        }
    }

    private object? Evaluate(Value value) => value switch
    {
        Constant constant => constant.Content,
        PropertyValue { Owner: null } parameter => _values[parameter.Property.Name],
        PropertyValue { Owner.Type.Kind: TypeKind.User } member => _user.Member(Evaluate(member.Owner), member.Property.Identifier),
        PropertyValue member => (Evaluate(member.Owner) as Fields)?[member.Property.Name],
        LoopValue { Part: var part } loop when _passes[loop.Loop] is var pass => part switch
        {
            LoopPart.Item => pass.Item,
            LoopPart.Key => pass.Key,
            LoopPart.Index => pass.Index,
            LoopPart.Iteration => pass.Index + 1,
            LoopPart.Count => pass.Count,
            LoopPart.First => pass.Index == 0,
            _ => pass.Index == pass.Count - 1,
        },
        CountValue count => _user.Count(Evaluate(count.Operand)),
        IsTrue test => _user.IsTrue(test.Operand, Evaluate(test.Operand)),
        IsSet test => Evaluate(test.Operand) is not null,
        Not not => Evaluate(not.Operand) is not true,
        Logical { IsAnd: true } all => all.Operands.All(operand => Evaluate(operand) is true),
        Logical any => any.Operands.Any(operand => Evaluate(operand) is true),
        Compare compare => _user.Compare(compare, Evaluate(compare.Left), Evaluate(compare.Right)),
        Contains search => _user.Contains(Evaluate(search.Collection), Evaluate(search.Item)),
        _ => throw new InvalidOperationException($"{value.GetType().Name} has no value outside a loop."),
    };

    private object? Printable(Value value) => Evaluate(value) is var content && content is Fields or IReadOnlyList<object?>
        ? throw new RenderException($"{NameOf(value)} is printed, but it is given a list or an object")
        : _user.ToPrint(value, content);

    private long Whole(Value bound) => UserValues.Plain(Evaluate(bound)) switch
    {
        null => 0,
        int number => number,
        _ => throw new RenderException($"{NameOf(bound)} is the bound of a range, but it is given no whole number"),
    };

    private static string TextOf(object? content) => content is Data.DataScalar scalar ? scalar.Text : Semantics.Print(content);

    private string PathOf(Value value) => value switch
    {
        PropertyValue property => (property.Owner is null ? "" : PathOf(property.Owner) + ".") + property.Property.Identifier,
        LoopValue loop => PathOf(_sources[loop.Loop]) + (loop.Part == LoopPart.Key ? ".Keys[]" : "[]"),
        _ => "",
    };

    private static string NameOf(Value value) => (value switch { PropertyValue p => p.Property.Name, LoopValue l => l.Loop.Item, _ => "value" }).Quoted();

    private void Begin(string role)
    {
        _messages.Add((role, new()));
        Spend(role.Length);
    }

    private void Write(string text)
    {
        Spend(text.Length);
        _messages[^1].Text.Append(text);
    }

    private void Spend(int characters)
    {
        if ((_characters += characters) > 2L * Limits.PromptCharacters)
        {
            throw new RenderException("the text passes the limit of 64 MiB");
        }
    }
}

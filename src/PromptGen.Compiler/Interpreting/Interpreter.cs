using System.Text;
using PromptGen.Compiler.Model;
using PromptGen.Shared;

namespace PromptGen.Compiler.Interpreting;

/// <summary>Renders the typed model directly, to the same text as the generated code.</summary>
internal sealed class Interpreter : IStatementVisitor
{
    private const int MostSteps = 20 * Limits.Nodes;

    private readonly Evaluator _values;
    private readonly Allowance? _allowance;
    private readonly CancellationToken _cancellation;
    private readonly List<(string Role, StringBuilder Text, List<Attachment> Attachments)> _messages = [];
    private long _characters;
    private long _steps;

    // Set from a jump until its loop has seen it.
    private Jump? _jump;

    private Interpreter(Fields values, Guesses guesses, IShell? shell, Allowance? allowance, CancellationToken cancellation)
    {
        _values = new(values, guesses, shell) { Allowance = allowance };
        _allowance = allowance;
        _cancellation = cancellation;
    }

    /// <exception cref="RenderException">A limit is passed, or a part of the user's own type is not what its use needs.</exception>
    public static IReadOnlyList<Message> RenderMessages(
        CompiledPrompt prompt,
        Fields values,
        Guesses? guesses = null,
        IShell? shell = null,
        CancellationToken cancellation = default
    ) =>
        prompt.Unit.IsScript
            ? throw NotRendered()
            : [.. Run(prompt.Body, values, guesses, shell, prompt.Allowance, cancellation).Where(message => message.Content.Length > 0)];

    /// <inheritdoc cref="RenderMessages"/>
    public static string Render(CompiledPrompt prompt, Fields values, Guesses? guesses = null, CancellationToken cancellation = default) =>
        Join(RenderMessages(prompt, values, guesses, cancellation: cancellation));

    /// <summary>The directives, each with its name as the role.</summary>
    public static IReadOnlyList<Message> RenderDirectives(CompiledPrompt prompt, Fields values, IShell? shell = null) =>
        [.. Run(prompt.Directives ?? [], values, null, shell, null, default).Skip(1)];

    public static string Join(IEnumerable<Message> messages) => string.Join("\n", messages.Select(message => message.Content));

    public void Visit(Literal literal) => Write(literal.Text);

    public void Visit(Print print)
    {
        var content = _values.EvaluateToPrint(print.Value);
        _allowance?.Spend(Allowance.CostOfIndenting(content as string ?? "", print.Indent));
        Write(Semantics.Print(content, print.Value.Type.Format, print.Indent, print.TitleCaseBooleans));
    }

    public void Visit(Choice choice)
    {
        var chosen = choice.Cases.FirstOrDefault(branch => _values.Evaluate(branch.Condition) is true);
        Run(chosen?.Body ?? choice.Otherwise);
    }

    public void Visit(Repeat repeat)
    {
        foreach (var _ in _values.EnterPasses(repeat))
        {
            Run(repeat.Body);
            var isBreak = _jump is { IsBreak: true };
            _jump = null;
            if (isBreak)
            {
                break;
            }
        }
    }

    public void Visit(Jump jump) => _jump = jump;

    public void Visit(Begin begin) => StartMessage(begin.Role);

    public void Visit(BeginAs begin)
    {
        var given = Semantics.Print(_values.EvaluateToPrint(begin.Role));
        var role = KnownRoles.Find(given.AsSpan());
        StartMessage(role ?? throw new RenderException($"{given.Quoted()} is given as a role, and the roles are {KnownRoles.Listed}"));
    }

    public void Visit(Attach attach)
    {
        var source = UserValues.TextOf(_values.Evaluate(attach.Media));
        var placeholder = $"[{MediaTypes.Of(source) ?? "attachment"}]";
        var (_, text, attachments) = _messages[^1];
        attachments.Add(new(source, text.Length, text.Length + placeholder.Length));
        Write(placeholder);
    }

    public void Visit(Assign assign) => _values.Assign(assign.Variable, assign.Value);

    public void Visit(Effect effect) => throw NotRendered();

    public void Visit(Splice splice)
    {
        foreach (var item in _values.Evaluate(splice.Source) as IReadOnlyList<object?> ?? [])
        {
            string Part(string name) => UserValues.TextOf(_values.User.Member(item, name));

            switch (splice.Kind)
            {
                case SpliceKind.Messages:
                    StartMessage(Part("role").ToLowerInvariant());
                    Write(Part("content"));
                    StartMessage("user");
                    break;
                case SpliceKind.Prompts:
                    Write(Indentation.OfLines(UserValues.TextOf(item), splice.Indent));
                    break;
                case SpliceKind.Documents:
                    Write(Indentation.OfDocument(Part("path"), Part("content"), splice.Indent));
                    break;
                default:
                    throw new InvalidOperationException($"{splice.Kind} cannot be spliced.");
            }
        }
    }

    private static IEnumerable<Message> Run(
        IReadOnlyList<Statement> body,
        Fields values,
        Guesses? guesses,
        IShell? shell,
        Allowance? allowance,
        CancellationToken cancellation
    )
    {
        var interpreter = new Interpreter(values, guesses ?? new(), shell, allowance, cancellation);
        interpreter.StartMessage("user");
        interpreter.Run(body);
        return interpreter._messages.Select(message => new Message(message.Role, message.Text.ToString())
        {
            Attachments = message.Attachments,
        });
    }

    private void Run(IReadOnlyList<Statement> body)
    {
        for (var i = 0; i < body.Count && _jump is null; i++)
        {
            _cancellation.ThrowIfCancellationRequested();
            _allowance?.Spend(Allowance.Step);
            _steps++;
            if (_steps > MostSteps)
            {
                throw new RenderException($"rendering takes more than the limit of {MostSteps.Grouped()} steps");
            }

            body[i].Accept(this);
        }
    }

    private static RenderException NotRendered() => new("it is an agent script, which 'promptgen run' runs");

    private void StartMessage(string role)
    {
        _allowance?.Spend(8 * Allowance.Step);
        _messages.Add((role, new(), []));
        Spend(role.Length);
    }

    private void Write(string text)
    {
        Spend(text.Length);
        _messages[^1].Text.Append(text);
    }

    private void Spend(int characters)
    {
        _allowance?.Spend(characters);
        _characters += characters;
        if (_characters > Limits.RenderedCharacters)
        {
            throw new RenderException("the text passes the limit of 64 MiB");
        }
    }
}

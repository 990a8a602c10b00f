using Step = System.Func<PromptGen.Templates.Rendering, PromptGen.Templates.Flow>;

namespace PromptGen.Templates;

/// <summary>How a statement ends.</summary>
internal enum Flow
{
    Next,
    Break,
    Continue,
}

/// <summary>Turns statements into delegates.</summary>
internal sealed class StatementPlanner(ValuePlanner values, Readers readers) : IStatementVisitor
{
    private Step _planned = static _ => Flow.Next;

    public Step Plan(IReadOnlyList<Statement> body)
    {
        // The work of a block's own statements is counted once, as it is entered.
        var outer = values.TakeWork();
        var steps = body.Select(statement => ((statement as Literal)?.Text, PlanOne(statement))).ToArray();
        var work = values.TakeWork() + ((long)Allowance.Step * steps.Length);
        values.AddWork(outer);
        return rendering =>
        {
            rendering.Spend(work);
            foreach (var (text, step) in steps)
            {
                // Half of all statements are fixed text, which is worth saving a call on.
                if (text is not null)
                {
                    rendering.Write(text);
                    continue;
                }

                var flow = step(rendering);
                if (flow != Flow.Next)
                {
                    return flow;
                }
            }

            return Flow.Next;
        };
    }

    public void Visit(Literal literal) => Do(rendering => rendering.Write(literal.Text));

    public void Visit(Print print)
    {
        var text = values.Text(print.Value, print.Value.Type.Format, print.TitleCaseBooleans);
        var indent = print.Value.Type.Kind is TypeKind.String or TypeKind.Enum or TypeKind.User ? print.Indent : 0;
        if (indent > 0)
        {
            Do(rendering =>
            {
                var output = new Rendering.Sink(rendering);
                PromptValues.Print(ref output, (string?)text(rendering), indent: indent);
            });
            return;
        }

        _planned = rendering =>
        {
            rendering.Write((string?)text(rendering));
            return Flow.Next;
        };
    }

    public void Visit(Choice choice)
    {
        (Func<Rendering, bool> Holds, long Work, Step Body) PlanCase(Case branch)
        {
            var outer = values.TakeWork();
            var holds = values.Conditions.Plan(branch.Condition);
            var work = values.TakeWork();
            values.AddWork(outer);
            return (holds, work, Plan(branch.Body));
        }

        var cases = choice.Cases.Select(PlanCase).ToArray();
        var otherwise = choice.Otherwise.Count == 0 ? null : Plan(choice.Otherwise);
        _planned = rendering =>
        {
            foreach (var (holds, work, body) in cases)
            {
                rendering.Spend(work);
                if (holds(rendering))
                {
                    return body(rendering);
                }
            }

            return otherwise?.Invoke(rendering) ?? Flow.Next;
        };
    }

    public void Visit(Repeat repeat)
    {
        var source = values.Items(repeat.Source);
        var split = repeat.IsOverEntries ? Collections.Splitter(readers.NodesOf(repeat.Source)) : null;
        var element = repeat.Source.Type.Element;
        var needsItem = !element.IsNullable && element.Kind != TypeKind.User;
        var name = repeat.Source.Span.Text + "[]";
        var depth = values.EnterLoop(repeat.Loop);
        var body = Plan(repeat.Body);
        values.LeaveLoop();
        _planned = rendering =>
        {
            var items = source(rendering) ?? [];
            var count = items.Count;
            ref var pass = ref rendering.Loops[depth];
            for (var index = 0; index < count; index++)
            {
                rendering.CountPass();
                var item = items[index];
                var entry = split?.Invoke(item) ?? new(null, item);
                if (needsItem && entry.Value is null)
                {
                    throw values.Missing(name);
                }

                pass = new(entry.Key, entry.Value, index, count);
                if (body(rendering) == Flow.Break)
                {
                    break;
                }
            }

            return Flow.Next;
        };
    }

    public void Visit(Jump jump) => _planned = jump.IsBreak ? static _ => Flow.Break : static _ => Flow.Continue;

    public void Visit(Begin begin) => Do(rendering => rendering.Begin(begin.Role));

    public void Visit(BeginAs begin)
    {
        var role = values.Plan(begin.Role);
        Do(rendering => rendering.Begin(PromptValues.Role((string?)role(rendering), values.PromptName)));
    }

    public void Visit(Attach attach)
    {
        var value = values.Plan(attach.Media);
        Do(rendering =>
        {
            var media = value(rendering) as PromptMedia ?? throw new RenderException($"{attach.Media.Span.Quoted()} is no PromptMedia");
            rendering.Spend(8 * Allowance.Step);
            rendering.Output.Attach(media);
        });
    }

    public void Visit(Assign assign)
    {
        var value = values.Plan(assign.Value);
        var slot = values.SlotOf(assign.Variable);
        Do(rendering => rendering.Variables[slot] = value(rendering));
    }

    public void Visit(Effect effect) => throw new InvalidOperationException("Only a script has effects, and no script is rendered.");

    public void Visit(Splice splice)
    {
        var source = values.Items(splice.Source);
        Do(rendering =>
        {
            foreach (var item in source(rendering) ?? [])
            {
                rendering.CountPass();
                SpliceOne(rendering, item ?? throw values.Missing(splice.Source.Span.Text + "[]"), splice);
            }
        });
    }

    private static void SpliceOne(Rendering rendering, object item, Splice splice)
    {
        var output = new Rendering.Sink(rendering);
        switch (item)
        {
            case PromptMessage message:
                rendering.Begin(message.Role?.ToLowerInvariant() ?? throw new RenderException("a message's Role is null"));
                rendering.Write(message.Content);
                if (message.Body is { } body)
                {
                    rendering.Output.Carry(body);
                }

                rendering.Begin("user");
                break;
            case PromptDocument document:
                PromptValues.Splice(ref output, document, splice.Indent);
                break;
            case IPrompt prompt:
                rendering.LookAtClock();
                PromptValues.Splice(ref output, prompt, splice.Indent);
                break;
            default:
                throw new RenderException($"{splice.Source.Span.Quoted()} holds no {splice.Kind.ToString().ToLowerInvariant()}");
        }
    }

    private Step PlanOne(Statement statement)
    {
        statement.Accept(this);
        return _planned;
    }

    private void Do(Action<Rendering> action) =>
        _planned = rendering =>
        {
            action(rendering);
            return Flow.Next;
        };
}

using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Model;
using PromptGen.CompilerServices;

namespace PromptGen.Cli.Running.Scripts;

/// <summary>How a statement ends.</summary>
internal enum Flow
{
    Next,
    Break,
    Stop,
}

/// <summary>Takes a script through its statements as its generated class would, and leaves each effect's meaning to the run time.</summary>
internal sealed class ScriptInterpreter(CompiledPrompt script, AgentRun run, Evaluator values) : IEffectVisitor<Task<Flow>>
{
    public ScriptInterpreter(CompiledPrompt script, AgentRun run)
        : this(script, run, new(new([]), new(), shell: null) { Script = new ScriptData(run) }) { }

    public Task RunAsync() => RunAsync(script.Body);

    public async Task<Flow> Visit(WhileLoop loop)
    {
        var flow = Flow.Next;
        while (flow == Flow.Next && At(loop) && values.Evaluate(loop.Condition) is true)
        {
            flow = await RunAsync(loop.Body);
        }

        return AfterLoop(flow);
    }

    public Task<Flow> Visit(SetVariable set) => After(run.SetAsync(set.Target.Name, Passed(set.Value, set.Target)));

    public Task<Flow> Visit(RunModel model) => After(run.RunAsync(model.Label, model.Target?.Name));

    public Task<Flow> Visit(ClearWindow clear) => Do(run.ClearWindow);

    public Task<Flow> Visit(AskUser ask) => After(run.AskAsync(TextOf(ask.Question), ask.Target.Name));

    public Task<Flow> Visit(LogText log) => Do(() => run.Log(TextOf(log.Text)));

    public Task<Flow> Visit(CallMethod call) => throw CannotRun(call.Method);

    public Task<Flow> Visit(OfferTool offer) => throw CannotRun(offer.Method);

    public Task<Flow> Visit(ClearTools clear) => Do(run.ClearTools);

    public Task<Flow> Visit(Stop stop) => Task.FromResult(Flow.Stop);

    public Task<Flow> Visit(Forget forget) => After(run.ForgetAsync([.. forget.Targets.Select(target => target.Name)]));

    public Task<Flow> Visit(Remember remember) =>
        After(run.RememberAsync(remember.Target.Name, remember.Start is { } start ? Passed(start, remember.Target) : null));

    public Task<Flow> Visit(RunScript exec)
    {
        var arguments = exec.Arguments.ToDictionary(argument => argument.Name, argument => Passed(argument.Value, argument.Parameter));
        return After(run.ExecAsync(ScriptRunner.Define(exec.Script), arguments, [.. exec.Results.Select(result => result.Name)]));
    }

    public Task<Flow> Visit(Together together)
    {
        Func<AgentRun, Task> OnFork(Effect effect) => fork => new ScriptInterpreter(script, fork, values).RunAsync([effect]);

        return After(run.AllAsync([.. together.Effects.Select(OnFork)]));
    }

    private static InvalidOperationException CannotRun(UserMethod method) => new($"The tool cannot run {method}.");

    private static Flow AfterLoop(Flow flow) => flow == Flow.Break ? Flow.Next : flow;

    private static async Task<Flow> After(Task effect)
    {
        await effect;
        return Flow.Next;
    }

    private static Task<Flow> Do(Action effect)
    {
        effect();
        return Task.FromResult(Flow.Next);
    }

    private async Task<Flow> RunAsync(IReadOnlyList<Statement> body)
    {
        var flow = Flow.Next;
        for (var i = 0; i < body.Count && flow == Flow.Next; i++)
        {
            At(body[i]);
            flow = await RunAsync(body[i]);
        }

        return flow;
    }

    private Task<Flow> RunAsync(Statement statement) =>
        statement switch
        {
            Effect effect => effect.Accept(this),
            Choice choice => RunAsync(
                choice.Cases.FirstOrDefault(branch => values.Evaluate(branch.Condition) is true)?.Body ?? choice.Otherwise
            ),
            Repeat repeat => RepeatAsync(repeat),
            Jump { IsBreak: true } => Task.FromResult(Flow.Break),
            _ => Do(() => Write(statement, run.Window)),
        };

    private async Task<Flow> RepeatAsync(Repeat repeat)
    {
        foreach (var _ in values.EnterPasses(repeat))
        {
            var flow = await RunAsync(repeat.Body);
            if (flow != Flow.Next)
            {
                return AfterLoop(flow);
            }
        }

        return Flow.Next;
    }

    private void Write(Statement statement, AgentWindow output)
    {
        switch (statement)
        {
            case Literal literal:
                output.Write(literal.Text);
                break;
            case Print print:
                output.Write(Semantics.Print(values.EvaluateToPrint(print.Value), print.Value.Type.Format, 0, print.TitleCaseBooleans));
                break;
            case Begin begin:
                output.Begin(begin.Role);
                break;
            case Splice { Kind: SpliceKind.Messages } splice:
                output.Add((values.Evaluate(splice.Source) as IReadOnlyList<object?>)?.Select(ToMessage));
                break;
            default:
                throw new InvalidOperationException($"A script has no {statement.GetType().Name}.");
        }
    }

    private PromptMessage ToMessage(object? item) =>
        new(UserValues.TextOf(values.User.Member(item, "role")), UserValues.TextOf(values.User.Member(item, "content")));

    private string TextOf(IReadOnlyList<Statement> text) =>
        AgentValues.Text(output =>
        {
            foreach (var statement in text)
            {
                Write(statement, output);
            }
        });

    // A whole variable goes as the run time holds it, with the keys that this script does not read.
    private object? Passed(Value value, Property? target) =>
        value is PropertyValue { Owner: null } variable && variable.Type.IsData()
            ? run[variable.Property.Name]
            : ScriptData.ToRunTime(values.Evaluate(value), target);

    private bool At(Statement statement)
    {
        var (path, start, _) = statement.Span.Location;
        return run.At(script.ShownPath(path), start.Line + 1);
    }
}

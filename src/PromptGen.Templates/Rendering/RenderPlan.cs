namespace PromptGen.Templates;

/// <summary>A prompt's bound tree as a tree of delegates, which is made once and needs no generated code. It is safe to share.</summary>
internal sealed class RenderPlan
{
    private readonly Func<Rendering, Flow> _body;
    private readonly RenderLimits _limits;
    private readonly string _name;
    private readonly int _loops;
    private readonly int _variables;

    public RenderPlan(CompiledPrompt prompt, Readers readers, RenderLimits limits)
    {
        var values = new ValuePlanner(prompt.Unit.Name, readers);
        _body = new StatementPlanner(values, readers).Plan(prompt.Body);
        _limits = limits;
        _name = prompt.Unit.Name;
        _loops = values.DeepestLoop;
        _variables = values.VariableCount;
    }

    /// <summary>Renders all of the prompt. The caller takes the output, and then disposes of the result.</summary>
    /// <exception cref="InvalidOperationException">A limit is passed, or a value does not fit its use.</exception>
    public Rendering Run(object values)
    {
        var rendering = Rendering.Start(values, _limits, _loops, _variables);
        var isDone = false;
        try
        {
            _body(rendering);
            isDone = rendering.Output.Length <= Limits.RenderedCharacters;
            return isDone ? rendering : throw new RenderException("the text passes the limit of 64 MiB");
        }
        catch (RenderException e)
        {
            throw new InvalidOperationException($"The prompt '{_name}' cannot be rendered, because {e.Message}.");
        }
        finally
        {
            if (!isDone)
            {
                rendering.Dispose();
            }
        }
    }
}

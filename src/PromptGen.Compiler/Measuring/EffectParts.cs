using PromptGen.Compiler.Model;
using Part = PromptGen.Compiler.Measuring.PromptHash.Part;

namespace PromptGen.Compiler.Measuring;

/// <summary>What each effect adds to a script's hash. As in <see cref="PromptHash"/>, the tags and their order are a stored format.</summary>
internal sealed class EffectParts : IEffectVisitor<Part>
{
    // Many paths can lead to one script.
    private readonly Dictionary<CompiledPrompt, string> _children = [];

    public Part Visit(WhileLoop loop) => new("while", [loop.Condition, loop.Body]);

    public Part Visit(SetVariable set) => new("state", [set.Target.Name, set.Value]);

    public Part Visit(RunModel run) => new("run", [run.Label, run.Target?.Name]);

    public Part Visit(ClearWindow clear) => new("clear window", []);

    public Part Visit(AskUser ask) => new("input", [ask.Question, ask.Target.Name]);

    public Part Visit(LogText log) => new("log", [log.Text]);

    public Part Visit(CallMethod call) => new("func", [call.Method.ToString(), call.Arguments, call.Target.Name]);

    public Part Visit(OfferTool offer) => new("tool", [offer.Method.Name, offer.Method.ToString()]);

    public Part Visit(ClearTools clear) => new("clear tools", []);

    public Part Visit(Together together) => new("together", together.Effects);

    public Part Visit(Stop stop) => new("stop", []);

    public Part Visit(Remember remember) => new("remember", [remember.Target.Name, remember.Start]);

    public Part Visit(Forget forget) => new("forget", forget.Targets.Select(target => target.Name));

    public Part Visit(RunScript exec)
    {
        if (!_children.TryGetValue(exec.Script, out var hash))
        {
            hash = PromptHash.Of(exec.Script, this);
            _children[exec.Script] = hash;
        }

        var arguments = exec.Arguments.SelectMany(argument => new object[] { argument.Name, argument.Value });
        return new("exec", [hash, arguments, exec.Results.Select(result => result.Name)]);
    }
}

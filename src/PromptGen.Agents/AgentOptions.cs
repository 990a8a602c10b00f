using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>What the host gives a script, and the scripts that it starts.</summary>
public sealed class AgentOptions
{
    /// <summary>Answers <c>@effect input</c>. It is given the question, and is asked one at a time.</summary>
    public Func<string, CancellationToken, Task<string>>? Ask { get; set; }

    /// <summary>Takes the text of each <c>@effect log</c>, one at a time and on any thread.</summary>
    public Action<string>? Log { get; set; }

    /// <summary>Tools that every run offers the model, beside the script's own.</summary>
    public IList<AITool> Tools { get; set; } = [];

    /// <summary>Where <c>@memory</c> keeps its values. The default is <c>memory.json</c> in the current folder.</summary>
    public AgentMemory Memory { get; set; } = AgentMemory.File("memory.json");

    /// <summary>The most times that <c>@effect run</c> may be reached, in all the scripts together.</summary>
    public int MaxRuns { get; set; } = 100;

    /// <summary>The most calls to the model in one run. Each round of tool calls takes one more.</summary>
    public int MaxCallsPerRun { get; set; } = 40;

    /// <summary>Options for each call to the model. Each field that is set wins over the script's front matter.</summary>
    public ChatOptions? ChatOptions { get; set; }

    /// <summary>Reads and writes your own types in tools and in results. Under NativeAOT, give it a <c>JsonSerializerContext</c>.</summary>
    public JsonSerializerOptions? SerializerOptions { get; set; }

    /// <summary>Is told the script's name and the label of each run, in the flow that then calls the model.</summary>
    internal Action<string, string?>? RunStarting { get; set; }
}

using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Binding;

/// <summary>A script's own statement, with the names in its node resolved.</summary>
internal sealed record EffectStep(ScriptNode Node) : Step(Node.Span)
{
    /// <summary>What it reads, in the order of the node's expressions.</summary>
    public IReadOnlyList<Term> Inputs { get; init; } = [];

    /// <summary>The variables that it sets.</summary>
    public IReadOnlyList<Slot> Targets { get; init; } = [];

    /// <summary>The steps of a loop or a group, or the text of a question or a log.</summary>
    public IReadOnlyList<Step> Body { get; init; } = [];

    public UserMethod? Method { get; init; }

    public ChildScript? Child { get; init; }
}

/// <summary>A literal that a variable is given.</summary>
internal sealed record DataLiteralTerm(DataNode Data) : Term(Data.Span);

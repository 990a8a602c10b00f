using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Interpreting;

/// <summary>What an <see cref="Evaluator"/> needs of a script that is running.</summary>
internal interface IScriptState
{
    /// <summary>The present value of a variable, as <see cref="Fields"/> holds one. JSON with no type is the run time's own.</summary>
    object? Read(Property variable);

    /// <summary>The result of a function that <see cref="Function.IsOfJson"/>.</summary>
    object? Apply(Function function, IReadOnlyList<object?> arguments);
}

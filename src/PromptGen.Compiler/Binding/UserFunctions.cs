using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>The user's functions that a prompt calls.</summary>
/// <param name="owner">The class that the project allows, if it allows one.</param>
/// <param name="symbols">Takes each function.</param>
/// <param name="diagnostics">Takes the calls that cannot be made.</param>
internal sealed class UserFunctions(string? owner, SymbolCollector symbols, DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, Function> _functions = new(Names.InAnySpelling);

    public Function? Resolve(UserCallExpr call)
    {
        var (span, name) = call.Name;
        if (owner is null || name.Length > Limits.NameLength)
        {
            var advice = Spelling.Suggest(name, call.BuiltIn, "Compute the value in C# and pass it in.");
            var method = Names.Pascal(name).Quoted();
            var own = $"To call your own, set PromptGenFunctions in the project file to a static class with the method {method}.";
            diagnostics.Add(Rules.Code, call.Span, $"{name.Quoted()} is no built-in function. {advice} {own}");
            return null;
        }

        if (!_functions.TryGetValue(name, out var function))
        {
            function = UserFunction.For(owner, name, span);
            _functions[name] = function;
            symbols.Add(function.StandIn ?? throw new InvalidOperationException("A user's function has a stand-in."));
        }

        function.StandIn?.AddUse(span);
        return function;
    }
}

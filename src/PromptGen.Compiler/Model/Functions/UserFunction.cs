namespace PromptGen.Compiler.Model;

/// <summary>
/// Makes the entry for a static method of the user's class. The generator never sees it, so the C# compiler checks the call.
/// </summary>
internal static class UserFunction
{
    // The default of a stand-in, which tells one that is not given from one that is given as null.
    public static readonly object NotGiven = new();

    /// <param name="owner">The class, as a checked dotted name.</param>
    /// <param name="name">As the prompt spells it.</param>
    /// <param name="firstCall">Where it is first named.</param>
    public static Function For(string owner, string name, Span firstCall)
    {
        var method = Names.Pascal(name);
        var target = $"global::{string.Join(".", owner.Split('.').Select(part => "@" + part))}.{method}";
        return new($"{owner}.{method}()", PromptType.PartOfUserType, Takes.Any)
        {
            Meaning = _ =>
                throw new RenderException(
                    $"it calls your function '{name}', which runs only in C#, so its result must be given as a value named '{name}()'"
                ),
            CSharp = (write, arguments) => $"{Functions.Values}.Result({target}({string.Join(", ", arguments.Select(write.AsArgument))}))",
            RunsOnce = true,
            StandIn = new(SymbolKind.Function, name + "()", method, PromptType.PartOfUserType, firstCall) { Default = NotGiven },
        };
    }
}

using System.Text.Json;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Model;
using PromptGen.CompilerServices;

namespace PromptGen.Cli.Running.Scripts;

/// <summary>Carries values between the evaluator, which holds them as <see cref="Fields"/> does, and the run time.</summary>
internal sealed class ScriptData(AgentRun run) : IScriptState
{
    /// <summary>What stands for a type of C# goes through the run time untouched.</summary>
    public static object? ToRunTime(object? value, Property? target) => target?.Type.IsData() == false ? value : Plain(value);

    private static object? Plain(object? value) => Fields.ToCollections(value, AsRunTimeScalar);

    private static object? AsRunTimeScalar(object? value) =>
        UserValues.Plain(value) switch
        {
            EnumOption option => option.Text,
            DateTime date => DateOnly.FromDateTime(date),
            var other => other,
        };

    public object? Read(Property variable) =>
        variable.Type.IsData() ? FromJson(run[variable.Name] as JsonElement?, variable.Type) : run[variable.Name];

    public object? Apply(Function function, IReadOnlyList<object?> arguments)
    {
        var json = arguments[0] as JsonElement?;
        return function switch
        {
            _ when function == Functions.JsonParse => AgentValues.Parse($"{arguments[0]}"),
            _ when function == Functions.JsonMember => AgentValues.Member(json, $"{arguments[1]}"),
            _ when function == Functions.JsonPrint => AgentValues.Print(json),
            _ when function == Functions.JsonIsTrue => AgentValues.IsTrue(json),
            _ when function == Functions.JsonItems || function == Functions.JsonEntries => FromJson(json, function.Result),
            _ when function == Functions.JsonWhole => AgentValues.Whole(json),
            _ when function == Functions.JsonOrder => AgentValues.Order(Plain(arguments[0]), Plain(arguments[1])),
            _ when function == Functions.JsonContains => AgentValues.Contains(Plain(arguments[0]), Plain(arguments[1])),
            _ => throw new InvalidOperationException($"{function} has no meaning in the tool."),
        };
    }

    private static object? FromJson(JsonElement? json, PromptType type) =>
        type.Kind switch
        {
            _ when json is null && type.IsNullable => null,
            TypeKind.Json => json,
            TypeKind.List => AgentValues.Items(json).Select(item => FromJson(item, type.Element)).ToList(),
            TypeKind.Map => ToFields(AgentValues.Entries(json).Select(entry => (entry.Key, FromJson(entry.Value, type.Element)))),
            TypeKind.Object => ToFields(
                type.Members.Select(member => (member.Name, FromJson(AgentValues.Member(json, member.Name), member.Type)))
            ),
            _ => ValueReader.Parse(AgentValues.Print(json), type),
        };

    private static Fields ToFields(IEnumerable<(string Name, object? Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Name, entry.Value)));
}

using System.Text;
using Microsoft.Extensions.AI;

namespace PromptGen.Agents;

/// <summary>How the model reads and sets a script's variables.</summary>
internal static class VariableTools
{
    private const string Get = "get_variable";
    private const string Set = "set_variable";
    private const string RefusalStart = "Error: ";
    private const string RefusalEnd = ". Nothing is changed.";
    private const string NameSchema = """ "name": { "type": "string", "description": "The variable's name." } """;
    private const string ValueSchema = """ "value": { "description": "The new value, as JSON of the variable's type." } """;

    private static readonly JsonElement GetSchema = JsonElement.Parse(
        $$"""{ "type": "object", "properties": { {{NameSchema}} }, "required": ["name"] }"""
    );
    private static readonly JsonElement SetSchema = JsonElement.Parse(
        $$"""{ "type": "object", "properties": { {{NameSchema}}, {{ValueSchema}} }, "required": ["name", "value"] }"""
    );

    /// <summary>The system message. It has no values, so that none of them can pass for an instruction.</summary>
    public static string Instructions(Variables variables)
    {
        var text = new StringBuilder()
            .Append("You are one step of a script, which keeps its state in variables. ")
            .Append($"Read one with {Get}. When you are asked to store or set one, call {Set}, since your reply changes none.\n");
        var declared = variables.Declared.Where(variable => variable.Shape is not null);
        var lines = declared
            .Select(variable => $"- {variable.Name}: {variable.Shape}{(variable.Description is { } about ? $" ({about})" : "")}\n")
            .Concat(variables.Extra.Keys.Where(IsPlainName).Select(name => $"- {name}: {Shape.Any}\n"))
            .ToList();
        return text.Append(lines.Count > 0 ? "The variables, with their types:\n" : "").AppendJoin("", lines).ToString();
    }

    public static IEnumerable<AITool> For(Variables variables) =>
        [
            new Tool(Get, "Gives the value of a variable of the script, as JSON.", GetSchema, variables, GetValue),
            new Tool(Set, "Sets a variable of the script.", SetSchema, variables, SetValue),
        ];

    /// <summary>Why a call of one of these tools was refused, if it was.</summary>
    public static string? RefusalIn(string tool, string? result) =>
        tool is Get or Set && result?.StartsWith(RefusalStart, StringComparison.Ordinal) == true
            ? result[RefusalStart.Length..^RefusalEnd.Length]
            : null;

    // The model chose it.
    private static bool IsPlainName(string name) => name.Length <= 200 && name.All(c => char.IsLetterOrDigit(c) || c == '_');

    private static string Refuse(string reason) => RefusalStart + reason + RefusalEnd;

    private static string GetValue(Variables variables, string name, AIFunctionArguments arguments) =>
        variables.Json(name) is { } value ? JsonData.Text(value) : "null";

    private static string SetValue(Variables variables, string name, AIFunctionArguments arguments)
    {
        if (!arguments.TryGetValue("value", out var value))
        {
            return Refuse($"no 'value' is given for '{name}'");
        }

        return variables.TrySet(name, JsonData.From(value), Leniency.Strict) is { } misfit ? Refuse(misfit) : $"'{name}' is set.";
    }

    private sealed class Tool(
        string name,
        string description,
        JsonElement schema,
        Variables variables,
        Func<Variables, string, AIFunctionArguments, string> use
    ) : AIFunction
    {
        public override string Name => name;

        public override string Description => description;

        public override JsonElement JsonSchema => schema;

        // The host's own client may invoke several at once.
        protected override ValueTask<object?> InvokeCoreAsync(AIFunctionArguments arguments, CancellationToken cancellationToken)
        {
            lock (variables)
            {
                return new(Invoke(arguments));
            }
        }

        private string Invoke(AIFunctionArguments arguments)
        {
            var given = JsonData.From(arguments.TryGetValue("name", out var value) ? value : null);
            if (given.ValueKind != JsonValueKind.String || string.IsNullOrWhiteSpace(given.ToString()))
            {
                return Refuse("no 'name' is given");
            }

            var variable = variables.Spelled(given.ToString());
            return variables.Find(variable) is { Shape: null }
                ? Refuse($"only the script can use '{variable}'")
                : use(variables, variable, arguments);
        }
    }
}

using System.Security.Cryptography;
using System.Text;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Measuring;

/// <summary>
/// The SHA-256 of a prompt's compiled content and settings. Users store hashes in lock files, so the tags
/// and the order written here are a stored format: a change must leave existing prompts' hashes as they are.
/// </summary>
internal sealed class PromptHash : IStatementVisitor, IValueVisitor<PromptHash.Part>
{
    // These keys say how a prompt is checked or chosen, not what it sends.
    private static readonly string[] Unhashed = ["examples", "token_budget", Settings.ActiveVersionKey];

    private readonly StringBuilder _text = new();
    private Func<Symbol, string> _nameOf = symbol => symbol.Name;

    internal readonly record struct Part(string Tag, IEnumerable<object?> Parts);

    private EffectParts? Effects { get; init; }

    public static string Of(CompiledPrompt prompt) => Of(prompt, prompt.Unit.IsScript ? new() : null);

    public static string Of(CompiledPrompt prompt, EffectParts? effects)
    {
        var metadata = prompt.Settings.Metadata;
        var settings = metadata.Entries.Where(entry => !entry.IsRespelling && !Unhashed.Contains(entry.Key.Text));
        var hash = new PromptHash { Effects = effects };
        hash.Add("settings", ValueReader.Untyped(metadata with { Entries = [.. settings] }));
        hash.Add("parameters", prompt.Parameters.OrderBy(parameter => parameter.Name, StringComparer.Ordinal));
        hash.Add("body", prompt.Body, prompt.Directives ?? []);
        using var sha = SHA256.Create();
        return Hex(sha.ComputeHash(Encoding.UTF8.GetBytes(hash._text.ToString())));
    }

    /// <summary>Text that two prompts share if they do the same, whatever their values are called.</summary>
    public static string WithoutNames(CompiledPrompt prompt)
    {
        var numbers = prompt.Symbols.All.Distinct().Select((symbol, i) => (symbol, i)).ToDictionary(pair => pair.symbol, pair => pair.i);
        var hash = new PromptHash { _nameOf = symbol => numbers.TryGetValue(symbol, out var number) ? $"{number}" : symbol.Name };
        hash.Add("body", prompt.Body, prompt.Directives ?? []);
        return hash._text.ToString();
    }

    public static string Hex(byte[] bytes) => BitConverter.ToString(bytes).Replace("-", "").ToLowerInvariant();

    public void Visit(Literal literal) => Add("text", [literal.Text]);

    public void Visit(Print print)
    {
        var isTitleCase = print.TitleCaseBooleans && print.Value.Type.Kind is TypeKind.Bool or TypeKind.User;
        Add("print", print.Value, print.Indent, isTitleCase);
    }

    public void Visit(Choice choice) => Add("if", choice.Cases, choice.Otherwise);

    public void Visit(Repeat repeat) => Add("loop", repeat.Loop.Number, repeat.IsOverEntries, repeat.Source, repeat.Body);

    public void Visit(Jump jump) => Add(jump.IsBreak ? "break" : "continue");

    public void Visit(Begin begin) => Add("begin", [begin.Role]);

    public void Visit(BeginAs begin) => Add("role", begin.Role);

    public void Visit(Splice splice) => Add("splice", splice.Kind.ToString(), splice.Source, splice.Indent);

    public void Visit(Attach attach) => Add("attach", attach.Media);

    public void Visit(Assign assign) => Add("assign", assign.Variable.Number, assign.Value);

    public void Visit(Effect effect)
    {
        var (tag, parts) = effect.Accept(Effects ?? new());
        Add(tag, parts);
    }

    public Part Visit(VariableValue value) => new("variable", [value.Variable.Number]);

    public Part Visit(Constant constant) => new("constant", [constant.Content]);

    public Part Visit(PropertyValue value) => new("property", [value.Owner, _nameOf(value.Property)]);

    public Part Visit(LoopValue value) => new("pass", [value.Loop.Number, value.Part.ToString()]);

    public Part Visit(Call call) =>
        call.Function switch
        {
            { Comparison: { } comparison } => new("compare", [comparison.ToString(), .. call.Arguments]),
            _ when call.Function == Functions.In => new(call.Function.Name, call.Arguments.Reverse()),
            _ => new(call.Function.Name, call.Arguments),
        };

    private void Add(string tag, params IEnumerable<object?> parts)
    {
        _text.Append(tag).Append('(');
        foreach (var part in parts)
        {
            AddPart(part);
        }

        _text.Append(')');
    }

    private void AddPart(object? part)
    {
        switch (part)
        {
            case string text:
                _text.Append(text.Length).Append(':').Append(text);
                break;
            case Statement statement:
                statement.Accept(this);
                break;
            default:
                var (tag, parts) = Describe(part);
                Add(tag, parts);
                break;
        }
    }

    private Part Describe(object? part) =>
        part switch
        {
            null => new("null", []),
            Value value => value.Accept(this),
            Case branch => new("case", [branch.Condition, branch.Body]),
            Property property => new(
                "parameter",
                [property.Name, property.Type.ToString(), property.Type.Innermost.Format, property.IsRequired, property.Default]
            ),
            Fields fields => new(
                "map",
                fields.Entries.OrderBy(entry => entry.Key, StringComparer.Ordinal).SelectMany(entry => new[] { entry.Key, entry.Value })
            ),
            IEnumerable<object?> items => new("list", items),

            // .NET Framework, which Visual Studio's MSBuild runs on, prints some doubles differently.
            double number => new("double", [BitConverter.DoubleToInt64Bits(number)]),
            bool or int or long or decimal or DateTime or DateTimeOffset or EnumOption => new("value", [Semantics.Print(part)]),
            _ => throw new InvalidOperationException($"{part.GetType().Name} has no hash."),
        };
}

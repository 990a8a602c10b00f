using System.Security.Cryptography;
using System.Text;
using PromptGen.Compiler.Binding;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Measuring;

/// <summary>
/// The SHA-256 of a prompt's compiled content and settings. Users store hashes in lock files, so the tags
/// and the order written here are a stored format: a change must leave existing prompts' hashes as they are.
/// </summary>
internal sealed class PromptHash
{
    // These keys say how a prompt is checked or chosen, not what it sends.
    private static readonly string[] Unhashed = ["examples", "token_budget", Versions.ActiveKey];

    private readonly StringBuilder _text = new();

    public static string Of(CompiledPrompt prompt)
    {
        var hash = new PromptHash();
        var settings = prompt.Settings.Metadata;
        hash.Add("settings", ValueReader.Untyped(settings with { Entries = [.. settings.Entries.Where(entry => !entry.IsRespelling && !Unhashed.Contains(entry.Key.Text))] }));
        hash.Add("parameters", prompt.Parameters.OrderBy(p => p.Name, StringComparer.Ordinal));
        hash.Add("body", prompt.Body, prompt.Directives ?? []);
        using var sha = SHA256.Create();
        return Hex(sha.ComputeHash(Encoding.UTF8.GetBytes(hash._text.ToString())));
    }

    public static string Hex(byte[] bytes) => BitConverter.ToString(bytes).Replace("-", "").ToLowerInvariant();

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
        if (part is string text)
        {
            _text.Append(text.Length).Append(':').Append(text);
            return;
        }

        var (tag, parts) = Describe(part);
        Add(tag, parts);
    }

    private static (string Tag, IEnumerable<object?> Parts) Describe(object? part) => part switch
    {
        null => ("null", []),
        Literal literal => ("text", [literal.Text]),
        Print print => ("print", [print.Value, print.Indent, print.TitleCaseBooleans && print.Value.Type.Kind is TypeKind.Bool or TypeKind.User]),
        Choice choice => ("if", [choice.Cases, choice.Otherwise]),
        Case branch => ("case", [branch.Condition, branch.Body]),
        Repeat repeat => ("loop", [repeat.Loop.Number, repeat.IsOverEntries, repeat.Source, repeat.Body]),
        Jump jump => (jump.IsBreak ? "break" : "continue", []),
        Begin begin => ("begin", [begin.Role]),
        Splice splice => ("splice", [splice.Kind.ToString(), splice.Source, splice.Indent]),
        Constant constant => ("constant", [constant.Content]),
        PropertyValue value => ("property", [value.Owner, value.Property.Name]),
        LoopValue value => ("pass", [value.Loop.Number, value.Part.ToString()]),
        CountValue count => ("count", [count.Operand]),
        RangeValue range => ("range", [range.Start, range.Stop, range.Step]),
        IsTrue test => ("true", [test.Operand]),
        IsSet test => ("set", [test.Operand]),
        Not not => ("not", [not.Operand]),
        Logical logical => (logical.IsAnd ? "and" : "or", logical.Operands),
        Compare compare => ("compare", [compare.Operator.ToString(), compare.Left, compare.Right]),
        Contains search => ("in", [search.Collection, search.Item]),
        Property property => ("parameter", [property.Name, property.Type.ToString(), property.Type.Innermost.Format, property.IsRequired, property.Default]),
        Fields fields => ("map", fields.Entries.OrderBy(entry => entry.Key, StringComparer.Ordinal).SelectMany(entry => new[] { entry.Key, entry.Value })),
        IEnumerable<object?> items => ("list", items),

        // .NET Framework, which Visual Studio's MSBuild runs on, prints some doubles differently.
        double number => ("double", [BitConverter.DoubleToInt64Bits(number)]),
        _ => ("value", [Semantics.Print(part)]),
    };
}

using System.Text.Encodings.Web;
using System.Text.Json;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Output;

internal static class Json
{
    private static readonly JsonSerializerOptions Compact = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = 4 * Limits.Nesting,
    };
    private static readonly JsonSerializerOptions Indented = new(Compact) { WriteIndented = true };

    public static string Document(object value) => JsonSerializer.Serialize(value, Indented).ReplaceLineEndings("\n") + "\n";

    public static string Inline(object? value) => JsonSerializer.Serialize(Fields.ToCollections(value, AsPrinted), Compact);

    private static object? AsPrinted(object? value) => value is EnumOption or DateTime or DateTimeOffset ? Semantics.Print(value) : value;
}

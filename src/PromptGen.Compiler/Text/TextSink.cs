using System.Text;

namespace PromptGen.Compiler.Text;

/// <summary>What the rules in src/Shared write to in the compiler.</summary>
internal interface ITextSink
{
    void Write(string? text);

    void WriteSpan(scoped ReadOnlySpan<char> text);
}

internal readonly record struct TextSink(StringBuilder Text) : ITextSink
{
    public void Write(string? text) => Text.Append(text);

    public void WriteSpan(scoped ReadOnlySpan<char> text) => Text.Append(text.ToString());
}

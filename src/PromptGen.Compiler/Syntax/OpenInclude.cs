namespace PromptGen.Compiler.Syntax;

/// <summary>An include whose text is a parameter. Where the tool names a file for it, the linker splices that file instead.</summary>
internal abstract record OpenInclude(Span Span) : Node(Span)
{
    /// <summary>The parameter that it takes, or null where it takes none that a file can stand for.</summary>
    public abstract string? Parameter { get; }

    public abstract FileNode Naming(string path);
}

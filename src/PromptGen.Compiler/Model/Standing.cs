namespace PromptGen.Compiler.Model;

/// <summary>How a prompt stands to a project that 0.1 built, and which must still build.</summary>
internal enum Standing
{
    /// <summary>0.1 read it in the same syntax, or its syntax is named. Its errors fail the build.</summary>
    Strict,

    /// <summary>0.1 read it in another syntax. It has its class's name by right, and its problems are warnings.</summary>
    Reread,

    /// <summary>The class that 0.1 made of a file that now has another. It exists where it can, and says nothing.</summary>
    Kept,

    /// <summary>0.1 made no such class. Its problems are warnings, and it yields a name that is taken.</summary>
    Adopted,
}

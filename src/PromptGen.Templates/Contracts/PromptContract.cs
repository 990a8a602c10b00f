using PromptGen.Compiler;

namespace PromptGen;

/// <summary>
/// What one compiled prompt, or one version of it, allows a revision. An instance is safe to use from many threads.
/// It compiles the prompt's sources when it is first asked for more than its info, files and text.
/// </summary>
internal sealed class PromptContract
{
    private PromptContract() { }

    /// <summary>The compiled prompt's.</summary>
    public PromptInfo Info => throw new NotImplementedException();

    /// <summary>The class with no version in its name has this text: it is the only version, or the active one.</summary>
    public bool IsActive => throw new NotImplementedException();

    /// <summary>Such as <c>markdown</c>.</summary>
    public string Syntax => throw new NotImplementedException();

    /// <summary>The name to give a download of a revision, such as <c>hello.md</c>.</summary>
    public string FileName => throw new NotImplementedException();

    /// <summary>
    /// The compiled text as a revision, which always passes <see cref="Check"/> unless it uses the shell.
    /// For a version folder with several role files, each file follows a line such as <c>==&gt; system.md &lt;==</c>.
    /// </summary>
    public string Text => throw new NotImplementedException();

    /// <summary>The prompt's own files, without its includes and the side files that hold its settings.</summary>
    public IReadOnlyList<ContractFile> Files => throw new NotImplementedException();

    /// <summary>The paths of the other files that a revision may include or embed, from the project's folder.</summary>
    public IReadOnlyList<string> Includes => throw new NotImplementedException();

    /// <summary>The parameters, with their types and the members that a revision may read.</summary>
    public IReadOnlyList<ContractValue> Parameters => throw new NotImplementedException();

    /// <summary>The user's functions that a revision may call.</summary>
    public IReadOnlyList<string> Functions => throw new NotImplementedException();

    /// <summary>The names of the compiled prompt's examples.</summary>
    public IReadOnlyList<string> Examples => throw new NotImplementedException();

    /// <summary>The contract of an entry of <c>PromptCatalog.All</c>, or null where its project is not editable. It is cheap.</summary>
    public static PromptContract? Of(PromptInfo info) => throw new NotImplementedException();

    /// <summary>
    /// The contracts of a project that the tool compiled, as its catalog would list them: each version, and no prompt with errors.
    /// They check and preview, and there is no class to bind them to.
    /// </summary>
    public static IReadOnlyList<PromptContract> Of(IEnumerable<CompileResult> project) => throw new NotImplementedException();

    /// <summary>Checks a revision, in bounded time and memory. It throws only on cancellation.</summary>
    public CheckResult<CheckedPrompt> Check(string text, CancellationToken cancellation = default) => throw new NotImplementedException();

    /// <summary>Checks that another compiled version can take this one's values and has its <c>output</c>.</summary>
    public CheckResult<CheckedPrompt> CheckVersion(PromptContract other) => throw new NotImplementedException();

    /// <summary>The files to write so that the project has a revision's text. For <see cref="Text"/>, they are <see cref="Files"/>.</summary>
    public IReadOnlyList<ContractFile> FilesOf(string text) => throw new NotImplementedException();

    /// <summary>The compiled prompt's messages, as <see cref="CheckedPrompt.Preview"/> gives a revision's.</summary>
    public PromptPreview Preview(string? example = null) => throw new NotImplementedException();
}

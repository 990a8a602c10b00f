using PromptGen.Compiler;
using PromptGen.Compiler.Linking;
using PromptGen.Templates;

namespace PromptGen;

/// <summary>
/// What one compiled prompt, or one version of it, allows a revision. An instance is safe to use from many threads.
/// It compiles the prompt's sources when it is first asked for more than its info, files and text.
/// </summary>
internal sealed class PromptContract
{
    private readonly EditablePrompt? _editable;
    private readonly Lazy<Bundle> _bundle;
    private readonly Lazy<CheckResult<Baseline>> _baseline;

    private PromptContract(PromptInfo info, Func<IReadOnlyList<string>> sources, EditablePrompt? editable)
    {
        Info = info;
        _editable = editable;
        _bundle = new(() => Bundle.Unpack(sources()));
        _baseline = new(() => Templates.Baseline.Compile(Bundle, editable));
    }

    /// <summary>The compiled prompt's.</summary>
    public PromptInfo Info { get; }

    /// <summary>The class with no version in its name has this text: it is the only version, or the active one.</summary>
    public bool IsActive { get; private init; }

    /// <summary>Such as <c>markdown</c>.</summary>
    public string Syntax => Bundle.Syntax;

    /// <summary>The name to give a download of a revision, such as <c>hello.md</c>.</summary>
    public string FileName => Layout.Parts is [{ Role: null } only] ? Paths.Name(only.Item.Path) : Paths.Name(Info.Name) + ".md";

    /// <summary>
    /// The compiled text as a revision, which always passes <see cref="Check"/> unless it uses the shell.
    /// For a version folder with several role files, each file follows a line such as <c>==&gt; system.md &lt;==</c>.
    /// </summary>
    public string Text => Layout.Text;

    /// <summary>The prompt's own files, without its includes and the side files that hold its settings.</summary>
    public IReadOnlyList<ContractFile> Files => FilesOf(Text);

    /// <summary>The paths of the other files that a revision may include or embed, from the project's folder.</summary>
    public IReadOnlyList<string> Includes => Baseline?.Includes.Paths ?? [];

    /// <summary>The parameters, with their types and the members that a revision may read.</summary>
    public IReadOnlyList<ContractValue> Parameters => Baseline is { } compiled ? ContractValues.Of(compiled.Offer) : [];

    /// <summary>The user's functions that a revision may call.</summary>
    public IReadOnlyList<string> Functions =>
        [.. (Baseline?.Offer.Reach.Calls ?? []).Select(call => call.Function.StandIn?.Name[..^2]).OfType<string>().Distinct()];

    /// <summary>The names of the compiled prompt's examples.</summary>
    public IReadOnlyList<string> Examples => [.. (Baseline?.Prompt.Settings.Examples ?? []).Select(example => example.Name.Text)];

    internal Bundle Bundle => _bundle.Value;

    internal RevisionLayout Layout => field ??= new(Bundle);

    internal Baseline? Baseline => _baseline.Value.Prompt;

    // The tool has the file itself, of which a Prompty prompt's class and its editor get only a part.
    private string? Original { get; init; }

    /// <summary>The contract of an entry of <c>PromptCatalog.All</c>, or null where its project is not editable. It is cheap.</summary>
    public static PromptContract? Of(PromptInfo info) =>
        info.Editable?.Invoke() is { } editable ? new(info, editable.Sources, editable) { IsActive = editable.IsActive } : null;

    /// <summary>
    /// The contracts of a project that the tool compiled, as its catalog would list them: each version, and no script or prompt with errors.
    /// They check and preview, and there is no class to bind them to.
    /// </summary>
    public static IReadOnlyList<PromptContract> Of(IEnumerable<CompileResult> project)
    {
        var prompts = project.Where(result => result.Prompt is { IsBroken: false, Refusal: null, Unit.IsScript: false }).ToList();
        var active = prompts.Where(result => result.Sources.Unit.IsAlias).Select(result => result.Sources.Edition).ToHashSet();
        PromptContract ContractOf(CompiledPrompt prompt, PromptSources sources) =>
            new(Infos.Of(prompt), () => Bundle.Pack(sources), editable: null)
            {
                IsActive = sources.Edition.Version is null || active.Contains(sources.Edition),
                Original = sources.Parts[0].File.Text,
            };

        return
        [
            .. prompts
                .Select(result => result.Prompt is { Unit.IsAlias: false } prompt ? ContractOf(prompt, result.Sources) : null)
                .OfType<PromptContract>(),
        ];
    }

    /// <summary>Checks a revision, in bounded time and memory. It throws only on cancellation.</summary>
    public CheckResult<CheckedPrompt> Check(string text, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (Baseline is not { } compiled)
        {
            return new(null, _baseline.Value.Diagnostics);
        }

        return Checker.Screen<CheckedPrompt>(text, Math.Max(Checker.LongestRevision, 2 * Text.Length))
            ?? Checker.Run(isTimed: true, deadline => new RevisionCheck(this, compiled, deadline).Check(text), cancellation);
    }

    /// <summary>Checks that another compiled version can take this one's values and has its <c>output</c>.</summary>
    public CheckResult<CheckedPrompt> CheckVersion(PromptContract other)
    {
        if (Baseline is not { } host || other.Baseline is not { } version)
        {
            return new(null, [.. _baseline.Value.Diagnostics, .. other._baseline.Value.Diagnostics]);
        }

        var usesShell = version.Offer.Reach.Calls.Exists(call => call.Function.InShell is not null);
        var problems = VersionFit
            .Problems(version.Prompt, host.Prompt)
            .Concat(usesShell ? ["It uses the shell, which only its own class can."] : []);
        List<PromptDiagnostic> diagnostics =
        [
            .. problems.Select(problem => new PromptDiagnostic(
                Rules.InvalidVersion.Id,
                1,
                1,
                $"{other.Info} cannot stand in for {Info}. {problem}"
            )),
        ];
        return new(diagnostics.Count == 0 ? new(this, version.Prompt, other.Info, version.Offer) : null, diagnostics);
    }

    /// <summary>The files to write so that the project has a revision's text, with the keys that it inherits.</summary>
    public IReadOnlyList<ContractFile> FilesOf(string text) => Layout.FilesOf(text, Original);

    /// <summary>The compiled prompt's messages, as <see cref="CheckedPrompt.Preview"/> gives a revision's.</summary>
    public PromptPreview Preview(string? example = null) =>
        Baseline is { } compiled
            ? Previews.Of(compiled.Prompt, compiled.Offer, example)
            : new([], null, _baseline.Value.Diagnostics[0].Message);

    /// <summary>Whether a class has this text: it is the contract's own, or that of the active version.</summary>
    internal bool IsOf(EditablePrompt editable) =>
        _editable is not null && (editable.Info.Hash, editable.Info.Name, editable.Info.Version) == (Info.Hash, Info.Name, Info.Version);
}

using PromptGen.Compiler.Formats;
using PromptGen.Templates;

namespace PromptGen;

/// <summary>A prompt that is compiled at run time. It never runs the shell, and an instance is safe to use from many threads.</summary>
public sealed class PromptTemplate
{
    private readonly CompiledPrompt _prompt;
    private readonly RenderPlan _plan;
    private readonly TemplateValues _values;

    internal PromptTemplate(CompiledPrompt prompt, RenderLimits limits)
    {
        _prompt = prompt;
        _plan = new(prompt, new(), limits);
        _values = new(prompt.Unit.Name, hasLiquidTruth: prompt.Functions.Contains(Functions.Holds));
        Info = Infos.Of(prompt);
    }

    /// <summary>What the text says about the prompt. One that was parsed has the name <c>template</c>.</summary>
    public PromptInfo Info { get; }

    /// <summary>The names that <c>syntax</c> may have.</summary>
    internal static IReadOnlyList<string> Syntaxes { get; } = [.. FormatRegistry.All.Select(format => format.Name)];

    /// <summary>Its parameters, with their types.</summary>
    internal IReadOnlyList<ContractValue> Parameters => ContractValues.Of(Offer);

    private Offer Offer => field ??= new(_prompt, new(_prompt), editable: null);

    /// <summary>Compiles a text. It reads no file, so the text can include none.</summary>
    /// <param name="text">The prompt, with any front matter.</param>
    /// <param name="syntax">Such as <c>markdown</c> or <c>liquid</c>. A <c>syntax:</c> in the front matter wins.</param>
    /// <exception cref="PromptCheckException">The text has errors.</exception>
    /// <exception cref="ArgumentException">There is no such syntax.</exception>
    public static PromptTemplate Parse(string text, string syntax = "markdown")
    {
        ArgumentNullException.ThrowIfNull(text);
        return TemplateCompiler.FromText("template", text, syntax, isTrusted: true, default).OrThrow();
    }

    /// <summary>Compiles a file with its includes. With links followed, each must lie below the allowed folder.</summary>
    /// <param name="path">The prompt's file.</param>
    /// <param name="folder">The allowed folder, which is also the prompt root. By default it is the file's own.</param>
    /// <param name="syntax">By default, the one that the extension gives.</param>
    /// <exception cref="PromptCheckException">A file has errors, cannot be read, or lies outside the folder.</exception>
    /// <exception cref="FileNotFoundException">There is no file at <paramref name="path"/>.</exception>
    /// <exception cref="ArgumentException">There is no such syntax, or none is named and the extension gives none.</exception>
    public static PromptTemplate Load(string path, string? folder = null, string? syntax = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        var file = Paths.Normalize(Path.GetFullPath(path));
        var allowed = folder is null ? Paths.Folder(file) : Paths.Normalize(Path.GetFullPath(folder.Length == 0 ? "." : folder));
        if (!Paths.IsUnder(file, allowed))
        {
            var message = $"{path.Quoted()} lies outside the folder that the template may read. Give Load a folder that holds the file.";
            throw new PromptCheckException([new(Rules.OutsideProject.Id, 1, 1, message) { Path = file }]);
        }

        if (!File.Exists(file))
        {
            throw new FileNotFoundException($"There is no prompt file at '{file}'.", file);
        }

        return TemplateCompiler.FromFile(file, allowed, syntax).OrThrow();
    }

    /// <summary>The prompt with these values, which are copied. A name that it does not use is passed over.</summary>
    /// <param name="values">By the parameters' names. An object is a dictionary too, or a <c>JsonElement</c>.</param>
    /// <exception cref="ArgumentException">A required value is missing, or a value does not fit its parameter.</exception>
    public IPrompt Bind<TValue>(IEnumerable<KeyValuePair<string, TValue>> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        var entries =
            values as IEnumerable<KeyValuePair<string, object?>>
            ?? values.Select(entry => new KeyValuePair<string, object?>(entry.Key, entry.Value));
        return new BoundTemplate(Info, _plan, _values.ReadAll(entries, _prompt.Parameters));
    }

    /// <summary>Checks a prompt that exists only in a database, under the limits of a revision. It never throws for a bad text.</summary>
    /// <exception cref="ArgumentException">There is no such syntax.</exception>
    internal static CheckResult<PromptTemplate> Check(string name, string text, string syntax, CancellationToken cancellation = default) =>
        TemplateCompiler.FromText(name, text, syntax, isTrusted: false, cancellation);

    /// <summary>The extension of a file in a syntax, with its dot.</summary>
    internal static string ExtensionOf(string syntax) => TemplateCompiler.ExtensionOf(TemplateCompiler.FormatNamed(syntax));

    /// <summary>The messages with the values of an example, by default the first, and stand-ins for what it lacks.</summary>
    internal PromptPreview Preview(string? example = null) => Previews.Of(_prompt, Offer, example);
}

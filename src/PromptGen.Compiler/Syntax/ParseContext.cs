using PromptGen.Compiler.Data;
using PromptGen.Compiler.Files;

namespace PromptGen.Compiler.Syntax;

/// <summary>What a front end is given to parse one file.</summary>
/// <param name="Body">The text after the front matter.</param>
/// <param name="Diagnostics">Takes what is wrong with it.</param>
/// <param name="Cancellation">To be checked at least once a line or a tag.</param>
internal sealed record ParseContext(Span Body, DiagnosticBag Diagnostics, CancellationToken Cancellation)
{
    public SourceFile File => Body.File;

    /// <summary>Empty for an included file, in most syntaxes. A syntax with no <c>---</c> lines sets it while parsing.</summary>
    public DataMap FrontMatter { get; set; } = DataMap.Empty(Body.File.Top);

    /// <summary>The file is read as part of another.</summary>
    public bool IsIncluded { get; init; }

    /// <summary>The item or the front matter names the syntax, so there is no doubt of it.</summary>
    public bool IsSyntaxNamed { get; init; }

    public ParseOptions Options { get; init; } = new();

    /// <summary>The <c>KeywordPattern</c> of the prompt's item.</summary>
    public string? KeywordPattern => Options.KeywordPattern;

    /// <summary>The names in the item's <c>Directives</c>.</summary>
    public IReadOnlyList<string> Directives => field ??= ParseOptions.NamesIn(Options.Directives);

    /// <summary>The project allows the shell, and neither this file nor one that includes it turns it off.</summary>
    public bool AllowsShell => Options.AllowsShell;

    /// <summary>A front end clears this where the file turns out to be data, which gets no class.</summary>
    public bool IsPrompt { get; set; } = true;

    /// <summary>Gives the constants of another file, or null where it cannot be read. It is set only for a second parse.</summary>
    public Func<FileReference, ConstantTable?>? Import { get; init; }

    /// <summary>What another file can import from this one. A syntax that has constants sets it while parsing.</summary>
    public ConstantTable? Constants { get; set; }

    public Reading Reading { get; init; }

    public List<Correction> Corrections { get; init; } = [];

    /// <summary>Notes that a parser reads another spelling as the usual one. Where this gives false, it must not.</summary>
    public bool TryCorrect(Span typed, string advice)
    {
        if (Reading == Reading.AsTyped)
        {
            return false;
        }

        Corrections.Add(new(typed, advice));
        return true;
    }

    /// <summary>Skips the spaces inside a tag, and pasted ones where <paramref name="next"/> follows them.</summary>
    public int SkipSpacesBefore(char next, Span before)
    {
        var text = before.File.Text;
        var plain = text.SkipSpaces(before.End, text.Length);
        var pasted = text.SkipBlanks(plain, text.Length);
        return pasted > plain && text.At(pasted) == next && TryCorrect(before, Correction.RetypeSpaces) ? pasted : plain;
    }

    public void Report(Rule rule, Span span, string message) => Diagnostics.Add(rule, span, message);
}

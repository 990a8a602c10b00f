using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Templates;

namespace PromptGen.Compiler.Formats.Liquid;

/// <summary>A file that is one template. Its engine sends <c>---</c> lines, so only a key of ours makes them front matter.</summary>
internal abstract class TemplateFormat(TemplateLanguage language) : PromptFormat
{
    public override DataMap? ReadFrontMatter(Span yaml, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        var text = yaml.Text;
        bool HasKnownKey(Line line) =>
            FrontMatter.KeyEnd(text, line) is >= 0 and var colon && KnownKeys.All.Contains(text[line.Start..colon]);
        return Lines.Of(text).Any(HasKnownKey) ? base.ReadFrontMatter(yaml, diagnostics, cancellation) : null;
    }

    public override IReadOnlyList<Node> Parse(ParseContext context)
    {
        var isAllText = context.FrontMatter.Entries.Count == 0 && !context.Diagnostics.HasErrors;
        LeaveOutOutput(context);
        return TemplateReader.Read(isAllText ? context with { Body = context.Body with { Start = 0 } } : context, language);
    }

    // A site's page may have 'output: index.html', and a type that does not exist would fail the build.
    private static void LeaveOutOutput(ParseContext context)
    {
        if (!context.IsSyntaxNamed && context.FrontMatter.Entry("output") is { } output)
        {
            const string Message = "'output' counts only where the syntax is named. Add 'syntax: liquid' to give the answer a type.";
            context.Report(Rules.IgnoredSetting, output.Key.Span, Message);
            context.FrontMatter = context.FrontMatter with { Entries = [.. context.FrontMatter.Entries.Where(entry => entry != output)] };
        }
    }
}

/// <summary>Liquid as Fluid reads it.</summary>
internal sealed class LiquidFormat() : TemplateFormat(TemplateLanguage.Liquid)
{
    public override string Name => "liquid";

    public override IReadOnlyList<string> Extensions { get; } = [".liquid"];

    public override bool IsAdopted => true;
}

/// <summary>Jinja, which has a file only where the item or the front matter names it.</summary>
internal sealed class JinjaFormat() : TemplateFormat(TemplateLanguage.Jinja)
{
    public override string Name => "jinja";

    public override IReadOnlyList<string> Extensions { get; } = [];
}

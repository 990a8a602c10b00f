using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Messages;
using PromptGen.Compiler.Syntax.Templates;

namespace PromptGen.Compiler.Formats.Prompty;

/// <summary>Both generations of Prompty: front matter of its own, and then Jinja with role lines.</summary>
internal sealed class PromptyFormat : PromptFormat
{
    public override string Name => "prompty";

    public override IReadOnlyList<string> Extensions { get; } = [".prompty"];

    // It may hold keys, so no other stage sees it as it is typed.
    public override bool HasFrontMatter => false;

    public override bool IsAdopted => true;

    public override IReadOnlyList<Node> Parse(ParseContext context)
    {
        context.FrontMatter = DataMap.Empty(context.File.Top);
        if (PromptyHeader.Read(context) is not var (header, body))
        {
            return [];
        }

        context.FrontMatter = PromptySettings.Read(header);
        if (ChooseLanguage(header, context) is not { } language)
        {
            return [];
        }

        var inputs = PromptyInput.ReadAll(header, context.Diagnostics);
        var (nodes, names) = TemplateReader.ReadChat(context with { Body = body }, language);
        var messages = new RichInputs(inputs, context.File.Top).Place(nodes, names);
        var attached = new HashSet<string>(messages.Descendants<AttachNode>().Select(attach => attach.Media.Span.Text));
        var declarations = inputs.Select(input => new DeclareNode(input.Declare(attached.Contains(input.Name.Text), context.Diagnostics)));
        return [.. declarations, .. SampleOf(header), .. MessageTrimmer.Trim(messages)];
    }

    private static IEnumerable<SampleNode> SampleOf(DataMap header) =>
        header.Entry("sample") is { Value: DataMap values } sample && !References.AreIn(values) ? [new(sample.Key, values)] : [];

    // 'template: jinja2', 'template: { type: jinja2 }' or 'template: { format: { kind: jinja2 } }'.
    private static TemplateLanguage? ChooseLanguage(DataMap header, ParseContext context)
    {
        var named = header["template"];
        while (named is DataMap map)
        {
            named = map["format"] ?? map["type"] ?? map["kind"];
        }

        if (named is not DataScalar format || format.Text.ToLowerInvariant() is "jinja2" or "jinja")
        {
            return TemplateLanguage.Jinja;
        }

        if (format.Text.EqualsIgnoringCase("liquid"))
        {
            return TemplateLanguage.Liquid;
        }

        context.Report(
            Rules.NotInSubset,
            format.Span,
            $"The template format {format.Text.Quoted()} is not read. Write the text in Jinja, and name 'jinja2' here."
        );
        return null;
    }
}

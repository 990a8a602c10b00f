using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Yaml;

/// <summary>
/// A YAML file whose <c>system_prompt</c> and <c>prompt</c> are messages in Markdown, and whose other keys are front matter.
/// </summary>
internal sealed class YamlFormat(PromptFormat markdown) : PromptFormat
{
    private static readonly (string Key, string Role)[] Messages = [(MessageKeys.System, "system"), (MessageKeys.User, "user")];

    public override string Name => "yaml";

    public override IReadOnlyList<string> Extensions { get; } = [".yaml", ".yml"];

    public override bool HasFrontMatter => false;

    public override PromptFormat IncludedAs => markdown;

    public override IReadOnlyList<Node> Parse(ParseContext context)
    {
        // Data is no concern of ours, even where it is broken, and a large data file is not worth reading.
        var faults = new DiagnosticBag();
        var mentionsPrompt = context.File.Text.Find("prompt", context.Body.Start, context.Body.End) >= 0;
        var mayEmbed = context.IsSyntaxNamed && EmbeddingFile.IsMentioned(context.Body);
        var root =
            mentionsPrompt || mayEmbed ? YamlReader.Read(PastedYaml.Mend(context.Body, context), faults, context.Cancellation) : null;
        if (root is DataMap map && map.Entries.Any(entry => IsMessage(entry.Key.Text)))
        {
            return Read(map, context);
        }

        if (mayEmbed && root is DataMap settings && EmbeddingFile.ModelOf(settings) is { } model)
        {
            var messages = Read(settings, context);
            return messages.Count > 0 ? messages : EmbeddingFile.Body(model.Span);
        }

        var salvaged = faults.HasErrors ? FindMessages(context.Body) : [];
        if (mayEmbed && faults.HasErrors && salvaged.Count == 0 && EmbeddingFile.FindModelLine(context.Body) is { } line)
        {
            context.Diagnostics.AddRange(faults);
            return EmbeddingFile.Body(line);
        }

        context.IsPrompt = salvaged.Count > 0;
        if (context.IsPrompt)
        {
            context.Diagnostics.AddRange(faults);
        }

        // The class keeps the properties that the raw text shows.
        var nodes = new List<Node>();
        foreach (var text in salvaged)
        {
            nodes.Add(new RoleNode(text, "user"));
            nodes.AddRange(ParseMessage(text, context with { Diagnostics = [], Corrections = [] }));
        }

        return nodes;
    }

    private static bool IsMessage(string key) => Messages.Any(message => message.Key == key);

    private bool IsOwnSyntax(string? name) => Name.EqualsIgnoringCase(name) || markdown.Name.EqualsIgnoringCase(name);

    // The other keys are this syntax's to judge.
    private IReadOnlyList<Node> ParseMessage(Span text, ParseContext context) =>
        markdown.Parse(context with { Body = text, FrontMatter = DataMap.Empty(text) });

    private List<Node> Read(DataMap map, ParseContext context)
    {
        var messages = Messages.Select(message => (Key: MessageKeys.Find(message.Key, map, context), message.Role)).ToList();
        var others = new List<DataEntry>();
        foreach (var entry in map.Entries.Where(entry => !IsMessage(entry.Key.Text)))
        {
            var isRespelt = messages.Exists(message => message.Key == entry.Key.Text);
            var isRead = isRespelt || MessageKeys.WarnIfDropped(entry, map, context);
            others.Add(entry with { IsRead = isRead });
        }

        context.FrontMatter = context.FrontMatter.With(others);
        if (map["syntax"] is { } syntax && !IsOwnSyntax((syntax as DataScalar)?.Text))
        {
            context.Report(
                Rules.IgnoredSetting,
                syntax.Span,
                "'syntax' has no effect here, since the messages of a YAML prompt are always Markdown. Remove it."
            );
        }

        var keys = new KeyReader(map, context.Diagnostics);
        var nodes = new List<Node>();
        foreach (var (key, role) in messages)
        {
            if (key is not null && keys.Text(key) is { } scalar)
            {
                nodes.Add(new RoleNode(scalar.Span, role));
                nodes.AddRange(ParseMessage(ScalarText.Of(scalar), context));
            }
        }

        return nodes;
    }

    // The lines of each message key that starts in column 1.
    private static List<Span> FindMessages(Span body)
    {
        var text = body.File.Text;
        var found = new List<DerivedText>();
        DerivedText? current = null;
        foreach (var line in Lines.Of(text, body.Start))
        {
            var colon = line.Indent == 0 ? FrontMatter.KeyEnd(text, line) : -1;
            if (colon >= 0)
            {
                var key = text[line.Start..colon].TrimEnd().Trim('"', '\'');
                current = IsMessage(key) ? new(body.File) : null;
                if (current is not null)
                {
                    found.Add(current);
                }
            }

            current?.Append(line.Start, line.Next);
        }

        return found.ConvertAll(message => message.Finish());
    }
}

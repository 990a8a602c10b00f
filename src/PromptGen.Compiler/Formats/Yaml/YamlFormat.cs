using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Yaml;

/// <summary>A YAML file whose <c>system_prompt</c> and <c>prompt</c> are messages in Markdown, and whose other keys are front matter.</summary>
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
        var root =
            context.File.Text.Find("prompt", context.Body.Start, context.Body.End) < 0
                ? null
                : YamlReader.Read(PastedYaml.Mend(context.Body, context), faults, context.Cancellation);
        if (root is DataMap map && map.Entries.Any(entry => IsMessage(entry.Key.Text)))
        {
            return Read(map, context);
        }

        var salvaged = faults.HasErrors ? FindMessages(context.Body) : [];
        context.IsPrompt = salvaged.Count > 0;
        context.Diagnostics.AddRange(context.IsPrompt ? faults : []);

        // The class keeps the properties that the raw text shows.
        return
        [
            .. salvaged.SelectMany(text =>
                ParseMessage(text, context with { Diagnostics = [], Corrections = [] }).Prepend(new RoleNode(text, "user"))
            ),
        ];
    }

    private static bool IsMessage(string key) => Messages.Any(message => message.Key == key);

    private bool IsOwnSyntax(string? name) => Name.EqualsIgnoringCase(name) || markdown.Name.EqualsIgnoringCase(name);

    // The other keys are this syntax's to judge.
    private IReadOnlyList<Node> ParseMessage(Span text, ParseContext context) =>
        markdown.Parse(context with { Body = text, FrontMatter = DataMap.Empty(text) });

    private List<Node> Read(DataMap map, ParseContext context)
    {
        var messages = Messages.Select(message => (Key: MessageKeys.Find(message.Key, map, context), message.Role)).ToList();
        var others = map
            .Entries.Where(entry => !IsMessage(entry.Key.Text))
            .Select(entry =>
                entry with
                {
                    IsRead = messages.Exists(message => message.Key == entry.Key.Text) || MessageKeys.WarnIfDropped(entry, map, context),
                }
            );
        context.FrontMatter = context.FrontMatter.With(others);
        if (map["syntax"] is { } syntax && !IsOwnSyntax((syntax as DataScalar)?.Text))
        {
            context.Report(
                Rules.IgnoredSetting,
                syntax.Span,
                "'syntax' has no effect here, since the messages of a YAML prompt are always Markdown. Remove it."
            );
        }

        var (keys, nodes) = (new KeyReader(map, context.Diagnostics), new List<Node>());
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
        var (text, found, current) = (body.File.Text, new List<DerivedText>(), (DerivedText?)null);
        foreach (var line in Lines.Of(text, body.Start))
        {
            if (line.Indent == 0 && FrontMatter.KeyEnd(text, line) is var colon and >= 0)
            {
                current = IsMessage(text[line.Start..colon].TrimEnd().Trim('"', '\'')) ? new(body.File) : null;
                found.AddRange(current is null ? [] : [current]);
            }

            current?.Append(line.Start, line.Next);
        }

        return found.ConvertAll(message => message.Finish());
    }
}

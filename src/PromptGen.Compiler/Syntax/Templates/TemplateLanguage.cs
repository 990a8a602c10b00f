using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>What tells Liquid from Jinja.</summary>
internal sealed class TemplateLanguage
{
    public const string Escape = "To keep it as text, put it between '{% raw %}' and '{% endraw %}'.";

    private TemplateLanguage() { }

    public static TemplateLanguage Liquid { get; } =
        new()
        {
            Name = "Liquid",
            Values = LiquidDialect.OfValues,
            Conditions = LiquidDialect.OfConditions,
            Tags = ["if", "elsif", "else", "unless", "for", "assign", "comment", "raw"],
            FactsName = "forloop",
            SpaceMarks = "-",
            HasCommentTags = true,
            HasSizes = true,
        };

    public static TemplateLanguage Jinja { get; } =
        new()
        {
            Name = "Jinja",
            Values = JinjaDialect.Instance,
            Conditions = JinjaDialect.Instance,
            Tags = ["if", "elif", "else", "for", "set", "raw"],
            FactsName = "loop",
            SpaceMarks = "-+",
            TrimsRawText = true,
            IsPython = true,
        };

    public required string Name { get; init; }

    public required Dialect Values { get; init; }

    public required Dialect Conditions { get; init; }

    /// <summary>The statements that are read, less those that end a block.</summary>
    public required IReadOnlyList<string> Tags { get; init; }

    /// <summary>The statements, with those that end a block.</summary>
    public IReadOnlyList<string> Words =>
        field ??= [.. Tags, .. Tags.Where(tag => tag is "if" or "unless" or "for" or "comment" or "raw").Select(tag => "end" + tag)];

    /// <summary>Where a loop's body finds <c>index</c> and the like.</summary>
    public required string FactsName { get; init; }

    /// <summary>What may stand just inside a delimiter, to say what becomes of the white space outside it.</summary>
    public required string SpaceMarks { get; init; }

    /// <summary>Comments are <c>{% comment %}</c> and <c>{% # … %}</c>, and not <c>{# … #}</c>.</summary>
    public bool HasCommentTags { get; init; }

    /// <summary><c>xs.size</c> counts.</summary>
    public bool HasSizes { get; init; }

    /// <summary>A <c>-</c> on the inner side of the tags around raw text trims that text.</summary>
    public bool TrimsRawText { get; init; }

    /// <summary>It has Python's lists, <c>items()</c> and <c>True</c>, and a variable that is set in a loop lasts for one pass.</summary>
    public bool IsPython { get; init; }
}

using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>Where <c>&lt;%</c> starts a tag.</summary>
internal enum TagScope
{
    None,
    OutsideCode,
    Everywhere,
}

/// <summary>Finds the ERB tags of a keyword file in reading order, and notes what it has met.</summary>
/// <param name="context">Takes what is wrong with the tags.</param>
/// <param name="erb">Reads them.</param>
/// <param name="scope">Where they count.</param>
internal sealed class KeywordTags(ParseContext context, TagReaderFactory erb, TagScope scope)
{
    public const string Opener = "<%";

    private readonly CodeMap _code = new(context.Body);
    private readonly Finder _finder = new(context.Body);

    public ParseContext Context => context;

    /// <summary>A tag holds a keyword, or closes a block.</summary>
    public bool AreEvident { get; set; }

    /// <summary>The opener of each tag that was found.</summary>
    public List<Span> Openers { get; } = [];

    /// <summary>The tags that were passed over, as far as their first lines go.</summary>
    public List<Span> InCode { get; } = [];

    /// <summary>A reader of the tags in part of the file. With no class to call, a call shows that the tags are not the prompt's.</summary>
    public ITagReader OpenReader(Span part, BlockBuilder blocks) =>
        erb(context with { Body = part }, blocks, hasUserCalls: scope == TagScope.Everywhere || context.Options.HasFunctions);

    /// <summary>Where the next tag in the rest of a line starts.</summary>
    public int? Next(Span rest, bool isFenced)
    {
        var at = scope == TagScope.None ? -1 : _finder.Next(Opener, rest.Start);
        for (; at >= 0 && at < rest.End; at = _finder.Next(Opener, at + Opener.Length))
        {
            if (scope == TagScope.Everywhere || !(isFenced || _code.ReadTo(at) is not null))
            {
                Openers.Add(rest.File.Span(at, at + Opener.Length));
                return at;
            }

            int[] ends = [_finder.Next("%>", at + Opener.Length), _finder.Next(Opener, at + Opener.Length), rest.End];
            InCode.Add(rest.File.Span(at, ends.Where(end => end >= 0).Min()));
        }

        return null;
    }

    /// <summary>Passes over a tag or a comment, in which a backtick opens no code.</summary>
    public void Skip(Span unseen)
    {
        if (scope == TagScope.OutsideCode)
        {
            _code.ReadTo(unseen.Start);
            _code.SkipTo(unseen.End);
        }
    }
}

using System.CommandLine;
using System.Globalization;
using PromptGen.Cli.Output;

namespace PromptGen.Cli.Storing;

internal sealed class StoreActivateCommand : StoreSubcommand
{
    private const string Forms = "a revision's number, 'latest', a compiled version such as v2, or 'compiled'";

    private readonly Argument<string?> _name = Word("NAME", "The prompt.", isRequired: true);
    private readonly Argument<string?> _text = Word("TEXT", $"What to make live: {Forms}.", isRequired: true);
    private readonly Option<int?> _percent = Number("--percent", "Split: give it this part of the calls, from 1 to 99.");
    private readonly Option<string> _against = new("--against")
    {
        Description = "What gets the other calls of a split. By default, what has them now.",
        HelpName = "TEXT",
    };

    public StoreActivateCommand(Option<string> database)
        : base("activate", "Makes a revision or a compiled version live, for all calls or for a part.", database)
    {
        Add(_name);
        Add(_text);
        Array.ForEach<Option>([_percent, _against, Author], Add);
    }

    protected override async Task RunAsync(ParseResult parsed, OpenStore open)
    {
        var name = parsed.GetValue(_name) ?? "";
        var percent = parsed.GetValue(_percent);
        if (percent is < 1 or > 99 || (percent is null && parsed.GetValue(_against) is not null))
        {
            throw Failure.Usage("A split needs --percent, from 1 to 99.");
        }

        await using var store = open.Store(LocalPrompts.StandIns(open, name, ReadOptionsOf(parsed)));
        var status = await OpenStore.RequireAsync(store, name);
        if (status.Origin == PromptOrigin.Absent)
        {
            throw new Failure(
                ExitCode.Unreadable,
                $"No program has opened the store with {name.Quoted()}. Run this in its project's folder."
            );
        }

        var variant = Read(parsed.GetValue(_text) ?? "", status);
        if (percent is { } share)
        {
            var other = parsed.GetValue(_against) is { } against ? Read(against, status) : OtherSide(status, variant);
            await SplitAsync(store, status, new(variant, share), new(other, 100 - share), AuthorOf(parsed));
        }
        else
        {
            await store.ActivateAsync(name, variant, AuthorOf(parsed));
        }

        Terminal.Messages.Line($"{name.Quoted()} now uses: {LiveText.Describe(await OpenStore.RequireAsync(store, name))}.");
    }

    // A side that changed its place would lose its keys.
    private static Task SplitAsync(PromptStore store, PromptStatus status, PromptShare named, PromptShare other, string author)
    {
        var isSecond = status.Live is [var first, var second] && (second.Variant == named.Variant || first.Variant == other.Variant);
        PromptShare[] shares = isSecond ? [other, named] : [named, other];
        return store.SplitAsync(status.Name, shares[0].Variant, shares[0].Weight, shares[1].Variant, shares[1].Weight, author);
    }

    private static PromptVariant OtherSide(PromptStatus status, PromptVariant variant) =>
        status.Live.Where(share => share.Variant != variant).ToList() is [var only]
            ? only.Variant
            : throw Failure.Usage($"{status.Name.Quoted()} now uses: {LiveText.Describe(status)}. Name the other side with --against.");

    private static PromptVariant Read(string text, PromptStatus status) =>
        text switch
        {
            "compiled" => PromptVariant.Compiled,
            "latest" when status.LatestRevision == 0 => throw new Failure(ExitCode.Unreadable, $"{status.Name.Quoted()} has no revisions."),
            "latest" => PromptVariant.OfRevision(status.LatestRevision),
            ['v', _, ..] => PromptVariant.OfVersion(text[1..]),
            _ when int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number > 0 => PromptVariant.OfRevision(number),
            _ => throw Failure.Usage($"{text.Quoted()} is not {Forms}."),
        };
}

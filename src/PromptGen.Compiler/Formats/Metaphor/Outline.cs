namespace PromptGen.Compiler.Formats.Metaphor;

/// <summary>Finds the block of each line of a linked prompt, and reports the lines that cannot stand where they do.</summary>
internal sealed class Outline(DiagnosticBag diagnostics)
{
    private readonly List<Block> _open = [new(null, -Margin.Step, 0) { ContentColumn = 0 }];
    private readonly Dictionary<string, Span> _topLevel = [];

    /// <summary>The indentation of the content of the innermost open block.</summary>
    public int Indent => _open[^1].Indent;

    /// <summary>Opens a block, and gives the indentation of its keyword.</summary>
    public int AddHeader(PlacedLine line, HeaderLine header)
    {
        var owner = Enter(line, header.Keyword);
        if (Align(line, owner, isText: false) && !owner.IsUnchecked)
        {
            CheckKind(line, header, owner);
        }

        if (_open.Count == Limits.Nesting + 1)
        {
            diagnostics.AddTooDeep(line.Span);
        }

        var indent = owner.IsUnchecked ? line.Column : owner.Indent;
        owner.IsInStrayText = false;
        _open.Add(new(header, line.Column, indent + Margin.Step));
        return indent;
    }

    /// <summary>Adds a line of text, or an <c>Embed:</c>, which gives text.</summary>
    public void AddText(PlacedLine line, bool isEmbed)
    {
        var latest = _open[^1];
        if (line.Margin.HasTab)
        {
            // How wide its author takes a tab to be is anyone's guess.
            latest.HasContent = true;
            latest.HasText = true;
            return;
        }

        var advice = isEmbed || (latest.Holds(line.Column, null) && TakesText(latest)) ? null : MetaphorKeywords.Advice(line.Span);
        var isMeantForLatest = latest is { Header: not null, HasContent: false } && !latest.Holds(line.Column, null) && advice is null;
        if (isMeantForLatest)
        {
            ReportEmpty(latest, line);
        }

        var owner = Enter(line, null);
        if (TakesText(owner))
        {
            Align(line, owner, isText: !isEmbed);
            owner.HasText = true;
            return;
        }

        if (!isMeantForLatest && (advice is not null || !owner.IsInStrayText))
        {
            ReportStrayText(line, owner, isEmbed ? "'Embed:' gives text, which" : "This text", advice);
        }

        owner.IsInStrayText = true;
        OpenUnchecked(line);
    }

    /// <summary>Adds prompts that are given at run time, which may turn out to be text or blocks.</summary>
    public void AddPrompts(PlacedLine line) => Align(line, Enter(line, null), isText: false);

    /// <summary>Gives the column for the lines of an included file. It closes no block, since those lines decide that.</summary>
    public int AddInclude(PlacedLine line)
    {
        var owner = _open[OwnerOf(line, null)];
        return CheckAlignment(line, owner, isText: false) ? line.Column : owner.Indent;
    }

    /// <summary>Adds a line whose file could not be read, and so might have held anything.</summary>
    public void AddUnknown(PlacedLine line)
    {
        _open[^1].HasContent = true;
        var owner = Enter(line, null);
        Align(line, owner, isText: false);
        owner.HasText = true;
        OpenUnchecked(line);
    }

    public void Finish() => CloseAbove(0);

    // Where a file is at fault only because of where it is included, the reader needs that place too.
    private static string Origin(PlacedLine line, Block owner) =>
        line.IncludedAt is { } include && owner.Header?.Span.File.Path != line.Span.File.Path
            ? $" This file is included at {include.SeenFrom(line.Span)}."
            : "";

    private static bool TakesText(Block block) => block.IsUnchecked || block is { Header: not null, LastChild: null };

    private void OpenUnchecked(PlacedLine line) => _open.Add(new(null, line.Column, line.Column) { IsUnchecked = true });

    private int OwnerOf(PlacedLine line, string? keyword) => _open.FindLastIndex(block => block.Holds(line.Column, keyword));

    private Block Enter(PlacedLine line, string? keyword)
    {
        CloseAbove(OwnerOf(line, keyword));
        _open[^1].HasContent = true;
        return _open[^1];
    }

    private void CloseAbove(int index)
    {
        while (_open.Count > index + 1)
        {
            ReportEmpty(_open[^1], next: null);
            _open.RemoveAt(_open.Count - 1);
        }
    }

    private bool Align(PlacedLine line, Block owner, bool isText)
    {
        var isAligned = CheckAlignment(line, owner, isText);
        owner.ContentColumn ??= line.Column;
        return isAligned;
    }

    private bool CheckAlignment(PlacedLine line, Block owner, bool isText)
    {
        if (line.Margin.HasTab || owner.IsAligned(line.Column, isText))
        {
            return !line.Margin.HasTab;
        }

        var width = line.Margin.Width;
        var wanted = Math.Max(0, owner.Indent - line.Offset);
        var spaces = width == 1 ? "space" : "spaces";
        var place = owner.Header is { } header
            ? $"in the '{header.Keyword}:' block of {header.Span.SeenFrom(line.Span)}"
            : "at the top level";
        var cure = wanted == 0 ? $"Remove the indentation to put it {place}." : $"Indent it by {wanted} to put it {place}.";
        diagnostics.Add(
            Rules.WrongIndentation,
            width > 0 ? line.Margin.Span : line.Span,
            $"This line is indented by {width} {spaces}, and a block holds its lines four spaces in. {cure}"
        );
        return false;
    }

    private void CheckKind(PlacedLine line, HeaderLine header, Block owner)
    {
        if (owner.Header is { } outer && outer.Keyword != header.Keyword)
        {
            diagnostics.Add(
                Rules.Stray,
                line.Span,
                $"'{header.Keyword}:' cannot stand inside the '{outer.Keyword}:' block of {outer.Span.SeenFrom(line.Span)}, "
                    + "which holds only blocks of its own kind. "
                    + $"Move it to the top level, or write '{outer.Keyword}:'.{Origin(line, owner)}"
            );
        }
        else if (owner.Header is not null)
        {
            owner.LastChild = header.Span;
        }
        else if (_topLevel.TryGetValue(header.Keyword, out var first))
        {
            diagnostics.Add(
                Rules.Stray,
                line.Span,
                $"The top level already has its one '{header.Keyword}:' block, at {first.SeenFrom(line.Span)}. "
                    + $"Merge the two, or indent this one to put it inside that one.{Origin(line, owner)}"
            );
        }
        else
        {
            _topLevel[header.Keyword] = header.Span;
        }
    }

    private void ReportStrayText(PlacedLine line, Block owner, string subject, string? advice)
    {
        var (problem, cure) = owner.LastChild is { } child
            ? (
                $"follows the inner block of {child.SeenFrom(line.Span)}, but a block's text comes before its blocks",
                "Move it above them, or indent it to put it in the last one."
            )
            : ("stands outside any block", "Indent it by four spaces under 'Role:', 'Context:' or 'Action:'.");
        diagnostics.Add(Rules.Stray, line.Span.Trim(), $"{subject} {problem}. {advice ?? cure}{Origin(line, owner)}");
    }

    private void ReportEmpty(Block block, PlacedLine? next)
    {
        if (block is { Header: { } header, HasContent: false })
        {
            block.HasContent = true;
            var cure = next is { } line
                ? $"If the text of {line.Span.SeenFrom(header.Span)} belongs to it, "
                    + $"indent that by {block.Indent - line.Offset} spaces."
                : "Put its text on the lines below, indented by four more spaces, or remove it.";
            diagnostics.Add(Rules.EmptyBlock, header.Span, $"This '{header.Keyword}:' block is empty. {cure}");
        }
    }
}

using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Tags;

/// <summary>Builds a tree from tags that open, divide and close blocks. A tag that is missing or misplaced gives one error.</summary>
internal sealed class BlockBuilder(ParseContext context)
{
    private readonly List<Node> _top = [];
    private readonly Stack<(Block Block, int Depth, bool IsInLoop)> _open = [];
    private readonly Dictionary<string, int> _awaited = [];

    // Closers that a reported fault leaves with nothing to close.
    private readonly HashSet<string> _forgiven = [];
    private readonly Dictionary<string, (Span Tag, string Reason)> _passedOver = [];
    private bool _wasTooDeep;

    public Block? Innermost => _open.Count > 0 ? _open.Peek().Block : null;

    /// <summary>The nodes of the part that is being read.</summary>
    public List<Node> Body => Innermost?.Body ?? _top;

    public bool IsInLoop => _open.Count > 0 && (_open.Peek().IsInLoop || _open.Peek().Block.Repeats);

    /// <summary>How many blocks were reported as never closed.</summary>
    public int Unclosed { get; private set; }

    public void Add(Node node) => Body.Add(node);

    public bool Awaits(string closer) => _awaited.TryGetValue(closer, out var count) && count > 0;

    public void Open(Block block)
    {
        var depth = (_open.Count > 0 ? _open.Peek().Depth : 0) + block.Levels;
        if (depth > Limits.Nesting && !_wasTooDeep)
        {
            _wasTooDeep = true;
            context.Diagnostics.AddTooDeep(block.Opener);
        }

        _open.Push((block, depth, IsInLoop));
        _awaited[block.Closer] = _awaited.TryGetValue(block.Closer, out var count) ? count + 1 : 1;
    }

    /// <summary>Starts the next part of the innermost block.</summary>
    /// <param name="tag">The tag that does so.</param>
    /// <param name="kind">The kind of block that it divides.</param>
    /// <param name="closer">The closer of such a block.</param>
    /// <param name="condition">Null for the last part.</param>
    /// <param name="cure">What to do where there is no such block.</param>
    public void Divide(Span tag, BlockKind kind, string closer, Expr? condition, string cure)
    {
        var block = Innermost;
        if (block is { HasElse: false } && block.Kind == kind)
        {
            block.Branch(condition);
            return;
        }

        if (block?.Kind == kind)
        {
            context.Report(
                Rules.Stray,
                tag,
                $"{tag.Quoted()} comes after the last branch of {Name(block, tag)}. Move it before that branch, or remove it."
            );
        }
        else if (block?.Kind != BlockKind.Refused)
        {
            _forgiven.Add(closer);
            var problem = block is null ? "is inside no block" : $"cannot be a branch of {Name(block, tag)}";
            Misplace(tag, $"{tag.Quoted()} {problem}. {cure}");
        }

        if (condition is not null)
        {
            Add(RefusedCode.Keep(condition));
        }
    }

    /// <summary>Ends the nearest block that <paramref name="closer"/> closes, and reports those still open inside it.</summary>
    public void Close(Span tag, string closer, string cure)
    {
        if (!Awaits(closer))
        {
            if (!_forgiven.Remove(closer))
            {
                Misplace(tag, $"{tag.Quoted()} closes no block. {cure}");
            }

            return;
        }

        while (Innermost is { } inner && inner.Closer != closer)
        {
            _forgiven.Add(inner.Closer);
            Abandon(inner, tag);
        }

        Pop();
    }

    /// <summary>Notes a closer that was read as text, to explain a block that turns out to lack one.</summary>
    public void PassOver(Span tag, string closer, string reason) => _passedOver[closer] = (tag, reason);

    /// <param name="isCutShort">The end of the file could not be read, so it may hold the closers.</param>
    public List<Node> Finish(bool isCutShort = false)
    {
        while (Innermost is { } block)
        {
            if (isCutShort)
            {
                Pop();
            }
            else
            {
                Abandon(block, null);
            }
        }

        return _top;
    }

    private static string Name(Block block, Span here) => $"{block.Opener.Quoted()} at {block.Opener.SeenFrom(here)}";

    private void Misplace(Span tag, string message)
    {
        if (Innermost is { Misfit: null } block)
        {
            block.Misfit = (tag, message);
        }
        else
        {
            context.Report(Rules.Stray, tag, message);
        }
    }

    private void Abandon(Block block, Span? before)
    {
        if (block.NeedsCloser)
        {
            context.Report(Rules.Unclosed, block.Opener, $"{block.Opener.Quoted()} is never closed{ExplainUnclosed(block, before)}");
            block.Misfit = null;
            Unclosed++;
        }

        Pop();
    }

    private string ExplainUnclosed(Block block, Span? before)
    {
        var opener = block.Opener;
        if (block.Misfit is var (misfit, _))
        {
            return $", and {misfit.Quoted()} at {misfit.SeenFrom(opener)} does not belong to it. End it with '{block.UsualCloser}'.";
        }

        if (_passedOver.TryGetValue(block.Closer, out var text) && text.Tag.Start > opener.Start)
        {
            return $": {text.Tag.Quoted()} at {text.Tag.SeenFrom(opener)} is text, {text.Reason}";
        }

        var place = before is { } tag ? $"before {tag.Quoted()} at {tag.SeenFrom(opener)}" : "where it ends";
        return $". Add '{block.UsualCloser}' {place}.";
    }

    private void Pop()
    {
        var (block, depth, _) = _open.Pop();
        _awaited[block.Closer]--;
        if (block.Misfit is var (tag, message))
        {
            context.Report(Rules.Stray, tag, message);
        }

        if (depth <= Limits.Nesting)
        {
            Add(block.ToNode());
        }
    }
}

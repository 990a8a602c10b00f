using System.Text;
using PromptGen.Answers.Syntax;

namespace PromptGen.Answers.Finding;

/// <summary>Splits a response into reasoning, prose and values. A tag or a fence inside a value's string is only text.</summary>
internal sealed class Scanner(string text)
{
    private const string Fence = "```";

    private readonly StringBuilder _prose = new();
    private long _work;
    private int _at;
    private ReasoningTag? _nextTag = ReasoningTags.FindNext(text, 0);
    private bool _isInFence;

    /// <summary>The values outside reasoning, in order.</summary>
    public List<Found> Values { get; } = [];

    /// <summary>Why the response has no answer, whatever values it has.</summary>
    public Fault? Fault { get; private set; }

    public void Scan()
    {
        TakeLoneString();
        while (_at < text.Length && Fault is null)
        {
            Step();
            if (_work > (long)AnswerLimits.Passes * text.Length + 10_000)
            {
                Fault = new("The text has too many brackets that belong to no JSON.");
            }
        }

        var rest = _prose.ToString();
        if (Values.Count > 0)
        {
            Values[^1].Trail = rest;
        }
        else if (LoneScalar.Read(rest) is { } scalar)
        {
            Values.Add(scalar);
        }
    }

    private ReasoningTag? AdvanceToTag()
    {
        if (_nextTag?.Start < _at)
        {
            _nextTag = ReasoningTags.FindNext(text, _at);
        }

        return _nextTag;
    }

    private void Step()
    {
        if (AdvanceToTag() is { } tag && tag.Start == _at)
        {
            PassReasoning(tag);
        }
        else if (text.AsSpan(_at).StartsWith(Fence, StringComparison.Ordinal))
        {
            PassFence();
        }
        else if (text[_at] is not ('{' or '[') || !TakeValue())
        {
            _prose.Append(text[_at++]);
        }
    }

    private void PassReasoning(ReasoningTag tag)
    {
        _at = tag.Opens ? ReasoningTags.SkipBlock(text, tag) : tag.End;
        if (_at < 0)
        {
            Fault = new("The reasoning never ends, so there is no final answer.");
            return;
        }

        // Some chat templates write the opening tag themselves, so everything up to here was reasoning.
        if (!tag.Opens)
        {
            Values.Clear();
            _prose.Clear();
            _isInFence = false;
        }

        TakeLoneString();
    }

    // A string that is all of the answer may hold brackets and tags.
    private void TakeLoneString()
    {
        var rest = text.AsSpan(_at).TrimStart();
        if (Values.Count > 0 || rest is not ['"', ..])
        {
            return;
        }

        var start = text.Length - rest.Length;
        var cursor = new Cursor(text, start);
        var value = new LenientParser(cursor).Read();
        _work += cursor.At - start;
        if (value is not null && cursor.Rest.IsWhiteSpace())
        {
            Add(new(value, text.AsMemory(start), _prose.ToString()) { Repairs = cursor.Repairs });
        }
    }

    private void PassFence()
    {
        var afterMarks = text.AsSpan(_at).TrimStart('`');
        var labelLength = 0;
        while (
            !_isInFence
            && labelLength < afterMarks.Length
            && (char.IsAsciiLetterOrDigit(afterMarks[labelLength]) || afterMarks[labelLength] == '_')
        )
        {
            labelLength++;
        }

        _at = text.Length - afterMarks.Length;
        var hasLabel = afterMarks[labelLength..] is ['\n' or '\r' or ' ' or '{' or '[', ..];
        _at += hasLabel ? labelLength : 0;
        if (hasLabel && ReasoningTags.IsFenceLabel(afterMarks[..labelLength]))
        {
            PassReasoningFence();
            return;
        }

        _prose.Append('\n').Append(Fence).Append('\n');
        _isInFence = !_isInFence;
        if (_isInFence)
        {
            TakeFencedScalar();
        }
    }

    // A fence with a label opens a block inside the reasoning, and a bare one closes the innermost.
    private void PassReasoningFence()
    {
        var depth = 1;
        while (depth > 0)
        {
            var mark = text.IndexOf(Fence, _at, StringComparison.Ordinal);
            if (mark < 0)
            {
                Fault = new("The reasoning never ends, so there is no final answer.");
                return;
            }

            var after = text.AsSpan(mark).TrimStart('`');
            depth += after.Length > 0 && char.IsAsciiLetter(after[0]) ? 1 : -1;
            _at = text.Length - after.Length;
        }
    }

    private void TakeFencedScalar()
    {
        var end = text.IndexOf(Fence, _at, StringComparison.Ordinal);
        var content = text.AsMemory(_at, (end < 0 ? text.Length : end) - _at);
        var hasTag = AdvanceToTag()?.Start < _at + content.Length;
        if (!hasTag && LoneScalar.Read(content.ToString()) is { } scalar)
        {
            Add(scalar with { Source = content, Lead = _prose.ToString() }, _at + content.Length);
        }
    }

    /// <summary>False if the bracket is only prose.</summary>
    private bool TakeValue()
    {
        var cursor = new Cursor(text, _at);
        var value = new LenientParser(cursor).Read();
        var read = Math.Max(1, cursor.At - _at);
        _work += read;
        if (value is null)
        {
            return BrokenJson.StartsLikeJson(text.AsSpan(_at)) && TakeBroken(cursor.Fault, read);
        }

        var found = new Found(value, text.AsMemory(_at, read), _prose.ToString()) { Repairs = cursor.Repairs };
        if (BrokenJson.EndsWithKey(found.Lead) || BrokenJson.GoesOn(cursor.Rest))
        {
            found = found with { Value = null, Fault = new("The value is only a part of JSON whose brackets do not match.") };
        }

        Add(found, cursor.At);
        return true;
    }

    private bool TakeBroken(Fault? fault, int read)
    {
        var (length, isClosed) = BrokenJson.Measure(text.AsSpan(_at), read);
        _work += length;

        // A draft may break off in the middle of a string, and the tag that follows is then no text.
        if (AdvanceToTag() is { } tag && tag.Start < _at + length)
        {
            length = tag.Start - _at;
        }

        Add(new(null, text.AsMemory(_at, length), _prose.ToString()) { Fault = fault, IsUnclosed = !isClosed }, _at + length);
        return true;
    }

    private void Add(Found found, int? end = null)
    {
        if (Values.Count > 0)
        {
            Values[^1].Trail = found.Lead;
        }

        Values.Add(found);
        _prose.Clear();
        _at = end ?? text.Length;
    }
}

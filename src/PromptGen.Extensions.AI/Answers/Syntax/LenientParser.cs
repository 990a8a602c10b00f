namespace PromptGen.Answers.Syntax;

/// <summary>Reads one JSON value with a model's slips in it, in one pass. Null means that the cursor has the fault.</summary>
internal sealed class LenientParser(Cursor cursor)
{
    private const string CutOff = "The JSON is cut off before its last value is complete.";

    private readonly QuotedReader _quoted = new(cursor);

    /// <summary>Whether what was read last would be whole if the text ended here.</summary>
    private bool _isComplete;

    private enum Next
    {
        Item,
        ItemWithoutComma,
        Closed,
        LeftOpen,
        Failed,
    }

    public Node? Read()
    {
        var value = ReadValue(close: '\0');
        return cursor.Fault is null ? value : null;
    }

    private bool IsAtLimit => cursor.IsAtEnd || cursor.IsAt("```");

    private Node? ReadValue(char close)
    {
        if (IsAtLimit)
        {
            return cursor.Fail(CutOff);
        }

        var isTuple =
            cursor.Current == '(' && (QuotedReader.IsQuote(cursor.Peek(1)) || char.IsAsciiDigit(cursor.Peek(1)) || cursor.Peek(1) == ')');
        if (cursor.Current is not ('{' or '[') && !isTuple)
        {
            return QuotedReader.IsQuote(cursor.Current) ? _quoted.Read() : WordReader.Read(cursor, isInTuple: close == ')');
        }

        if (cursor.Path.Depth >= AnswerLimits.Depth)
        {
            return cursor.Fail($"The JSON is nested more than {AnswerLimits.Depth} deep.");
        }

        cursor.Repairs |= isTuple ? AnswerRepairs.PythonLiterals : AnswerRepairs.None;
        return cursor.Current == '{' ? ReadObject() : ReadList(isTuple ? ')' : ']');
    }

    private Node? ReadList(char close)
    {
        var items = new List<Node>();
        var next = Open(close);
        while (next is Next.Item or Next.ItemWithoutComma)
        {
            cursor.Path.Enter(items.Count);
            if (ReadValue(close) is not { } item)
            {
                return null;
            }

            if (next == Next.ItemWithoutComma && !CanFollowWithoutComma(items[^1], item))
            {
                return cursor.Fail("A comma is missing, or a quote in a string is not escaped.");
            }

            cursor.Path.Leave();
            items.Add(item);
            next = ReadSeparator(item, close);
        }

        return next == Next.Failed ? null : new ListNode(items);
    }

    // Words after a string may be the rest of it, or prose after a list that was left open.
    private static bool CanFollowWithoutComma(Node before, Node item) => before.GetType() == item.GetType();

    private Node? ReadObject()
    {
        var entries = new List<Entry>();
        var next = Open('}');
        while (next is Next.Item or Next.ItemWithoutComma)
        {
            var isBare = !QuotedReader.IsQuote(cursor.Current);
            if (ReadKey() is not ScalarNode key)
            {
                return null;
            }

            cursor.Path.Enter(key.Text);
            cursor.SkipGap();
            if (ReadValue('}') is not { } value)
            {
                return null;
            }

            cursor.Path.Leave();
            var isAfterWords = entries is [.., { Value: WordNode { IsLiteral: false } }];
            entries.Add(new(key.Text, value, MayBeText: isBare && (isAfterWords || next == Next.ItemWithoutComma)));
            next = ReadSeparator(value, '}');
        }

        return next == Next.Failed ? null : new ObjectNode(entries) { IsOpen = next == Next.LeftOpen };
    }

    private Node? ReadKey()
    {
        var key = QuotedReader.IsQuote(cursor.Current) ? _quoted.Read() : ReadBareKey();
        if (key is null)
        {
            return null;
        }

        cursor.SkipGap();
        if (cursor.Current != ':')
        {
            return cursor.Fail(IsAtLimit ? CutOff : $"The key {key} has no colon and no value.");
        }

        cursor.At++;
        return key;
    }

    private Node? ReadBareKey()
    {
        var length = WordReader.KeyLength(cursor.Rest);
        if (length == 0)
        {
            return cursor.Fail("A key is missing, or text without quotes has no clear end.");
        }

        var key = new WordNode(cursor.Rest[..length].TrimEnd().ToString());
        cursor.At += length;
        cursor.Repairs |= AnswerRepairs.BareWords;
        return key;
    }

    private Next Open(char close)
    {
        cursor.At++;
        cursor.SkipGap();
        return CloseOrGoOn(close);
    }

    private Next CloseOrGoOn(char close)
    {
        if (IsAtLimit)
        {
            return Fail(CutOff);
        }

        if (cursor.Current != close)
        {
            return Next.Item;
        }

        cursor.At++;
        _isComplete = true;
        return Next.Closed;
    }

    private Next ReadSeparator(Node last, char close)
    {
        var gap = cursor.SkipGap();
        if (last is ScalarNode)
        {
            // More digits or words may have been on their way.
            var isEnded = gap.HasFlag(Gap.LineBreak) || !cursor.IsAtEnd;
            _isComplete = last is not WordNode word || word.IsNull || word.IsBoolean || (word.IsNumber && isEnded);
        }

        if (cursor.Current == ',')
        {
            cursor.At++;
            cursor.SkipGap();
            cursor.Repairs |= cursor.Current == close ? AnswerRepairs.Commas : AnswerRepairs.None;
            return CloseOrGoOn(close);
        }

        if (cursor.Current == close)
        {
            return CloseOrGoOn(close);
        }

        if (IsAtLimit || (close == ']' && IsAtLastBraces()))
        {
            // A comment at the end may have swallowed the rest of its line.
            cursor.Repairs |= AnswerRepairs.Brackets;
            return _isComplete && !gap.HasFlag(Gap.Comment) ? Next.LeftOpen : Fail(CutOff);
        }

        if (cursor.Current is '}' or ']')
        {
            return Fail($"'{cursor.Current}' stands where '{close}' is due.");
        }

        if (gap == Gap.None && last is ScalarNode)
        {
            return Fail("A quote in a string is not escaped.");
        }

        cursor.Repairs |= AnswerRepairs.Commas;
        return Next.ItemWithoutComma;
    }

    // Only at the very end is it certain where a missing ']' belongs.
    private bool IsAtLastBraces()
    {
        var after = cursor.Rest.TrimStart("} \t\r\n");
        return cursor.Current == '}' && (after.IsEmpty || after.StartsWith("```", StringComparison.Ordinal));
    }

    private Next Fail(string reason)
    {
        cursor.Fail(reason);
        return Next.Failed;
    }
}

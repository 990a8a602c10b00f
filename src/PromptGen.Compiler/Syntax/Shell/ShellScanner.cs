namespace PromptGen.Compiler.Syntax.Shell;

internal enum Quoting
{
    None,
    Single,
    Double,
    Comment,

    /// <summary><c>$'…'</c></summary>
    Escapes,
    Backticks,

    /// <summary><c>${…}</c></summary>
    Braces,

    /// <summary><c>$((…))</c></summary>
    Arithmetic,
}

/// <summary>Follows a POSIX shell's quotes and brackets through a command, one character at a time.</summary>
internal sealed class ShellScanner
{
    private readonly Stack<(Quoting Quoting, ShellWords Words, string? Hazard)> _open = new([(Quoting.None, new ShellWords(), null)]);
    private bool _hasHereDocument;

    // The last character, unless a backslash took its meaning.
    private char _last;

    /// <summary>A <c>)</c> has closed the whole command.</summary>
    public bool IsClosed => _open.Count == 0;

    public Quoting Quoting => _open.Peek().Quoting;

    public bool FollowsDollar => _last == '$' && Quoting is Quoting.None or Quoting.Double;

    /// <summary>Where the next character stands, if a value could be more or less than one word of data there.</summary>
    public string? Hazard =>
        _hasHereDocument ? "after a here-document starts"
        : IsEscaping ? "right after a backslash"
        : _open.Peek().Hazard ?? HazardOf(Words);

    private ShellWords Words => _open.Peek().Words;

    private bool IsEscaping => _last == '\\' && Quoting is not (Quoting.Single or Quoting.Comment);

    public void Read(char c)
    {
        if (IsEscaping)
        {
            AppendUnlessLineBreak(c);
            _last = default;
            return;
        }

        switch (Quoting)
        {
            case Quoting.Comment when c == '\n':
                _open.Pop();
                Words.EndCommand();
                break;
            case Quoting.Single or Quoting.Escapes when c == '\'':
            case Quoting.Double when c == '"':
            case Quoting.Backticks when c == '`':
            case Quoting.Braces when c == '}':
                _open.Pop();
                break;
            case Quoting.Single or Quoting.Escapes:
                Words.Append(c);
                break;
            case Quoting.Comment or Quoting.Backticks:
                break;
            default:
                ReadWhereExpanded(c);
                break;
        }

        _last = c == '$' && _last == '$' ? default : c;
    }

    private static string? HazardOf(ShellWords words) =>
        words.IsProgram ? "where the program is named"
        : words.Runner is { } runner ? $"where '{runner}' would run it"
        : null;

    private void AppendUnlessLineBreak(char c)
    {
        if (c != '\n')
        {
            Words.Append(c);
        }
    }

    private void ReadWhereExpanded(char c)
    {
        var isQuoted = Quoting == Quoting.Double;
        switch (c)
        {
            case '`':
                Open(Quoting.Backticks, "between backticks");
                break;
            case '{' when _last == '$':
                Open(Quoting.Braces, "inside ${…}");
                break;
            case '(' when _last == '$':
                _open.Push((Quoting.None, new(), _open.Peek().Hazard ?? HazardOf(Words)));
                break;
            case '(' when !isQuoted && (_last == '(' || Quoting == Quoting.Arithmetic):
                Open(Quoting.Arithmetic, "inside ((…))");
                break;
            case '"':
                Open(Quoting.Double);
                break;
            case '\'' when !isQuoted:
                Open(_last == '$' ? Quoting.Escapes : Quoting.Single, _last == '$' ? "inside $'…'" : null);
                break;
            case ')' when Quoting is Quoting.None or Quoting.Arithmetic:
                _open.Pop();
                break;
            case '\\':
                break;
            case var _ when Quoting == Quoting.None:
                ReadUnquoted(c);
                break;
            default:
                Words.Append(c);
                break;
        }
    }

    private void ReadUnquoted(char c)
    {
        switch (c)
        {
            case '(':
                _open.Push((Quoting.None, new(), _open.Peek().Hazard));
                break;
            case '#' when Words.IsAtWordStart && _last is not ('"' or '\''):
                Open(Quoting.Comment);
                break;
            case ' ' or '\t':
                Words.EndWord();
                break;
            case '<' or '>':
                _hasHereDocument |= c == '<' && _last == '<';
                Words.Redirect();
                break;
            case '&' when _last is '<' or '>':
                break;
            case ';' or '&' or '|' or '\n':
                Words.EndCommand();
                break;
            default:
                Words.Append(c);
                break;
        }
    }

    private void Open(Quoting quoting, string? hazard = null) => _open.Push((quoting, Words, _open.Peek().Hazard ?? hazard));
}

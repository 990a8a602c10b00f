using System.Text;

namespace PromptGen.Compiler.Syntax.Shell;

/// <summary>Follows the words of one simple command, to tell whether the shell would run the word that is being read.</summary>
internal sealed class ShellWords
{
    // The program comes after these.
    private static readonly HashSet<string> Preludes =
    [
        "!",
        "{",
        "if",
        "then",
        "elif",
        "else",
        "while",
        "until",
        "do",
        "time",
        "exec",
        "command",
        "env",
        "nohup",
        "sudo",
        "xargs",
    ];

    private static readonly HashSet<string> Shells = ["sh", "bash", "dash", "zsh", "ksh", ".", "source"];

    private readonly StringBuilder _word = new();
    private string? _program;
    private bool _hasOperand;
    private bool _isAssignment;
    private bool _isRedirection;

    public bool IsAtWordStart => _word.Length == 0;

    public bool IsProgram => _program is null && !_isAssignment && !_isRedirection;

    /// <summary>The program that would run this word as code, if one would.</summary>
    public string? Runner => _program is "eval" or "trap" || (!_hasOperand && Shells.Contains(_program ?? "")) ? _program : null;

    public void Append(char c)
    {
        _isAssignment |= c == '=' && _word.Length > 0 && _word[0] is not ('.' or '/');
        _word.Append(c);
    }

    public void EndWord()
    {
        if (IsAtWordStart)
        {
            return;
        }

        var word = _word.ToString();
        if (IsProgram)
        {
            _program = Preludes.Contains(word) ? null : word[(word.LastIndexOf('/') + 1)..];
        }
        else if (_program is not null && !_isRedirection)
        {
            _hasOperand |= word[0] != '-';
        }

        _word.Clear();
        _isAssignment = false;
        _isRedirection = false;
    }

    public void Redirect()
    {
        EndWord();
        _isRedirection = true;
    }

    public void EndCommand()
    {
        EndWord();
        _program = null;
        _hasOperand = false;
        _isRedirection = false;
    }
}

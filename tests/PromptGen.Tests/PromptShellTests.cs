using System.Diagnostics;
using System.Globalization;
using PromptGen.CompilerServices;

namespace PromptGen.Tests;

public sealed class PromptShellTests : IDisposable
{
    private static readonly Dictionary<string, string> NoValues = [];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [UnixFact]
    public void The_output_loses_one_last_line_break_and_nothing_else()
    {
        Assert.Equal(" é\n", Run("printf ' é\\n\\n'"));
        Assert.Equal("a", Run("printf 'a\\r\\n'"));
        Assert.Equal("a ", Run("printf 'a '; echo warning >&2"));
    }

    [UnixFact]
    public void A_value_stays_data_whatever_it_holds()
    {
        var touch = $"touch {_folder["ran"]}";
        string[] values = [$"a; {touch}", $"$({touch})", $"`{touch}`", $"\"; {touch}; \"", $"'\n{touch}\n'", "* $HOME \\ é😀", ""];

        Assert.All(values, value => Assert.Equal($"<{value}>", Run("printf '<%s>' \"$VALUE\"", "VALUE", value)));
        Assert.False(File.Exists(_folder["ran"]));
    }

    [UnixFact]
    public void A_keyword_is_one_word_of_data_in_any_quotes()
    {
        var touch = $"touch {_folder["ran"]}";
        string[] values =
        [
            $"a  b; {touch}",
            $"$({touch})",
            $"`{touch}`",
            $"\"; {touch}; \"",
            $"'\n{touch}\n'",
            "* $HOME \\ ) é",
            "[PATH]",
            "",
        ];

        foreach (var value in values)
        {
            var text = new Prompts.CommandPrompt { Word = value, Path = "/nowhere" }.Render();

            Assert.Equal($"={value};=a{value};=b{value};={value}.;=/nowhere;", text);
        }

        Assert.False(File.Exists(_folder["ran"]));
    }

    [UnixFact]
    public void A_null_value_is_set_and_empty() => Assert.Equal("<>", Run("echo \"<${VALUE-unset}>\"", "VALUE", null));

    [UnixFact]
    public void A_command_has_no_input() => Assert.Equal("end", Run("cat; echo end"));

    [UnixFact]
    public void Neither_output_blocks_the_other() =>
        Assert.Equal(300_000, Run("head -c 300000 /dev/zero >&2; head -c 300000 /dev/zero").Length);

    [UnixFact]
    public void A_failure_has_the_command_its_code_and_its_error_output_and_no_value()
    {
        var error = Assert.Throws<InvalidOperationException>(() => Run("echo broken >&2; exit 3", "VALUE", "secret"));

        Assert.Equal("The command `echo broken >&2; exit 3` failed. Its exit code is 3. Its error output is:\nbroken", error.Message);
    }

    [UnixFact]
    public void Output_may_reach_the_limit_and_not_pass_it()
    {
        Assert.Equal("1234", new ShellCommand("printf 1234", NoValues) { MaxBytes = 4 }.Run());
        foreach (var command in new[] { "printf 12345", "yes", "yes >&2" })
        {
            var error = Assert.Throws<InvalidOperationException>(new ShellCommand(command, NoValues) { MaxBytes = 4 }.Run);
            Assert.Contains("printed over 4 bytes", error.Message, StringComparison.Ordinal);
        }
    }

    [UnixFact]
    public void A_command_that_takes_too_long_throws()
    {
        var command = new ShellCommand("sleep 600", NoValues) { MaxTime = TimeSpan.Zero };

        var error = Assert.Throws<InvalidOperationException>(command.Run);

        Assert.StartsWith("The command `sleep 600` took over 0 seconds. Its exit code is", error.Message, StringComparison.Ordinal);
    }

    [UnixFact]
    public async Task A_command_that_is_stopped_takes_its_children_with_it()
    {
        // The child holds a named pipe open, so reading that ends only once the child has.
        var values = new Dictionary<string, string> { ["PIPE"] = _folder["pipe"] };
        PromptShell.Default.Run("mkfifo \"$PIPE\"", values);
        var reading = Task.Run(() => PromptShell.Default.Run("cat \"$PIPE\"", values));
        var command = new ShellCommand("exec 3>\"$PIPE\"; echo open >&3; sleep 600 & echo too much; wait", values) { MaxBytes = 4 };

        Assert.Throws<InvalidOperationException>(command.Run);

        Assert.Equal("open", await reading);
    }

    [UnixFact]
    public void A_background_child_that_keeps_the_output_open_ends_the_wait_at_the_limit()
    {
        // The child ends when the test's folder is deleted.
        var values = new Dictionary<string, string> { ["FOLDER"] = _folder.Path };
        var command = new ShellCommand("while [ -d \"$FOLDER\" ]; do sleep 1; done &", values) { MaxTime = TimeSpan.FromMilliseconds(100) };

        Assert.Contains("took over", Assert.Throws<InvalidOperationException>(command.Run).Message, StringComparison.Ordinal);
    }

    [UnixFact]
    public void A_background_child_that_has_let_go_of_the_output_is_not_waited_for()
    {
        var id = Run("sleep 600 >/dev/null & echo $!");

        using var child = Process.GetProcessById(int.Parse(id, CultureInfo.InvariantCulture));
        Assert.False(child.HasExited);
        child.Kill();
    }

    [Theory]
    [InlineData("true", "VALUE", "a\0b", "cannot be given VALUE, because that value holds a NUL")]
    [InlineData("true\0", "VALUE", "a", "cannot hold a NUL")]
    [InlineData("true", "A=B", "a", "cannot be the name")]
    public void What_the_system_would_misread_is_refused(string command, string name, string value, string expected)
    {
        var error = Assert.Throws<ArgumentException>(() => Run(command, name, value));

        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Windows_takes_sh_from_the_path_or_says_that_it_has_none()
    {
        _folder.Write("bin/sh.exe", "");

        var found = ShellStart.FindOnWindows($"{_folder.Path}{Path.PathSeparator}{_folder["bin"]}", "date");
        var error = Assert.Throws<InvalidOperationException>(() => ShellStart.FindOnWindows(_folder.Path, "date"));

        Assert.Equal(Path.GetFullPath(_folder["bin/sh.exe"]), Path.GetFullPath(found));
        Assert.Contains("PATH has no sh.exe", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_variable_is_the_processes_or_null()
    {
        Assert.Equal(Environment.GetEnvironmentVariable("PATH"), PromptShell.Default.GetVariable("PATH"));
        Assert.Null(PromptShell.Default.GetVariable("PROMPTGEN_NEVER_SET"));
    }

    [Fact]
    public void A_subclass_gets_the_command_and_the_values_apart() =>
        Assert.Equal("ls [A, 1] [B, ]", PromptValues.Run(new EchoingShell(), "ls", "A", "1", "B", null));

    private static string Run(string command, params string?[] values) => PromptValues.Run(PromptShell.Default, command, values);

    private sealed class EchoingShell : PromptShell
    {
        public override string Run(string command, IReadOnlyDictionary<string, string> values) => $"{command} {string.Join(" ", values)}";
    }
}

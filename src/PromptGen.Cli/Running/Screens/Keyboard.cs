using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using PromptGen.Cli.Output;

namespace PromptGen.Cli.Running.Screens;

/// <summary>Asks on the terminal: through standard input or, where that is piped, through the terminal's own device.</summary>
internal sealed class Keyboard : IDisposable
{
    private readonly FileStream? _device;
    private readonly TextReader _lines;

    private Keyboard(FileStream? device)
    {
        _device = device;
        _lines = device is null ? Console.In : new StreamReader(device);
    }

    /// <summary>Whether it reads single keys, such as the arrows, and not only lines.</summary>
    public bool HasKeys => _device is null;

    /// <summary>Null where nobody would see a question, or could answer it.</summary>
    public static Keyboard? Open()
    {
        if (Terminal.CanAsk)
        {
            return new(null);
        }

        if (Console.IsErrorRedirected || OperatingSystem.IsWindows())
        {
            return null;
        }

        try
        {
            return new(new FileStream("/dev/tty", FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Shows a question, which must be harmless, and gives the next line. Null is the end of the input.</summary>
    public string? Ask(string question)
    {
        Terminal.Messages.Write(question, "bold");
        Terminal.Messages.Write(" ");
        var line = _lines.ReadLine();
        if (line is null)
        {
            Terminal.Messages.Line();
        }

        return line;
    }

    /// <summary>Drops what was typed ahead, which must not answer a question that nobody has read.</summary>
    public void DropTypedKeys()
    {
        if (_device is not null)
        {
            var inputQueue = OperatingSystem.IsLinux() ? 0 : 1;
            _ = tcflush(_device.SafeFileHandle, inputQueue);
            return;
        }

        while (Console.KeyAvailable)
        {
            Console.ReadKey(intercept: true);
        }
    }

    public void Dispose() => _device?.Dispose();

    [DllImport("libc")]
    private static extern int tcflush(SafeFileHandle device, int queue);
}

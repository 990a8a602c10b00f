namespace PromptGen.Package.Tests.Cli;

/// <summary>Runs the installed tool in a folder with a few prompts and no project.</summary>
public abstract class ToolTest : IDisposable
{
    protected ToolTest()
    {
        Folder.Write("prompts/greeting.mg", "<< Hello, ${name}! >>\n");
        Folder.Write("prompts/_tone.md", "Be kind.\n");
        Folder.Write(
            "prompts/ask.md",
            "---\ndescription: Asks a thing\ntoken_budget: 50\nexamples: [{ name: why, values: { question: 'Why?' } }]\n---\n@system\n@include('_tone')\n@user\n{{ question }}\n"
        );
        Folder.Write("prompts/triage/metadata.json", "{\r\n  \"name\": \"triage\",\r\n  \"active_version\": 1,\r\n  \"x\": [1.10]\r\n}");
        Folder.Write("prompts/triage/v1/system.md", "Sort it.\nBe quick.\n");
        Folder.Write("prompts/triage/v2/system.md", "Sort it.\nBe careful.\n");
    }

    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Runs a command line whose arguments hold no spaces.</summary>
    private protected Outcome Run(string arguments, string input = "", params (string, string)[] environment)
    {
        var outcome = Shell.Run(
            Packages.Tool,
            arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            Folder.Path,
            input,
            environment
        );
        Assert.DoesNotMatch(@"\u001b|   at |Exception", outcome.Output + outcome.Messages);
        return outcome;
    }

    private protected string Output(string arguments, string input = "") => Run(arguments, input).Succeeded().Output;
}

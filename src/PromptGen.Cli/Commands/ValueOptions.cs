using System.CommandLine;

namespace PromptGen.Cli.Commands;

/// <summary>The options that give a prompt its values.</summary>
internal sealed class ValueOptions
{
    private readonly Option<string> _context = new("--context", "-c") { Description = "The values, as a JSON object.", HelpName = "JSON" };
    private readonly Option<string> _contextFile = new("--context-file", "-f")
    {
        Description = "A JSON file of values, or -. By default, the .json with the prompt's name.",
        HelpName = "FILE",
    };
    private readonly Option<string> _example = new("--example")
    {
        Description = "Take the values from one of the prompt's examples.",
        HelpName = "NAME",
    };

    public Option[] All => [_context, _contextFile, _example];

    /// <summary>Ends the run if standard input is named twice, for the values or among these paths.</summary>
    public void DemandOneReader(ParseResult parsed, IEnumerable<string> paths)
    {
        if (paths.Append(parsed.GetValue(_contextFile)).Count(path => path == UserFiles.StandardInput) > 1)
        {
            throw Failure.Usage("Standard input can be read only once. Put one of the two in a file.");
        }
    }

    public GivenValues Read(ParseResult parsed) => new(parsed.GetValue(_context), parsed.GetValue(_contextFile), parsed.GetValue(_example));
}

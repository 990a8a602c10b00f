using System.CommandLine;
using System.Globalization;
using PromptGen.Cli.Commands;
using PromptGen.Cli.Output;
using PromptGen.Data;

namespace PromptGen.Cli.Storing;

/// <summary>What the store's commands share: finding the database, and an exit code for each of the store's failures.</summary>
internal abstract class StoreSubcommand : PromptCommand
{
    private readonly Option<string> _database;

    protected StoreSubcommand(string name, string description, Option<string> database)
        : base(name, description)
    {
        _database = database;

        // The parser's own message would quote the word, which may be a part of a connection string.
        TreatUnmatchedTokensAsErrors = false;
    }

    protected Option<string> Author { get; } =
        new("--author") { Description = "Who to log. By default, your user name.", HelpName = "NAME" };

    /// <summary>Whether the command writes, which decides the exit code for a database that cannot be used.</summary>
    protected virtual bool Writes => true;

    /// <summary>Whether the command makes a store where there is none.</summary>
    protected virtual bool Creates => false;

    /// <summary>An argument that leaves a misspelt option to be reported without its value.</summary>
    protected static Argument<string?> Word(string name, string description, bool isRequired)
    {
        var argument = new Argument<string?>(name)
        {
            Description = description,
            Arity = isRequired ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne,
        };
        argument.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => token.Value is "" or ['-', ..]))
            {
                result.AddError(
                    token.Value.Length == 0 ? "An argument is empty." : $"There is no option {token.Value.Split('=', ':')[0].Quoted()}."
                );
            }
        });
        return argument;
    }

    protected static Option<int?> Number(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "NUMBER",
            CustomParser = result =>
            {
                if (!int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out var number))
                {
                    result.AddError($"{name} takes a whole number.");
                }

                return number;
            },
        };

    protected static void Show(IEnumerable<PromptDiagnostic> diagnostics, string place)
    {
        foreach (var diagnostic in diagnostics)
        {
            Terminal.Messages.Line(
                $"{(diagnostic.Path is null ? place : "")}{diagnostic}".OnOneLine(),
                diagnostic.IsError ? "red" : "yellow"
            );
        }
    }

    protected string AuthorOf(ParseResult parsed) => parsed.GetValue(Author) ?? Environment.UserName;

    protected abstract Task RunAsync(ParseResult parsed, OpenStore open);

    protected sealed override ExitCode Run(ParseResult parsed)
    {
        DemandNoStrayWords(parsed);
        var address = StoreAddress.Parse(parsed.GetValue(_database), Creates);
        try
        {
            using var source = address.Source;
            RunAsync(parsed, OpenStore.ReadAsync(source, Creates).GetAwaiter().GetResult()).GetAwaiter().GetResult();
            return ExitCode.Success;
        }
        catch (PromptStoreException e)
        {
            throw new Failure(Writes ? ExitCode.Unwritable : ExitCode.Unreadable, address.Hide(e.Message));
        }
        catch (PromptCheckException e)
        {
            Show(e.Diagnostics, place: "");
            throw new Failure(ExitCode.Invalid, "The text does not fit the compiled prompt. Nothing was changed.");
        }
        catch (PromptConflictException e)
        {
            throw new Failure(ExitCode.Unwritable, e.Message.OnOneLine());
        }
        catch (KeyNotFoundException e)
        {
            throw new Failure(ExitCode.Unreadable, e.Message.OnOneLine());
        }
        catch (ArgumentException e)
        {
            throw Failure.Usage(address.Hide(e.Message).OnOneLine());
        }
    }

    private void DemandNoStrayWords(ParseResult parsed)
    {
        var words = Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []).Select(token => token.Value);
        var help = $"See 'promptgen store {Name} --help'.";
        if (words.Concat(parsed.UnmatchedTokens).Any(SqliteFile.LooksLikeConnectionString))
        {
            throw Failure.Usage($"An argument looks like a connection string. Give that in quotes after --db. {help}");
        }

        if (parsed.UnmatchedTokens is [var first, ..])
        {
            var isOption = first.StartsWith("--", StringComparison.Ordinal);
            throw Failure.Usage(
                $"{(isOption ? $"There is no option {first.Split('=', ':')[0].Quoted()}." : "There are too many arguments.")} {help}"
            );
        }
    }
}

using System.Data.Common;
using System.Web;
using Microsoft.Data.Sqlite;
using Npgsql;
using PromptGen.Cli.Output;
using PromptGen.Data;

namespace PromptGen.Cli.Storing;

/// <summary>The database that the command line names. No message quotes a connection string, since it may hold a password.</summary>
internal sealed class StoreAddress(DbDataSource source, string? password = null)
{
    public const string Variable = "PROMPTGEN_STORE";

    public DbDataSource Source => source;

    public static StoreAddress Parse(string? given, bool mayCreate)
    {
        var text = given ?? Environment.GetEnvironmentVariable(Variable) ?? "prompts.db";
        if (string.IsNullOrWhiteSpace(text))
        {
            throw Failure.Usage($"The database in {(given is null ? Variable : "--db")} is empty.");
        }

        try
        {
            if (!SqliteFile.LooksLikeConnectionString(text))
            {
                return OfFile(text, mayCreate);
            }

            var isSqlite = text.TrimStart().StartsWith("Data Source", StringComparison.OrdinalIgnoreCase);
            return isSqlite ? OfFile(new SqliteConnectionStringBuilder(text).DataSource, mayCreate) : OfServer(text);
        }
        catch (Exception e)
            when (e is ArgumentException or FormatException or KeyNotFoundException or NotSupportedException or OverflowException)
        {
            throw Failure.Usage(
                "The database cannot be read as a SQLite file's path, as 'Host=HOST;Database=NAME;Username=USER;Password=PASSWORD', "
                    + "or as 'postgres://USER:PASSWORD@HOST/NAME'."
            );
        }
    }

    /// <summary>A message of the driver's or the server's, less the password.</summary>
    public string Hide(string message) =>
        string.IsNullOrEmpty(password) ? message : message.Replace(password, "***", StringComparison.Ordinal);

    private static StoreAddress OfFile(string path, bool mayCreate)
    {
        var file = new SqliteFile(path);
        if (File.Exists(path))
        {
            return new(file);
        }

        // A mistyped connection string is taken for a path.
        var isSafe = !path.AsSpan().ContainsAny('=', '@');
        if (!mayCreate || !isSafe)
        {
            var place = isSafe ? $"at {path.Quoted()}" : "at that path";
            throw new Failure(ExitCode.Unreadable, $"There is no store {place}. Name one with --db or {Variable}.");
        }

        Terminal.Messages.Line($"There is no store at {path.Quoted()}, so one is made.");
        return new(file);
    }

    private static StoreAddress OfServer(string text)
    {
        var isUrl = text.StartsWith("postgres://", StringComparison.Ordinal) || text.StartsWith("postgresql://", StringComparison.Ordinal);
        var settings = isUrl ? ReadUrl(new(text)) : new(text);
        return new(NpgsqlDataSource.Create(settings), settings.Password);
    }

    private static NpgsqlConnectionStringBuilder ReadUrl(Uri url)
    {
        var user = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).Where(part => part.Length > 0).ToList();
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port < 0 ? NpgsqlConnection.DefaultPort : url.Port,
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
            Username = user.ElementAtOrDefault(0),
            Password = user.ElementAtOrDefault(1),
        };
        var query = HttpUtility.ParseQueryString(url.Query);
        foreach (var key in query.AllKeys.OfType<string>())
        {
            // libpq's spellings, as Npgsql has them.
            var name = key switch
            {
                "user" => "Username",
                "sslrootcert" => "Root Certificate",
                "connect_timeout" => "Timeout",
                _ => key.Replace("_", "", StringComparison.Ordinal),
            };
            settings[name] = name == "sslmode" ? query[key]?.Replace("-", "", StringComparison.Ordinal) : query[key];
        }

        return settings;
    }
}

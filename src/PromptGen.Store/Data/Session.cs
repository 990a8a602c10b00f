using System.Data;
using System.Data.Common;
using System.Globalization;

namespace PromptGen.Data;

/// <summary>A piece of the store's own SQL. Any other value in a statement becomes a parameter.</summary>
internal sealed record Raw(string Sql);

/// <summary>An open connection, which runs interpolated statements with their values as parameters.</summary>
internal sealed class Session(DbConnection connection, CancellationToken cancellation)
{
    private DbTransaction? _transaction;

    /// <summary>A commit was sent, so the work may have been done even if this session then failed.</summary>
    public bool HasCommitted { get; private set; }

    /// <summary>On SQLite, the transaction takes the write lock as it begins.</summary>
    public async Task<T> InTransactionAsync<T>(Func<Task<T>> work)
    {
        await using var transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted, cancellation);
        _transaction = transaction;
        try
        {
            var result = await work();
            cancellation.ThrowIfCancellationRequested();
            HasCommitted = true;
            await transaction.CommitAsync(CancellationToken.None);
            return result;
        }
        finally
        {
            _transaction = null;
        }
    }

    public async Task<int> ExecuteAsync(FormattableString sql)
    {
        await using var command = Command(sql);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    public async Task ForEachAsync(FormattableString sql, Action<DbDataReader> read)
    {
        await using var command = Command(sql);
        await using var rows = await command.ExecuteReaderAsync(cancellation);
        while (await rows.ReadAsync(cancellation))
        {
            read(rows);
        }
    }

    public async Task<List<T>> ListAsync<T>(FormattableString sql, Func<DbDataReader, T> read)
    {
        var items = new List<T>();
        await ForEachAsync(sql, row => items.Add(read(row)));
        return items;
    }

    public async Task<T?> FirstAsync<T>(FormattableString sql, Func<DbDataReader, T> read) => (await ListAsync(sql, read)).FirstOrDefault();

    public Task<int> NumberAsync(FormattableString sql) => FirstAsync(sql, row => row.GetInt32(0));

    /// <summary>Runs statements that differ only in their parameters, and gives the rows that each changed.</summary>
    public Task<int[]> ExecuteEachAsync(IReadOnlyList<FormattableString> statements) =>
        connection.CanCreateBatch ? SendTogetherAsync(statements) : ReuseCommandAsync(statements);

    private static string Text(FormattableString sql)
    {
        var parts = sql.GetArguments().Select((argument, i) => argument is Raw raw ? raw.Sql : $"@p{i}");
        return string.Format(CultureInfo.InvariantCulture, sql.Format, [.. parts]);
    }

    private static void AddParameters(FormattableString sql, DbParameterCollection parameters, Func<DbParameter> create)
    {
        for (var i = 0; i < sql.ArgumentCount; i++)
        {
            if (sql.GetArgument(i) is not Raw)
            {
                var parameter = create();
                parameter.ParameterName = $"@p{i}";
                parameter.Value = sql.GetArgument(i) ?? DBNull.Value;
                parameters.Add(parameter);
            }
        }
    }

    private DbCommand Command(FormattableString sql)
    {
        var command = connection.CreateCommand();
        command.Transaction = _transaction;
        command.CommandText = Text(sql);
        AddParameters(sql, command.Parameters, command.CreateParameter);
        return command;
    }

    private async Task<int[]> SendTogetherAsync(IReadOnlyList<FormattableString> statements)
    {
        await using var batch = connection.CreateBatch();
        batch.Transaction = _transaction;
        var text = Text(statements[0]);
        foreach (var statement in statements)
        {
            var command = batch.CreateBatchCommand();
            command.CommandText = text;
            AddParameters(statement, command.Parameters, command.CreateParameter);
            batch.BatchCommands.Add(command);
        }

        await batch.ExecuteNonQueryAsync(cancellation);
        return [.. batch.BatchCommands.Select(command => command.RecordsAffected)];
    }

    private async Task<int[]> ReuseCommandAsync(IReadOnlyList<FormattableString> statements)
    {
        await using var command = Command(statements[0]);
        var changed = new int[statements.Count];
        for (var i = 0; i < changed.Length; i++)
        {
            var place = 0;
            foreach (var value in statements[i].GetArguments())
            {
                if (value is not Raw)
                {
                    command.Parameters[place++].Value = value ?? DBNull.Value;
                }
            }

            changed[i] = await command.ExecuteNonQueryAsync(cancellation);
        }

        return changed;
    }
}

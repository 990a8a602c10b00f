namespace PromptGen.Data;

/// <summary>The tables. They are a stored format: a change is a further migration, and never an edit of one that is here.</summary>
internal static class Schema
{
    private static readonly Func<Engine, FormattableString>[] Migrations = [Version1];

    public static int Version => Migrations.Length;

    /// <summary>Brings the tables up to date. Where they are, it only reads, and needs no right to create any.</summary>
    public static async Task MigrateAsync(Session session, Engine engine, bool mayMigrate)
    {
        if (await ReadVersionAsync(session, engine) == Version)
        {
            return;
        }

        if (!mayMigrate)
        {
            throw new PromptStoreException("The database holds no prompt store. A program makes one when it first opens it.");
        }

        await session.InTransactionAsync(async () =>
        {
            if (engine.LockMigrations is { } takeLock)
            {
                await session.ExecuteAsync($"{takeLock}");
            }

            foreach (var migration in Migrations.Skip(await ReadVersionAsync(session, engine)))
            {
                await session.ExecuteAsync(migration(engine));
            }

            return await session.ExecuteAsync($"UPDATE promptgen_store SET schema_version = {Version}, stamp = {StoreRow.NewStamp()}");
        });
    }

    /// <exception cref="PromptStoreException">The version is not this one's.</exception>
    public static void Demand(int version)
    {
        if (version > Version)
        {
            var message =
                $"The prompt store's database has schema version {version}, and this PromptGen.Store knows only {Version}. "
                + "The database was left as it is. Update the package.";
            throw new PromptStoreException(message) { IsRefusal = true };
        }

        if (version < 1)
        {
            throw new PromptStoreException("The prompt store's database is damaged: promptgen_store has lost its row. Restore a backup.");
        }
    }

    private static async Task<int> ReadVersionAsync(Session session, Engine engine)
    {
        if (await session.NumberAsync($"{engine.CountStoreTable}") == 0)
        {
            return 0;
        }

        var version = await session.NumberAsync($"SELECT schema_version FROM promptgen_store");
        Demand(version);
        return version;
    }

    // A time is milliseconds since 1970 in UTC, a duration is microseconds, and a cost is billionths.
    // A variant is a revision, 0 for none, and a version, empty for none. Long texts come last, where SQLite need not read them.
    private static FormattableString Version1(Engine engine) =>
        $"""
            CREATE TABLE promptgen_store (
                id INTEGER NOT NULL PRIMARY KEY CHECK (id = 1),
                schema_version INTEGER NOT NULL,
                stamp TEXT NOT NULL
            );
            INSERT INTO promptgen_store VALUES (1, 1, '');

            CREATE TABLE promptgen_prompts (
                name {engine.Key} NOT NULL PRIMARY KEY,
                last_number INTEGER NOT NULL
            );

            CREATE TABLE promptgen_revisions (
                name {engine.Key} NOT NULL,
                number INTEGER NOT NULL,
                syntax TEXT NOT NULL,
                base_hash TEXT,
                saved_at BIGINT NOT NULL,
                author TEXT,
                note TEXT,
                text TEXT NOT NULL,
                PRIMARY KEY (name, number)
            );

            CREATE TABLE promptgen_live (
                name {engine.Key} NOT NULL,
                side INTEGER NOT NULL,
                revision INTEGER NOT NULL,
                version TEXT NOT NULL,
                weight INTEGER NOT NULL CHECK (weight > 0),
                PRIMARY KEY (name, side)
            );

            CREATE TABLE promptgen_log (
                id BIGINT NOT NULL PRIMARY KEY,
                name {engine.Key} NOT NULL,
                kind INTEGER NOT NULL,
                changed_at BIGINT NOT NULL,
                author TEXT,
                revision INTEGER NOT NULL,
                version TEXT NOT NULL,
                weight INTEGER NOT NULL,
                other_revision INTEGER NOT NULL,
                other_version TEXT NOT NULL,
                other_weight INTEGER NOT NULL
            );
            CREATE INDEX promptgen_log_by_name ON promptgen_log (name, id);

            CREATE TABLE promptgen_compiled (
                name {engine.Key} NOT NULL PRIMARY KEY,
                digest TEXT NOT NULL,
                deployed_at BIGINT NOT NULL,
                sources TEXT NOT NULL
            );

            CREATE TABLE promptgen_executions (
                id {engine.Key} NOT NULL PRIMARY KEY,
                name {engine.Key} NOT NULL,
                revision INTEGER NOT NULL,
                version TEXT NOT NULL,
                hash TEXT NOT NULL,
                started_at BIGINT NOT NULL,
                duration BIGINT NOT NULL,
                provider TEXT,
                model TEXT,
                input_tokens BIGINT,
                cached_input_tokens BIGINT,
                output_tokens BIGINT,
                cost BIGINT,
                feedback_count INTEGER NOT NULL DEFAULT 0,
                error TEXT,
                input TEXT,
                output TEXT
            );
            CREATE INDEX promptgen_executions_by_name ON promptgen_executions (name, id);
            CREATE INDEX promptgen_executions_by_revision ON promptgen_executions (name, revision, id);
            CREATE INDEX promptgen_executions_failed ON promptgen_executions (name, id) WHERE error IS NOT NULL;
            CREATE INDEX promptgen_executions_rated ON promptgen_executions (name, id) WHERE feedback_count > 0;

            CREATE TABLE promptgen_feedback (
                execution_id {engine.Key} NOT NULL,
                number INTEGER NOT NULL,
                given_at BIGINT NOT NULL,
                rating DOUBLE PRECISION,
                author TEXT,
                comment TEXT,
                PRIMARY KEY (execution_id, number)
            );

            CREATE TABLE promptgen_results (
                name {engine.Key} NOT NULL,
                hour BIGINT NOT NULL,
                revision INTEGER NOT NULL,
                version {engine.Key} NOT NULL,
                hash {engine.Key} NOT NULL,
                calls BIGINT NOT NULL DEFAULT 0,
                errors BIGINT NOT NULL DEFAULT 0,
                calls_with_tokens BIGINT NOT NULL DEFAULT 0,
                input_tokens BIGINT NOT NULL DEFAULT 0,
                output_tokens BIGINT NOT NULL DEFAULT 0,
                calls_with_cost BIGINT NOT NULL DEFAULT 0,
                cost BIGINT NOT NULL DEFAULT 0,
                ratings BIGINT NOT NULL DEFAULT 0,
                rating_sum DOUBLE PRECISION NOT NULL DEFAULT 0,
                durations {engine.Bytes},
                PRIMARY KEY (name, hour, revision, version, hash)
            );
            CREATE INDEX promptgen_results_by_hour ON promptgen_results (hour);
            """;
}
